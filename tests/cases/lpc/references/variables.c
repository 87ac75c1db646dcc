// Assigning a reference links two places, and `&x = ...` cuts the link of one.
#include "show.h"
int total = 100;
mixed view = &total;

int is_reference(mixed x) { return referencep(&x); }
void detach(int x) { &x = 9; x++; }

void locals() {
    int x = 1, y = 2, z = 3;
    mixed r = &x;
    r = &y; y = 20; show("chained", x, y, r);
    &r = &z; r = 30; show("reseated", x, y, z);
    &x = 5; show("cut", x, y);
    mixed p = 1, q = &p;
    p = &q; p = 4; show("circle", p, q);
    detach(&z); show("parameter", z);
    int lone;
    mixed t = &lone;
    t++;
    show("referencep", referencep(&lone), is_reference(&z), is_reference(z));
    &t = 0; show("alone again", referencep(&lone));
}

void items() {
    int z = 3;
    int *a = ({ 1, 2 });
    a[0] = &z; z = 31; show("item", a);
    &(a[0]) = 9; show("item cut", a, z);
    mixed w = &(a[1]);
    a += ({ 3 }); w = 10; show("grown", a);
    a[0..0] = ({}); w = 11; show("moved", a);
    mapping m = ([]);
    &w = &(m["k"]); show("absent key", m, w);
    w = 3; show("added", m);
    &w = &(m["k"]); m_delete(m, "k"); w = 4; show("deleted", m, w);
    m["z"] = &z; m["z"] += 2; show("entry", z);
    &(m["z"]) = 0; show("entry cut", m, z);
}

void expressions() {
    int z;
    mixed h, k;
    h = z ? 0 : &z; h = 46; show("?:", z);
    &h = 0; h = (k = 1, &z); h = 47; show("comma", z);
    &h = 0; h = k = &z; h = 48; show("chain", z, k);
    &h = 0; h = &z || 0; h = 49; show("||", z);
    &h = 0; h = z && &z; h = 50; show("&&", z);
    &h = 0; h ||= &z; h = 51; show("||=", z);
    &h = 0; h = z < 0 ? &z : 7; h = 52; show("other branch", z);
}

void shared() {
    view += 1; show("global", total);
    int local = 5;
    &view = &local; view = 6; show("global reseated", total, local);
    mixed held = &total;
    &total = 0; held++; show("origin cut", total, held);
    closure step = function int (int cut) : int n = &local { if (cut) &n = 0; return ++n; };
    show("context", funcall(step, 0), funcall(step, 1), local);
    int *numbers = ({ 1, 2 });
    foreach (view : &numbers) view *= 2;
    show("foreach", numbers, local);
}

void main() { locals(); items(); expressions(); shared(); }
