// The first side of lib/joined.
virtual inherit "/lib/root";

int lefts = 2;

string side() { return "left"; }
private string own() { return "left"; }
string own_from_left() { return own(); }
