// A lightweight object.
#pragma lightweight

mixed *items = ({});

void push(mixed item) { items += ({ item }); }
mixed *query() { return items; }
mixed *names() { return ({ load_name(), program_name(), clonep() }); }
closure pusher() { return #'push; }
mixed self() { return this_object(); }
mixed seen_by(object witness) { return call_other(witness, "run", (: previous_object() :)); }
