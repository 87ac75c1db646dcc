// A parent that only declares a nomask function calls the heir's definition.
inherit "/parts/announcer";
nomask string title() { return "the heir"; }
void main() { write(announce() + "\n"); }
