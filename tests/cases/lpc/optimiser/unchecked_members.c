// Where a program stores in members unchecked, their declared types prove nothing.
#pragma strong_types, save_types, rtt_checks
#include "show.h"

struct point { int x; string name; };

void main()
{
    struct point p = (<point> 1, "one");
    string member = "x";
    p.(member) = 1.5;
    check("spoilt", ({ p.x, p.x + 1 }));
    TRY("and assigned", funcall(function int () { int x = p.x; return x; }));
}
