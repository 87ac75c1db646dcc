// Sizes past the limits, and orders that contradict themselves.
#include "outcome.h"

void main()
{
    OUTCOME("allocate", allocate(__INT_MAX__));
    OUTCOME("allocate, negative", allocate(-1));
    OUTCOME("allocate, a cube", allocate(({ 100000, 100000, 100000 })));
    OUTCOME("allocate, rows", allocate(({ 100000, 100000 })));
    OUTCOME("allocate, planes", allocate(({ 1000, 1000, 1000 })));
    OUTCOME("allocate, no rows", allocate(({ 0, 3 })));
    OUTCOME("allocate, copies", allocate(100000, allocate(100000)));
    OUTCOME("repeated array", ({ 1, 2 }) * __INT_MAX__);
    OUTCOME("repeated string", "ab" * __INT_MAX__);
    OUTCOME("repeated bytes", b"ab" * __INT_MAX__);
    OUTCOME("wide mapping", m_allocate(1, __INT_MAX__)["key"] = 1);

    int *a = allocate(11);
    int rounds;
    while (!catch(a[<1..0] = a; nolog))
        rounds++;
    write("a[<1..0] = a: " + sizeof(a) + " items after " + rounds + " rounds\n");

    int *numbers = allocate(1000);
    for (int i = 0; i < sizeof(numbers); i++)
        numbers[i] = i;
    int *always = sort_array(numbers, (: 1 :));
    int *circular = sort_array(numbers, (: ($1 - $2 + 3000) % 3 == 1 :));
    int *erratic = sort_array(numbers, (: random(3) - 1 :));
    write("items lost in sorting: " + sizeof((numbers - always) + (numbers - circular)
                                             + (numbers - erratic)) + "\n");
}
