// Defines the same names as lib/second.
string name() { return "first"; }
string name_from_first() { return name(); }
static string quiet() { return "first"; }
