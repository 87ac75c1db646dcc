// Hides lib/first from its heirs.
private inherit "/lib/first";
inherit "/lib/second";

string relay() { return name_from_first(); }
