// The exact text of JSON.
#include "table.h"

void main()
{
    each(#'json_serialize, ({ 0.1, 1.0, 1.0e16, 1.0e17, 1.0e-5, -2.5, "a/b", "\x01\té", ({ ({ ({}), ([ "a": 1 ]) }) }) }));
    each(#'json_parse, ({ "1e2", "\"\\/\\ud83d\\ude00\"", "[true, false, null]", "{\"a\": 1, \"a\": 2}", "[1 2]" }));
}
