// Cannot override what lib/screen hides.
inherit "/lib/screen";

string name() { return "behind"; }
