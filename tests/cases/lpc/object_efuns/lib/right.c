// The second side of lib/joined.
virtual inherit "/lib/root";

nosave int rights = 3;

string kind() { return "right"; }
string promised() { return "right"; }
static string side() { return "right"; }
string own() { return "right"; }
