nomask string title();
string announce() { return "Here comes " + title(); }
