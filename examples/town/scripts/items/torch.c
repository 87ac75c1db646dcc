inherit "/lib/thing";

private int is_lit;

void create() { set_name("torch"); }

void light() { is_lit = 1; }

string describe() { return ::describe() + (is_lit ? " (lit)" : ""); }
