// Searches that start at and beyond both ends of a text.
#include "table.h"

void main()
{
    foreach (closure search : ({ #'strstr, #'strrstr }))
        foreach (int start : ({ -9, -1, 3, 4, 9 }))
            each(search, ({ ({ "aäa", "a", start }), ({ "aäa", "", start }), ({ "aba", "", start }),
                ({ b"aba", b"a", start }) }));
    each(#'unique_array, ({ ({ ({}), 1 }) }));
}
