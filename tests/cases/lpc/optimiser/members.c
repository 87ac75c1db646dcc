// Members are read and written in one step, and one declared int is known to be an int.
#pragma strong_types, save_types, rtt_checks
#include "show.h"

struct point { int x; float weight; string name; int *trail; mixed tag; struct point next; };
struct spot (point) { int z; };

struct point origin = (<point>);
struct point *points;

struct point move_origin() { origin = (<point> x: 100); return origin; }
int replace_points() { points = ({ (<point> x: 50, trail: ({ 50 })) }); return 0; }

void shift(struct point p, int by)
{
    p.x += by;
    p.x++;
    p.weight += 0.5;
    p.weight--;
    p.name = (p.name || "") + by;
    p.trail ||= ({});
    p.trail += ({ p.x });
    p.trail[0]++;
    p.tag += "t";
}

mixed *parts(struct point p) { return ({ p.x, p.weight, p.name, p.trail, p.tag }); }

void rename(struct point p) { p.name[0] = 'N'; }

void main()
{
    struct point p = (<spot> x: 1, z: 2), alias = p;
    shift(p, 2);
    shift(p, 3);
    rename(p);
    check("through a parameter", parts(alias));
    check("values", ({ p.x++, --p.x, p.x += 2, p.x = 4, p.x * p.x / 3 }));
    sscanf("12 twelve", "%d %s", p.x, p.name);
    p.trail = p.trail[1..];
    check("scanned", parts(p));

    p.next = p;
    p.next.next.x = 5;
    p.next = 0;
    check("a struct within itself", p.x);
    TRY("no struct", p.next.x);
    if (catch(p.next.x = 1; nolog) && catch(p.next.x++; nolog) && catch(p.next.x += 1; nolog))
        write("no struct to write to\n");

    mixed text = "five";
    if (catch(p.x = text; nolog))
        check("a wrong type", p.x);
    p.x = __INT_MAX__;
    if (catch(p.x++; nolog) && catch(p.x *= 2; nolog))
        check("overflow changes nothing", p.x == __INT_MAX__);

    struct point old = origin;
    origin.next = move_origin();
    check("the value comes first", ({ old.next == 0, origin.next == origin }));
    origin.next = 0;
    points = ({ old });
    points[replace_points()].x++;
    check("the struct is found as a value is", ({ old.x, points[0].x }));
    old.trail = ({ 1 });
    points = ({ old });
    points[replace_points()].trail[0] = 2;
    check("also on the way to an item", ({ old.trail, points[0].trail }));
    points = ({ old });
    points[0].trail[replace_points()] = 3;
    check("and before its index", ({ old.trail, points[0].trail }));

    struct point *owned = ({ (<point> x: 1), (<point> x: 2) });
    owned[1].x += owned[0].x;
    foreach (struct point each : owned)
        each.x *= 10;
    check("in an owned array", ({ owned[0].x, owned[1].x }));
}
