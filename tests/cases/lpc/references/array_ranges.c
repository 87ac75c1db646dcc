// A range stays with the array that it was taken from, until it changes length itself.
#include "show.h"

void main() {
    mixed a = ({ 0, 1, 2, 3, 4, 5 }), old = a;
    mixed r = &(a[1..2]), s = &(a[3..4]);
    r = ({ 7, 8 }); show("same length", a, old, r, s);
    r = ({ 9 }); show("shorter", a, old, r, s);
    s = ({ 10, 11, 12 }); show("neighbour", a, old, r, s);
    r[0] = 20; s[0] = 21; show("items", a, r, s);
    show("+=", !!catch(r += ({ 1 }); nolog));
    r = 5; show("no array", a, r);

    a = ({ 0, 1, 2, 3, 4, 5 }); &r = &(a[1..3]); &s = &(r[1..1]);
    s = ({ 7, 7, 7 }); show("nested", a, r, s);
    a = ({ 0, 1, 2, 3 }); old = a; &r = &(a[1..2]); a = ({ 5 });
    r = ({ 8, 8 }); show("variable assigned", a, old, r);
    a = ({ 0, 1, 2, 3 }); &r = &(a[2]); &s = &(a[0..0]);
    s = ({}); r = 9; show("item after a range", a);
    a = ({ 0, 1, 2, 3 }); &r = &(a[<3..<2]);
    foreach (mixed item : &r) item = 5;
    show("foreach", a, sizeof(r));
    mixed *held = ({ &(a[2..]) });
    held[0][1] = 6; show("in an array", a);
    held[0] = ({}); show("emptied", a, held);

    mapping m = ([ "k": 1; 2; 3 ]);
    &r = &(m["k", 0..1]);
    r = ({ 7, 8 }); r[1] = 9; show("columns", m, r);
    &r = &(m["new", 1..2]); show("absent key", m, r);
    r[0] = 4; show("added", m);
}
