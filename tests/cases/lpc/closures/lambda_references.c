// References that lambda() makes: linked, reseated, stored, and kept or dropped by efuns.
#include "show.h"

int total = 3;

void main()
{
    mixed *x = ({ #'&, 'x }), *z = ({ #'&, 'z }), *link = ({ #'=, 'y, x });
    mixed *pair = ({ #'=, 'pair, ({ #'({, x, x }) });
    foreach (mixed *steps : ({
        ({ link, ({ #'=, 'y, 5 }), ({ #'=, ({ #'&, 'y }), z }), ({ #'++, 'y }) }),
        ({ link, ({ #'=, 'y, z }), ({ #'++, 'y }) }),
        ({ link, ({ #'=, ({ #'&, 'y }), 7 }) }),
        ({ ({ #'=, 'y, ({ #'&, #'total }) }), ({ #'+=, 'y, 4 }), ({ #'=, 'z, ({ #'total }) }) }),
        ({ ({ #'=, 'y, ({ #'?, 'x, z, x }) }), ({ #'=, 'y, 9 }) }),
        ({ pair, ({ #'=, 'y, ({ #'deep_copy, 'pair }) }), ({ #'=, ({ #'[, 'y, 0 }), 9 }) }),
        ({ pair, ({ #'=, 'y, ({ #'copy, 'pair }) }), ({ #'=, ({ #'[, 'y, 0 }), 9 }) }),
        ({ pair, ({ #'=, 'y, ({ #'reverse, 'pair }) }), ({ #'=, ({ #'[, 'y, 0 }), 9 }) }),
        ({ pair, ({ #'=, 'y, ({ #'({, ({ #'member, 'pair, 1 }), ({ #'sprintf, "%#O", 'pair }) }) }) }),
        ({ pair, ({ #'=, 'y, ({ #'({, ({ #'save_value, 'pair }), ({ #'save_value, 'pair, 2 }) }) }) }),
        ({ ({ #'=, 'y, ({ #'m_add, ([]), "key", x }) }), ({ #'=, ({ #'[, 'y, "key" }), 9 }) }),
        ({ ({ #'=, 'y, ({ #'({, z, x }) }), ({ #'sort_array, ({ #'&, 'y }), (: $1 > $2 :) }),
            ({ #'=, ({ #'[, 'y, 0 }), 9 }) }),
        ({ ({ #'?, x, 1 }) }),
        ({ ({ #'+=, 'z, x }) }),
    })) {
        mixed result;
        mixed *code = ({ #', }) + steps + ({ ({ #'({, 'x, 'y, 'z }) });
        string error = catch(result = funcall(lambda(({ 'x, 'y, 'z }), code), 1, 0, 2); nolog);
        write((error ? "refused" : show(result)) + "\n");
    }
}
