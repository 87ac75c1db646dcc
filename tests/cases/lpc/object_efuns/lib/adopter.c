// Overrides a function that it inherits privately.
private inherit "/lib/first";

string name() { return "adopter"; }
string relay() { return name_from_first(); }
