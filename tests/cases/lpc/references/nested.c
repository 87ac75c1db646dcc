// References through several selectors, and through efuns that pass them on.
#include "show.h"
struct point { int x; string name; };
mapping table = ([ "row": ({ 1, 2, 3 }); "abc" ]);
mixed *kept;

void set(mixed place, mixed value) { place = value; }
void keep(int x) { kept = ({ &x }); }
mixed local() { string text = "local"; return &(text[1..2]); }
int count(int item, int seen) { seen += item; return 1; }
void twice(int a, int b) { a *= 2; b *= 2; }
void swap(mixed a, mixed b) { mixed t = a; a = b; b = t; }

void selectors() {
    int *a = ({ 0, 1, 2, 3, 4 });
    string s = "abcdef";
    set(&(a[1..3][1]), 20); set(&(a[>-1]), 40); set(&(a[1..3][<1..]), ({ 30, 31 })); show("array", a);
    set(&(s[1..4][1]), 'X'); set(&(s[1..4][2..]), ""); set(&(s[>-1]), '!'); show("string", s);
    set(&(table["row"][0..0]), ({})); set(&(table["row", 1][1]), 'B'); show("mapping", table);
    struct point p = (<point> 1, "pt");
    set(&(p->x), 2); set(&(p->("name")[0..0]), "Poin"); show("struct", p);
    mixed r = &(s[1..2]);
    foreach (int c : &r) c = '-';
    show("foreach over a range", s);
    foreach (mixed member : &p) member += 1;
    show("foreach over a struct", p);
    mixed c = &(s[0]);
    c += 1; c++; c |= 1; show("character updates", s, c--, s);
}

void efuns() {
    int n, seen;
    mixed *a = ({ &n, 0 });
    sscanf("12 34", "%d %d", a[0], a[1]); show("sscanf", n, a);
    m_contains(&(a[0]), ([ 1: 5 ]), 1); show("m_contains", n);
    filter(({ 1, 2, 3 }), #'count, &seen); show("extra argument", seen);
    mapping m = ([ "a": &n, "b": 1 ]);
    walk_mapping(m, (: $2 += 10 :));
    mapping other = copy(m);
    other["b"] = 0; other["a"]++; show("walk_mapping", m, other, n);
    twice(a...); show("spread", a, n);
    call_resolved(&(a[1]), this_object(), "count", 1, &seen); show("call_resolved", a, seen);
}

void lifetimes() {
    int x = 1;
    keep(&x); kept[0] = 2; show("outlives the call", x);
    keep(7); kept[0]++; show("own parameter", kept);
    mixed part = &(local());
    part = "OOO"; show("outlives its variable", part);
    int *a = ({ 3, 1, 2 }), *b;
    swap(&(a[0]), &(a[2]));
    b = a * 1; b[0] = 9; show("no link is left", a, b);
    closure *readers = ({});
    for (int i = 0; i < 2; i++) {
        int own = i;
        readers += ({ function int () : int view = &own { return view; } });
        own += 10;
    }
    show("one for each round", map(readers, #'funcall));
}

void main() { selectors(); efuns(); lifetimes(); }
