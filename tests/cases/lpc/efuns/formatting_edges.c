// sprintf, text_width and terminal_colour at their edges.
#include "table.h"

void fields()
{
    cross(#'sprintf, ({ "%5s|", "%-5s|", "%-5s\n", "%|6s\n", "%05s", "%-05s|", "%.2s", "%.0s", "%-' '5s\n", "%$7s|" }),
          ({ "a\nb", "ab\n", "\e[1mab\e[0m", "日本", "a\tb", "e\u0301x", "ab ", "" }));
    cross(#'sprintf, ({ "%.3d", "%6.3d", "%-05d|", "%|05d|", "%'0'5d", "%0'x'5d", "%'x'05d", "%+x", "% o", "%#x",
                        "%:3d", "%:05d", "%=5d", "%$5d", "%+b", "%B", "%010b", "%.5x", "%+ d", "% +d", "%-|5d|",
        "%|-5d|", "%.0d" }),
          ({ 0, -12, 12345 }));
    cross(#'sprintf, ({ "%c", "%3c", "%-3c|", "%03c" }), ({ 0, 0x65e5, -1, 0x110000, "a" }));
    cross(#'sprintf, ({ "%.3g", "%#.3g", "%.10G", "% .1f", "%+.2e", "%012.2e", "%-012.2f|", "%|9.1f|", "%:4f", "%F",
        "%.30f" }),
          ({ 0.0, -1.5, 1.0e20, 0.00012345 }));
    each(#'sprintf, ({
        "%", "a%", "%5", "%5%", "%-%", "%'", "%'a", ({ "%''5s", "a" }), ({ "%5 3s", "a" }), ({ "%.s", "abc" }),
        ({ "%*s", "a", "b" }), ({ "%.*s", -1, "abc" }), ({ "%:*s|", -5, "abc" }), ({ "%*s", 0, "a" }), ({ "%*s", 3 }),
        ({ "%s", b"a" }), ({ "%'日'5s", "a" }), ({ "%'é'5s", "a" }), ({ "%'\\\\'3s", "a" }), ({ "%'\e[1m.'4s", "a" }),
        ({ "%@s", ({ "a", 1 }) }), ({ "%@*s", 3, ({ "a", "b" }) }), ({ "%.3O", "abcdef" }), ({ "%12O|", ({ 1 }) }),
        ({ "%-=8O|", ({ 1, 2 }) }), ({ "%#8O|", ({ 1 }) }), ({ "%=#8s", "a b" }), ({ "a  \n%s  \n", "b" }),
        ({ "%-4s%s\n", "a", "" }), ({ "%-4s%s", "a", "\n" }), ({ "%-4s%-4s\n", "a", "" }), ({ "%-4s%4s\n", "a", "" }),
        ({ "%-4s \n", "a" }), ({ "%-'.'4s\n", "a" }), ({ "%-4d\n", 1 }), ({ "%-4s%c", "a", 10 }),
        ({ "%5.2.3s", "abcd" }),
        ({ "%Q", "\0\x7f\u0080'\f\v" }), ({ "%O", b"" }), ({ "%O %O %O", -0.0, 1.0e6, 1.0e-5 }),
        ({ "%O", to_struct(({ 1, ({ 2 }) })) }), ({ "%#O", to_struct(({ 1, ({ 2 }) })) }), ({ "%Q", "a\"b" }),
        ({ "%O", ([ ({ 1 }): to_struct(({ 1 })); ({ 2 }) ]) }), ({ "%O", ({ '({ 1 }), ''({}), ''a }) }),
        ({ "%O %O", ({ 1 }), ({ 2 }) }), ({ "%O", ([: 0 ]) }),
    }));
}

void columns()
{
    cross(#'sprintf, ({ "%-=6s", "%-=6s|\n", "%=6s\n", "> %-=6s\nz", "%-=' '6s\n", "%-=4.6s|", "%-=.6s|", "%$=6s|" }),
          ({ "", "\n", "a\n", "a\n\n", "  ab cd ef", "abcdef gh", "abcdefg", "abcdef\ngh", "abcde \ngh", "abcdef  \ngh",
             "ab   \n  cd", "a bcdefgh", "a bcdefg", "ab cdefghijk", "abcd efghijklm", "abcdef ", "abcdef  ",
        "        a", "日本語の文章", "\e[1mabc\e[0m de fg" }));
    each(#'sprintf, ({
        ({ "%-=1s", "日本" }), ({ "%-=3s%s", "a b c d", "x\ny" }), ({ "%s%-=3s", "x\nyy", "a b c d" }),
        ({ "%-=3s|%-=3s|%-=3s|", "a", "b b b b b", "c c c" }), ({ "%-=3s|%-=3s|", "a a a a a", "b" }),
        ({ "%-=3s|%-=3s|\n", "a a a\n", "b b b b b b b" }), ({ "日本%-=3s\n\n", "a b c" }),
        ({ "%-=3s\n%-=3s", "a b c", "d e f" }),
    }));
}

void tables()
{
    cross(#'sprintf, ({ "%-#12s", "%-#12s|\n", "%#13s\n", "%-#12.2s|", "%-#12.5s|", "> %-#9.3s\n", "%-#2s|",
        "%|#' '20s\n" }),
          ({ "", "a", "a\n", "a\nb\nc", "a\nb\nc\nd\ne\nf\ng", "long one\nb\nc\nd", "aa\nbb\ncc\ndd\nee",
        "日本\nb\nc" }));
    each(#'sprintf, ({ ({ "%-#6.2s|%-=3s|\n", "a\nb\nc", "d e f g h" }), ({ "%-#.2s", "a\nb" }) }));
}

void colours()
{
    mapping keys = ([ "R": "<r>", "N": 1, "E": "" ]);
    each(#'text_width, ({ "", "a\tb", "\t", "ab\ncde\nf", "\e[1;31mx", "\e", "\e[", "\ex", "\e[1", "日本", "e\u0301",
        "\r\a\x7f", "😀",
                          "👨\u200d👩\u200d👧", "🇩🇪", "\u200b", "\u00ad", "\e]0;x\a", "abc\rd", "\u2764\ufe0f" }));
    cross(#'terminal_colour, ({ "a%^R%^b", "%^R", "%^X%^%^N%^", "%^R%^%^R%^", "%^R%^R%^", "a%^", "%%^R%^" }),
          ({ keys, keys + ([ 0: "?" ]), 0 }));
    cross(#'terminal_colour, ({ "a%^%^b", "a%%^^b", "%^%^%^R%^" }), ({ keys }));
    each(#'terminal_colour, ({ ({ "a%^k%^b", #'upper_case }), ({ "a%^k%^b", ([ 0: #'upper_case ]) }),
        ({ "a%^k%^b", #'sizeof }),
                               ({ "a", 0, 3, 3 }), ({ "a b c d", 0, 3, 5 }), ({ "a", 0, 3, -1 }), ({ "a", 1 }),
        ({ "a%^k%^", ([:0]) }) }));
    cross(#'terminal_colour, ({ "aa bb cc dd ee", "abcdefghijklmn", "abcdef gh", "abcdef\ngh ij kl mn", "a  b     c d",
        "a bcdefghij",
                                "%^R%^ab cd%^R%^ ef %^R%^gh", "ab cd \n", "日本語の文章", "abcdef ", "       a" }),
          ({ ({ keys, 6 }), ({ keys, 6, 2 }), ({ keys, -6, 2 }) }));
}

void main()
{
    fields();
    columns();
    tables();
    colours();
}
