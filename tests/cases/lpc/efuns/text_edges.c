// Strings, conversions, encodings, numbers and bit strings, at their edges.
#include "table.h"

void strings()
{
    foreach (closure change : ({ #'capitalize, #'lower_case, #'upper_case }))
        each(change, ({ "", "éÉßǆİıΣŉ", "ß", "ǆ", 0 }));
    each(#'explode, ({ ({ "", "" }), ({ "", "a" }), ({ "aé", "" }), ({ "e\u0301", "" }), ({ "aaa", "aa" }),
        ({ b"ab", b"" }), ({ b"", b"" }), ({ b"a,b", b"," }), ({ "a", b"a" }) }));
    each(#'implode, ({ ({ ({ 1, "a", 0, "b", 2 }), "," }), ({ ({}), b"" }), ({ ({ b"a", "x", b"b" }), b"," }),
        ({ ({ "a", b"x" }), "," }), ({ 0, "" }) }));
    foreach (closure search : ({ #'strstr, #'strrstr })) {
        cross(search, ({ "éabéab" }), ({ "ab", "", ({ "ab", 1 }), ({ "ab", 2 }), ({ "ab", 4 }), ({ "ab", 6 }),
        ({ "ab", 9 }), ({ "ab", -2 }), ({ "ab", -3 }),
                                         ({ "é", -9 }), ({ "", 2 }), ({ "", 6 }), ({ "", 7 }), b"a" }));
        each(search, ({ ({ "", "" }), ({ b"abab", b"b" }) }));
    }
    cross(#'trim, ({ " \té a\n " }), ({ ({}), 0, 1, 2, 4, -1, ({ 3, ' ' }), ({ 3, " \té" }), ({ 3, "" }), ({ 3, 0 }),
        ({ 3, -1 }) }));
}

void conversions()
{
    each(#'to_int, ({ "", " 12", "\n1", "+5", "- 5", "--5", "-0x1F", "0X1f", "0b12", "0o17", "017", "0x", "1e3",
        "99999999999999999999", "-99999999999999999999",
                      "0xffffffffffffffff", "9223372036854775808", -1.9, b"1", ({ ({}) }) }));
    each(#'to_float, ({ "", " 1.5x", ".5", "5.", "-.5e1", "1e", "1e+", "0x10", "0x1.8p1", "1e-999", "+2", 3 }));
    each(#'to_string, ({ 1.0, 1.0e6, 0.00001, ({ ({ 97, 0, 98, "x", 99 }) }), ({ ({ -1 }) }), ({ ({ 0x110000 }) }),
        ''a, ({ '({ 97 }) }), ([]), b"a", #'sizeof, #'[<..], this_object() }));
    each(#'to_array, ({ "", "é", b"\xff", 'ab, ({ ''({ 1 }) }), 0, 1, ([]) }));
    each(#'quote, ({ "a", 'a, ({ ({}) }), 1 }));
    each(#'unquote, ({ 'a, ''a, ({ '({ 1 }) }), ({ ''({ 1 }) }), "a" }));
}

void encodings()
{
    cross(#'to_bytes, ({ "aé€" }), ({ ({}), "utf8", "UTF-16", "UTF-16BE", "UTF-32", "UCS-2", "UCS-4", "UTF-32LE",
        "latin1", "ISO-8859-15", "CP1252", "ASCII", "ASCII//TRANSLIT",
                                       "ASCII//IGNORE", "ISO-8859-1//TRANSLIT", "GBK", "nonsense", "" }));
    each(#'to_bytes, ({ ({ "äöüÄß„“–…æøłñ日«×’", "ASCII//TRANSLIT" }), ({ ({ 1, 255 }) }), ({ ({ 256 }) }),
        ({ ({ -1 }) }), ({ ({ 1, "a", 2 }) }), ({ ({ 233 }), "UTF-8" }), ({ b"a", "UTF-8" }),
                        ({ "", "UTF-16" }), ({ "", "nonsense" }), ({ "\u0080", "latin1" }), ({ "я", "KOI8-R" }),
        ({ "日", "Shift_JIS" }) }));
    cross(#'to_text, ({ b"a\x80\xe9\x00" }), ({ ({}), "UTF-8", "UTF-8//IGNORE", "latin1", "CP1252", "ASCII",
        "ASCII//IGNORE", "UTF-16", "UTF-16BE", "UTF-32" }));
    each(#'to_text, ({ "a", ({ "a", "UTF-8" }), ({ ({ 233, 0, 97 }) }), ({ ({ 195, 169 }), "UTF-8" }),
        ({ ({ 97, "x" }) }), ({ ({ -1 }) }), ({ b"\xfe\xff\x00\x61", "UTF-16" }), ({ b"\xef\xbb\xbf\x61", "UTF-8" }),
        ({ b"\xc3", "UTF-8" }) }));
}

void numbers()
{
    foreach (closure operation : ({ #'abs, #'negate, #'sgn, #'ceil, #'floor, #'sqrt, #'log, #'exp, #'asin, #'acos,
        #'atan, #'tan }))
        each(operation, ({ 0, -1.5, 1.0, __INT_MIN__, 1000.0 }));
    each(#'pow, ({ ({ 0, 0 }), ({ 0, -1 }), ({ -8, 0.5 }), ({ -2, 3 }), ({ 10, 400 }), ({ 2, -1 }) }));
    each(#'atan2, ({ ({ 0, 0 }), ({ 1, -1.0 }) }));
    each(#'random, ({ 0, -5, 1 }));
}

void bits()
{
    foreach (closure change : ({ #'set_bit, #'clear_bit, #'test_bit }))
        cross(change, ({ "! ", "" }), ({ 0, 13, -1, 1000000 }));
    foreach (closure whole : ({ #'invert_bits, #'count_bits, #'last_bit }))
        each(whole, ({ "", "! ", "_5" }));
    foreach (closure pair : ({ #'and_bits, #'or_bits, #'xor_bits }))
        each(pair, ({ ({ "#! ", "!" }), ({ "!", "#!" }), ({ "!!", "!!" }), ({ "a", "!" }), ({ "", " " }) }));
    cross(#'next_bit, ({ "%_ ", "_", "" }), ({ -5, 0, 11, 99, ({ -1, 1 }), ({ 5, 1 }), ({ 17, 1 }), ({ 99, 1 }) }));
    cross(#'copy_bits, ({ "5! " }), ({ "___", ({ "___", 2 }), ({ "___", -1 }), ({ "___", -9 }), ({ "___", 0, 3 }),
        ({ "___", 0, -2 }), ({ "!", 0, 20 }), ({ "___", 1, 1, 3 }),
        ({ "___", 4, 0, -3 }), ({ "___", 1, 0, -3 }), ({ "___", 0, 0, 0 }), ({ "___", 30, 2 }), ({ "___", 5, 2, 12 }),
        ({ "", 0, 0, 40 }), ({ "!  ", 0, 0, 1 }), ({ "", 0, -1 }) }));
}

void main()
{
    strings();
    conversions();
    encodings();
    numbers();
    bits();
}
