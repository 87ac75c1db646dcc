// Which array or variable a write goes to, where another takes its place meanwhile.
#pragma strong_types, rtt_checks
#include "show.h"

struct box { int count; int *items; };

mapping cache = ([]);
int total;

int forget() { cache = ([]); return 7; }
void poke(int *row) { row[0] = 9; }

void logical_assignment()
{
    int *a = ({ 0, 1 }), *old = a;
    check("the value", a[0] ||= (a = ({ 3, 4 }), 7));
    check("a local", ({ a, old }));

    int *own = ({ 1, 1 });
    own[0] &&= (own += ({ 2 }), 7);
    check("an array that grows", own);
    own[0] &&= (own[1..] = ({}), 8);
    check("an array that shrinks", own);

    mapping before = cache;
    cache["key"] ||= forget();
    check("a global", ({ cache, before }));

    int **rows = ({ ({ 0, 0 }) });
    rows[0][1] ||= (rows[0] = ({ 5, 5 }), 7);
    check("a row", rows);

    struct box box = (<box> 0, ({ 0 })), first = box;
    box.count ||= (box = (<box> 1, ({ 0 })), 7);
    box.items[0] ||= (box.items = ({ 2 }), 7);
    check("members", ({ first.count, box.count, box.items }));

    string text = "ab";
    text[0] &&= forget() + 'a';
    check("a character", text);
}

// Shows the row that the variables had at first, and the one that takes its place.
#define WRITE(label, statement) { \
    int *old = ({ 0, 0 }), *other = ({ 0, 0 }); \
    int *row = old, **rows = ({ old }), ***cube = ({ ({ old }) }); \
    mapping shelf = ([ 0: old ]); \
    statement; \
    check(label, ({ old, other })); \
}

void index_that_replaces()
{
    WRITE("the array", row[(row = other, 1)] = 5);
    WRITE("the rows, first", rows[(rows = ({ other }), 0)][1] = 5);
    WRITE("the rows, second", rows[0][(rows = ({ other }), 1)] += 5);
    WRITE("the row", rows[0][(rows[0] = other, 1)] = 5);
    WRITE("a mapping", --shelf[0][(shelf = ([ 0: other ]), 1)]);
    WRITE("a plane, second", cube[0][(cube[0] = ({ other }), 0)][1] = 5);
    WRITE("a plane, third", cube[0][0][(cube[0] = ({ other }), 1)] = 5);
    WRITE("a range", rows[0][(rows = ({ other }), 1)..1] = ({ 5 }));
}

void row_found_through_its_array()
{
    int **rows = ({ ({ 1, 2 }), ({ 3, 4 }) });
    poke(rows[rows[0][0]]);
    poke(rows[<sizeof(rows)]);
    check("rows", ({ rows[0][0], rows[1][0] }));
}

int last_of(int item, int *items)
{
    foreach (item : items)
        total += item;
    return item++;
}

void loop_variable_that_is_a_reference()
{
    int passed = 9;
    check("after a loop", ({ last_of(&passed, ({ 1, 2 })), passed }));
    check("after no round", ({ last_of(&passed, ({})), passed }));

    int original = 1, alias = &original;
    foreach (original : 4 .. 5)
        total++;
    check("an alias", ({ original, alias }));
}

void main()
{
    logical_assignment();
    index_that_replaces();
    row_found_through_its_array();
    loop_variable_that_is_a_reference();
}
