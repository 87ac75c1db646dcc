// A parent's initialiser can see a global before it has its first value.
inherit "/lib/early";

string name = "late";

mixed report() { return name; }

void main() { printf("%O %O\n", seen, name); }
