inherit "/lib/thing";

int fuel;
mapping marks;

void reset(int is_later) { name = "lamp"; fuel = FULL; }
int burn(int hours) { return fuel -= hours; }
void mark(string who, int *days) { marks = ([ who: days; 1.5 ]); }
mapping query_marks() { return marks; }
void store(string file) { save_object(file); }
int fetch(string file) { return restore_object(file); }
