// sscanf and both dialects of regular expressions, at their edges.
#include "table.h"
#include <regexp.h>

// The targets start as `first`, which a `*` in the format reads, and "-".
mixed *scan(string text, string format, mixed first = "-")
{
    mixed a = first, b = "-", c = "-";
    return ({ sscanf(text, format, a, b, c), a, b, c });
}

void scanning()
{
    cross(#'scan, ({ "ab 12 -3x", "12345", " -7%" }), ({
        "%s%d", "%s%D%s", "%s%U%s", "%s %d", "%s %D", "%2s%s", "%3s", "%.3s%s", "%2.4s%d", "%1d%d", "%.3d", "%9d",
        "%D", "%U", "%t%d", "%.0t%D", "%s%t%d", "%s%%", "%s%%%s",
        "%d%%", "%+sx", "%+sy", "%+d", "%!s %s", "%s%!d%s", "%s%~d", "%s%s%s%s", "%0s%s", "%0d", "%s%2d", "%s%.2d",
        "%s%.0d", "%s%2s", "%s%1t%s", "%3s ", "%~t%d", "%!+s " }));
    each(#'scan, ({ ({ "12345", "%*d%d", 2 }), ({ "12345", "%.*s%s", 2 }), ({ "1", "%*d" }), ({ "a b 1", "%s %D" }),
        ({ "a b c", "%s%tc" }), ({ "1", "%y" }), ({ "1", "%" }), ({ "a", "b%y" }), ({ "1", "%d%" }), ({ "1", "%f" }),
        ({ "+1", "%D" }), ({ "+1", "%U" }), ({ "-", "%d" }), ({ "\n1", "%d" }), ({ "éàx", "%2s%s" }),
        ({ "1 2 3 4", "%d %d %d %d" }), ({ "a", "%.0d%s" }), ({ "a-b-1", "%s%d" }),
        ({ "-9223372036854775808", "%d" }), ({ "%a", "%%%s" }), ({ "a%b", "%s%%b" }), ({ "abc", "%s%d" }),
        ({ "abc", "%s%t" }), ({ "a:b:1", "%s:%d" }), ({ "-12", "%2d%s" }), ({ "  12", "%2d%s" }), ({ "1", "%3%" }) }));
}

string position(string found, int at) { return "" + at; }

void pcre()
{
    cross(#'regmatch, ({ "aB\nab\n" }), ({
        ({ "b$", 0 }), ({ "b$", RE_DOLLAR_ENDONLY }), ({ "B$", RE_MULTILINE }), ({ "b$", RE_NOTEOL }),
        ({ "^a.", RE_NOTBOL }), ({ "^a.", RE_NOTBOL | RE_MULTILINE }),
        ({ "B", RE_ANCHORED }), ({ "B", RE_ANCHORED, 1 }), ({ "^B", 0, 1 }), ({ "(?<=a)B", 0, 1 }),
        ({ "a B # c", RE_EXTENDED }), ({ ".+", RE_UNGREEDY }), ({ "b*", RE_NOTEMPTY }), ({ "b*", RE_MATCH_SUBS }),
        ({ "b*", RE_MATCH_SUBS, 6 }), ({ "a", 0, 7 }), ({ "a", 0, -1 }), ({ "(a)(x)?(y)?", RE_MATCH_SUBS }),
        ({ "(?<n>a)|(z)", RE_MATCH_SUBS }), ({ "a", RE_PCRE | RE_TRADITIONAL }) }));
    cross(#'regmatch, ({ "é<a{1]_ [\e-&~\t" }), ({ "", "\\w+", "\\W", "\\<a", "a{", "a{,1}", "\\{1]", "[]_]+", "[^]]+",
        "[[]", "[\\w-&]+", "[&&~]+", "[[:alpha:]]+", "\\e", "\\033", "\\x1b", "\\Q{1]\\E",
        "\\ba", "\\h+", "[\\d\\s]+", "[^\\W]+", "\\_", "\\ ", "a++", "(?>a)", "\\p{L}", "\\X", "\\t\\Z", "(?#c)a", "*",
        "a**", "[z-a]", "\\", "\\é", "(?i)É", "a\\K.", "^*é", "\\y", "[+--]" }));
    each(#'regexp, ({ ({ ({ "a", 1, b"a" }), "a" }), ({ ({}), "(" }) }));
    cross(#'regexplode, ({ "abc", "" }), ({ "", "x*", "b*", "^", "$", "^.", ({ "b*", RE_OMIT_DELIM }), "\\b" }));
    cross(#'regreplace, ({ "abéc", "" }), ({ ({ "", "-", 1 }), ({ "b*", "-", 1 }), ({ "$", "-", 1 }),
        ({ "^", "-", 1 }), ({ ".*", "-", 1 }), ({ "x*", "-", 0 }) }));
    each(#'regreplace, map(({ "\\0", "\\2", "\\3", "\\9", "\\\\", "\\n", "\\", "\\\\1", "\\\\&", "\\10" }),
        (: ({ "ab", "(a)(x)?", $1, 0 }) :)));
    each(#'regreplace, ({ ({ "ab", "a", #'==, 0 }), ({ "aab", "b", #'position, 0 }),
        ({ "a\nb\n", "^", ">", 1 | RE_MULTILINE }) }));
}

void traditional()
{
    foreach (string pattern : ({ "a?", "b+", "a{2}", "\\d", "\\<b", "b\\>", "\\Bb", "\\b", "\\t", "\\n", "^b", "d$",
        "b$", "b.d", "[\\d]+", "[]a]", "[^a-c]+", "a|", "()", "a**", "*a", "(a", "a)", "[a", "[c-a]", "a^", "$a",
        "\\(a\\)", "a\\", "\\X", "a+?", "[a-]+", "(a|b)+" }))
        each(#'regmatch, ({ ({ "a?{2} ab bb\nd\\(a)\té\n", pattern, RE_TRADITIONAL | RE_MATCH_SUBS }) }));
    cross(#'regmatch, ({ "(a)|b" }), ({ ({ "\\(a\\)", RE_TRADITIONAL | RE_EXCOMPATIBLE | RE_MATCH_SUBS }),
        ({ "(a)", RE_TRADITIONAL | RE_EXCOMPATIBLE }), ({ "A", RE_TRADITIONAL | RE_CASELESS }),
        ({ "^a", RE_TRADITIONAL, 1 }) }));
    each(#'regreplace, ({ ({ "aaa", "^a", "b", RE_TRADITIONAL | 1 }), ({ "abc", "b*", "-", RE_TRADITIONAL | 1 }),
        ({ "ab ab", "\\<.", "\\2&", RE_TRADITIONAL | 1 }) }));
    each(#'regexplode, ({ ({ "abc", "b*", RE_TRADITIONAL }) }));
    write(render(regexp_package()) + "\n");
}

void main()
{
    scanning();
    pcre();
    traditional();
}
