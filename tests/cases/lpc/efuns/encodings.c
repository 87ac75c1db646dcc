// The names of character sets, and what their options do with invalid input.
#include "table.h"

void main()
{
    foreach (string name : ({ "CP819", "ISO_8859-1:1987", "8859_1", "latin5", "L7", "ISO885916", "cp1252", "MS-ANSI",
        "IBM437", "850", "KOI8R", "ANSI_X3.4-1986", "ISO-8859-11", "UCS-2BE", "UNICODELITTLE", "UTF16" })) {
        each(#'to_bytes, ({ ({ "aé€я\U0001f600", name + "//IGNORE" }) }));
        each(#'to_text, ({ ({ b"\x81\x85\xa4\xe9", name + "//REPLACE" }) }));
    }
    cross(#'to_text, ({ b"a\xe2k", b"a\xe2\x82", b"\xc0\x80", b"\x00\xd8a\x00" }),
        ({ "UTF-8", "UTF-8//IGNORE", "UTF-8//REPLACE", "ascii//replace", "UTF-16LE//REPLACE" }));
    each(#'to_bytes, ({ ({ "€", "latin1//REPLACE" }), ({ "a", "latin0" }), ({ "a", "ISO-8859-12" }) }));
}
