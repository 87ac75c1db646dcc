// Names that generated code also uses, for functions, parameters, globals and structs.
struct Value { int link; };
struct PROGRAM { int table; };
int link, this, self, parts;

mixed value_of(mixed x) { return x; }
int with_part(int PROGRAM, mixed args) { return PROGRAM + args; }
int checked(int enter) { return enter * enter + link; }
string concat(string fail) { return fail + "!" + link; }
int _frame(int n) { return n ? _frame(n - 1) + 1 : 0; }
int start(int *table) { return sizeof(table); }
int clone(int into) { return ++self + into; }
void set(int n) { this = n; }
void at(int n) { parts = n; }
void initialise() { link = 2; }

void main()
{
    initialise();
    set(3);
    at(4);
    clone(0);
    printf("%d %d %d %s\n", value_of(1), with_part(2, 3), checked(3), concat("a"));
    printf("%d %d %d %d\n", _frame(3), start(({ 1, 2 })), clone(5), this + parts);
    printf("%d %d\n", (<Value> 7)->link, (<PROGRAM> 8)->table);
}
