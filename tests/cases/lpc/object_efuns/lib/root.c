// The virtually inherited root of lib/joined.
int roots = (write("root initialised\n"), 1);

string kind() { return "root"; }
string kind_from_root() { return kind(); }
string promised();
string promised_from_root() { return promised(); }
