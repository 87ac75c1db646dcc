// A returned reference reaches only a caller that asks for it with `&(f())`.
#include "show.h"
int *scores = ({ 1, 2, 3, 4 });

mixed same(mixed x) { return &x; }
mixed plain(mixed x) { return same(&x); }
int score(int index) { return index < sizeof(scores) ? &(scores[index]) : -1; }
int *middle() { return &(scores[1..2]); }
mixed deepest(mixed *nest) { return pointerp(nest[0]) ? &(deepest(nest[0])) : &(nest[0]); }
void set(mixed place, mixed value) { place = value; }

void main() {
    int z = 1;
    mixed h = same(&z);
    h = 2; show("not asked", z);
    set(&(same(&z)), 3); show("asked", z);
    set(same(&z), 4); show("argument", z);
    set(&(plain(&z)), 5); show("not passed on", z);
    set(&(funcall(#'same, &z)), 6); show("closure", z);
    set(&(funcall(function mixed (mixed x) { return &x; }, &z)), 7); show("inline", z);
    set(&(this_object()->same(&z)), 8); show("call_other", z);
    set(&(score(score(0))), 20); set(&(score(9)), 0); show("item", scores, score(1) + 1);
    set(&(middle()), ({ 0 })); show("range", scores);
    mixed *nest = ({ ({ ({ 1 }) }) });
    set(&(deepest(nest)), "core"); show("recursive", nest);
    show("callback", map(({ 0, 1 }), #'score), map(({ 0, 1 }), (: &(scores[$1]) :)));
}
