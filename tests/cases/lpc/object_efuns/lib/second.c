// Defines the same names as lib/first.
string name() { return "second"; }
string name_from_second() { return name(); }
string quiet() { return "second"; }
