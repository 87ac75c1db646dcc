// The efuns on arrays, mappings and structs, at their edges.
#include "table.h"

struct base { int x; string *names; };
struct derived (base) { struct base other; mixed any; };
struct unrelated { float x; };

mixed listed(varargs mixed *arguments) { return arguments; }
int is_odd(int n) { return n & 1; }
int after(mixed a, mixed b, int sign) { return sign * (a - b); }
void double_all(mixed key, int a, int b, int factor) { a *= factor; b *= factor; }

void arrays()
{
    each(#'allocate, ({ 0, -1, ({ 2, ({ 1 }) }), ({ ({ 2, 1 }), "a" }), ({ ({}) }), ({ ({ 2, 0, 3 }) }),
        ({ ({ 1, -1 }) }),
                        ({ ({ "a" }) }), ({ ({ 0, -1 }) }), 1.5 }));
    each(#'sizeof, ({ 0, 1, 1.5, "é", b"ab", ({ '({ 1 }) }), 'name, (<derived>) }));
    cross(#'member, ({ ({ 1, 2, 1.0, 1 }) }), ({ 1.0, ({ 1, 1 }), ({ 1, 4 }), ({ 1, 9 }), ({ 1, -1 }), "1" }));
    cross(#'rmember, ({ ({ 1, 2, 1.0, 1 }) }), ({ 1, ({ 1, 0 }), ({ 1, 2 }), ({ 1, 3 }), ({ 1, 9 }), ({ 1, -1 }) }));
    foreach (closure search : ({ #'member, #'rmember })) {
        cross(search, ({ "éaéa", b"\xe9a\xe9a" }), ({ 'a', 0xe9, ({ 'a', 2 }), ({ 'a', 3 }), ({ 'a', 9 }), "a", 0,
        256 + 'a', -1 }));
        each(search, ({ ({ 0, 1 }), ({ ([ 1 ]), 1 }), ({ ([ 1 ]), 1, 0 }) }));
    }
    each(#'reverse, ({ 1, "aé日", "e\u0301x", b"ab", ({ ({ 1, "a" }) }), 1.5 }));
    each(#'transpose_array, ({ ({ ({}) }), ({ ({ ({}) }) }), ({ ({ ({ 1, 2 }), ({ 3 }) }) }),
        ({ ({ ({ 1 }), ({ 2, 3 }) }) }),
                               ({ ({ ({ 1 }), 2 }) }), ({ ({ ({}), ({}) }) }) }));
    foreach (closure extreme : ({ #'min, #'max }))
        each(extreme, ({ 1, ({ 1, 1.0 }), ({ 1.0, 1 }), ({ 2, 1.5, 3 }), ({ "b", "a" }), ({ b"b", b"a" }),
            ({ "a", 1 }), ({ "a", b"a" }),
                         ({ ({}) }), ({ ({ 2, 1 }) }), ({ ({ 1 }), 2 }), ({ ({ ({ 1 }) }) }), ([]) }));
}

void callbacks()
{
    mapping table = ([ 1: "one"; 'x', 'a': 'b'; 'c' ]);
    cross(#'map, ({ ({ 1, 2 }), "ab", b"ab", ([ 1: 2 ]), 0 }),
          ({ table, ({ table, 1 }), ({ table, 2 }), ({ table, -1 }), ([ 1 ]), ({ "listed", 7 }),
        ({ "listed", this_object(), 7 }),
             "missing", ({ #'+, 256 }), ({ "listed", "nowhere" }) }));
    cross(#'filter, ({ ({ 1, 2 }), "ab", b"ab", ([ 1: 2, 2: 3 ]), 0 }),
        ({ table, ({ table, 1 }), "is_odd", "missing" }));
    cross(#'map, ({ ([ 1 ]), ([ 1: 2; 3 ]) }), ({ "listed" }));
    each(#'map, ({ ({ "ab", #'negate }) }));
    write(render(to_array(map(to_struct(({ 1, 0 })), #'!))) + render(to_array(map((<base> 1), ([ 1: 5 ])))) + "\n");
    cross(#'map_indices, ({ ([ 1: 2; 3 ]) }), ({ ({ "listed", 7 }), "missing" }));
    cross(#'filter_indices, ({ ([ 1: 2; 3, 2: 4; 5 ]) }), ({ "is_odd", "missing" }));
    cross(#'sort_array, ({ ({ 2, 3, 1 }), 0 }), ({ ({ "after", 1 }), ({ "after", this_object(), -1 }), #'<, #'-,
        "missing" }));
    each(#'sort_array, ({ ({ ({ 1.5, 0.5, 2 }), #'> }), ({ ({ "b", "a", "c" }), #'< }), ({ ({ "a", 1 }), #'> }) }));
    each(#'unique_array, ({ ({ ({ 1, "a" }), "listed" }), ({ ({ this_object() }), "is_odd" }),
        ({ ({ this_object() }), "is_odd", 1 }),
                            ({ ({ this_object(), this_object() }), "is_odd", 1, 0 }),
        ({ ({ this_object() }), #'objectp }) }));
}

int is_reference(int n) { return referencep(&n); }

void in_place()
{
    int *numbers = ({ 2, 3, 1 }), *alias = numbers;
    sort_array(&numbers, #'>);
    write(render(({ numbers, alias })) + "\n");
    reverse(&numbers);
    write(render(({ numbers, alias })) + "\n");
    string text = "abc";
    write(reverse(&text) + " " + text + "\n");
    mapping wide = ([ "k": 1; 2 ]);
    walk_mapping(wide, "double_all", 3);
    int a, b;
    write(render(({ m_contains(&a, &b, wide, "k"), a, b, m_contains(&a, &b, wide, "z"), a })) + "\n");
    write(render(({ !!catch(m_contains(&a, wide, "k"); nolog), m_contains(([ 1 ]), 1), is_reference(&a),
        is_reference(a) })) + "\n");
    mixed *grid = allocate(2, ({ ({ 0 }) }));
    write(render(({ grid[0] == grid[1], grid[0][0] == grid[1][0] })) + "\n");
    mixed *ring = ({ 0, alias, alias, '({ 1 }) });
    ring[0] = ring;
    mixed *twin = deep_copy(ring);
    write(render(({ twin[0] == twin, twin[1] == twin[2], twin[1] == alias, twin[3] == ring[3], copy(ring)[0] == ring,
        copy(ring[3]) == ring[3] })) + "\n");
    write(render(m_indices(deep_copy(([ alias ])))[0] == alias) + "\n");
}

void mappings()
{
    each(#'m_add, ({ ({ ([]), 1 }), ({ ([]), 1, 2, 3 }), ({ ([ 1: 2; 3 ]), 1, 4 }), ({ ([: 0 ]), 1, 2 }),
        ({ 0, 1 }) }));
    each(#'m_allocate, ({ -1, ({ 1, -1 }), ({ 5, 0 }) }));
    cross(#'m_values, ({ ([ 1: 2; 3 ]), ([ 1 ]), 0 }), ({ ({}), 1, 2, -1 }));
    cross(#'m_reallocate, ({ ([ 1: 2; 3 ]) }), ({ 0, 1, 3, -1 }));
    cross(#'m_entry, ({ ([ 1: 2; 3 ]), ([ 1 ]) }), ({ 1, 2 }));
    each(#'mkmapping, ({ ({ ({ 1, 1, 2 }), ({ 3, 4 }) }), ({ ({ 1 }), 0 }), (<base> 1), ({ (<base> 1), ({}) }) }));
    each(#'unmkmapping, ({ ([ 1: 2; 3 ]), ([]), ([ 1 ]) }));
    each(#'widthof, ({ 0, ([: 3 ]) }));
    each(#'m_indices, ({ 0 }));
}

void structs()
{
    struct derived full = (<derived> 1, ({ "n" }), 0, 2);
    write(render(({ baseof((<base>), full), baseof(full, (<base>)), baseof(full, full),
        baseof((<unrelated>), full) })) + "\n");
    // The third item is the program's number, which depends on the order of compiling.
    mixed *flat = struct_info(full, 0), *nested = struct_info(full, 1);
    flat[2] = nested[2] = nested[3][2] = 0;
    write(render(flat) + "\n" + render(nested) + "\n");
    each(#'to_struct, ({ ({ ({ 1, 2 }) }), ([ "a": 1, 2: 3 ]), ([ "a": 1; 2 ]), ([ "a" ]),
        ({ ({ 1, 0, 3 }), (<base>) }),
        ({ ([ "x": 1, "z": 2 ]), (<base>) }), ({ ([ "any": 1; 2 ]), full }), ({ full, (<base>) }),
        ({ (<base> 1), full }), ({ full, (<unrelated>) }) }));
    each(#'get_type_info, ({ 1, 1.5, "a", b"a", ({ ({}) }), ([: 2 ]), ''a, ({ '({}) }), #'listed, this_object(), full,
        ({ 1, 0 }), ({ 1, 2 }), ({ 1, 3 }), ({ 1, 4 }), ({ 1, 5 }), ({ #'listed, 2 }), ({ #'listed, 3 }),
        ({ #'listed, 4 }), ({ #'sizeof, 2 }), ({ #'sizeof, 4 }) }));
}

void main()
{
    arrays();
    callbacks();
    in_place();
    mappings();
    structs();
}
