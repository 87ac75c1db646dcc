// Types that are read from their spelling, checked, saved, and converted to.
#include "table.h"

struct pair { int x; string y; };
struct triple (pair) { mixed z; };

mixed convert(mixed value, string type) { return to_type(value, to_lpctype(type)); }
mixed fits(mixed value, string type) { return check_type(value, to_lpctype(type)); }
mixed saved(string type) { return save_value(restore_value(save_value(to_lpctype(type)))); }

mixed with_options(mixed value, string type)
{
    return to_type(value, to_lpctype(type),
        (<to_type_options> source_encoding: "ascii", target_encoding: "utf-16le", keep_zero: 1));
}

void main()
{
    each(#'saved, ({ " int * ", "<int|string>*", "status", "mixed|int", "struct pair", "struct mixed", "lwobject \"b.c\"",
        "void", "", "int|", "void*", "int string", "struct nothing", "object \"\"" }));
    cross(#'fits, ({ 0, 1, ({}), ({ "a" }) }), ({ "string", "int*", "mixed" }));
    cross(#'convert, ({ 0, 1, 1.5, "12", "1.5", "a", b"ab", 'name }),
        ({ "int", "float|string", "string", "int|float", "int*", "string*", "symbol|int", "mapping" }));
    cross(#'convert, ({ ({ 65, 66 }), ({ "1", 2 }), ({ 1, "a", 3 }), ([ "x": "1" ]), ([ "w": 1 ]), (<pair> 1, "2"), '({ 65 }) }),
        ({ "string", "bytes|mapping", "string*|string", "int*", "mixed*", "string**", "struct pair", "struct triple",
            "struct mixed" }));
    cross(#'convert, ({ to_lpctype("int"), #'abs }), ({ "string", "lpctype*", "int*" }));
    each(#'with_options, ({ ({ 0, "string" }), ({ b"ab", "string" }), ({ "ab", "bytes" }) }));
}
