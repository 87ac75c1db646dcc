// A copy of a container holds plain values. Only growing in place and splicing keep the links.
#include "show.h"
struct box { mixed content; int count; };

mixed *collect(varargs mixed *rest) { return rest; }
void bump_first(varargs int *numbers) { numbers[0]++; }

void arrays() {
    int x = 1;
    mixed *a = ({ &x, 2 }), *b;
    b = a + ({}); x++; show("+", b, a);
    b = a[0..]; x++; show("range", b);
    b = copy(a); x++; show("copy", b);
    b = deep_copy(({ a })); x++; show("deep_copy", b);
    b = a - ({ 2 }); x++; show("-", b, a - ({ x }));
    b = a * 2; x++; show("*", b);
    b = a | ({ 5 }); x++; show("|", b);
    b = reverse(a); x++; show("reverse", b);
    b = filter(a, (: 1 :)); x++; show("filter", b);
    b = map(a, (: $1 :)); x++; show("map", b);
    b = sort_array(a, #'>); x++; show("sort_array", b);
    b = a; b += ({ 3 }); x++; show("+= shared", b, a);
    b = ({ &x }); b += ({ 3 }); x++; show("+= alone", b);
    b = ({ 3 }); b += ({ &x }); x++; show("+= operand", b);
    b = ({ 3, 4 }); b[0..0] = ({ &x }); x++; show("range from link", b);
    b = ({ &x, 4 }); b[0..0] = ({ 77 }); show("range onto link", b, x);
    b = ({ &x, 4 }); b[1..1] = ({ 1, 2 }); x++; show("longer range", b);
    b = collect(a...); x++; show("spread", b);
    b = collect(&x); x++; show("varargs", b);
    bump_first(&x);
    this_object()->bump_first(&x);
    show("varargs write", x);
    foreach (mixed item : a) item = 0;
    show("search", a, member(a, x), x in a, !a[0]);
    string word = "stone";
    show("implode", implode(({ &word, "s" }), "-"), member(({ "a", &word }), "stone"));
}

void mappings() {
    int x = 1;
    mapping m = ([ 1: &x ]);
    mixed b;
    b = m + ([]); x++; show("+", b, m);
    b = copy(m); x++; show("copy", b);
    b = m_values(m); x++; show("m_values", b);
    b = ([]); b += m; x++; show("+=", b);
    b = filter(m, (: 1 :)); x++; show("filter", b);
    b = ([ &x: 1 ]); x++; show("key", b);
    m += ([ 1: 500 ]); show("+= onto link", x);
    m_add(m, 1, 600); m[1]++; show("m_add", x);
    foreach (int key, int value : m) show("foreach", key, value);
    x = 0;
    show("truth", m[1] ? "set" : "unset");
}

void structs() {
    int x = 1;
    struct box box = (<box> &x, &x);
    mixed other = copy(box);
    box->count += 10;
    box->content++;
    show("struct", box, other, x);
    box->count = 3;
    show("assigned", x);
}

void main() { arrays(); mappings(); structs(); }
