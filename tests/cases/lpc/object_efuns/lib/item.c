// Has a name, answers to it, and looks around.
string name;

void create(string given) { name = given; }
string query_name() { return name; }
int id(string word) { return word == name; }
object find(mixed what) { return present(what); }
object find_nth(string what, int number) { return present(what, number); }
object find_clone(string what) { return present_clone(what); }
void increment(int number) { number++; }
