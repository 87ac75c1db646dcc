// PCRE where other engines differ from it: empty rounds, recursion, conditions, and its refusals.
#include "table.h"
#include <regexp.h>

mixed groups(string text, string pattern) { return regmatch(text, pattern, RE_PCRE | RE_MATCH_SUBS); }

void main()
{
    cross(#'groups, ({ "aab", "abba" }), ({
        "(.*)+", "(a|)+b", "(a*?)*b", "(\\w{0,2})+", "(?=(b){0})", "(a|b\\1)+", "(?:(a)|b)*", "(?!(b))a",
        "^((.)(?1)\\2|.?)$", "(a|ab)(?1)", "(?1)(?(DEFINE)(a+))b", "(a(?(R)b|(?1)))", "(?+1)(a|b)", "(a)\\g<-1>",
        "(?|(b)|(a)(a))(b)", "(?<n>b)\\k{n}", "(?'n'a)(?P=n)", "(a)\\g{-1}", "(?(?<=a)b|a)+", "(x)?(?(1)a|b)",
        "a\\Kb", "(?<=a|ab)b", "a++a", "(?>a|aa)b", "(?U)a+", "(?i)A(?-i)B|b", "(?x) a + # more\n b", "\\Qa\\E+",
        "a(?#one)+", "a(*FAIL)|b", "(?J)(?<n>x)|(?<n>b)", "(?i)\\p{Lu}", "(?i)[[:upper:]]+", "[\\d-a]+", "[^\\W\\x62]+",
        "\\p{Xwd}\\P{^Latin}", "\\141\\o{142}", "a{,1}",
        "$*", "a**", "\\b+", "(?<=a+)b", "\\2(a)", "(?&n)", "[b-a]", "[a-\\d]", "[:alpha:]", "\\u0061", "a{2,1}",
        "(?<n>a)(?<n>a)", "(?(1)a|b|c)(a)", "\\p{Letter}", "(?X)\\y", "(a", "a)" }));
    each(#'regmatch, ({ ({ "", "", RE_PCRE, 0 }), ({ "d", "[a-c-e]", RE_TRADITIONAL }),
        ({ "\e[1ma", "\\X", RE_TRADITIONAL }), ({ "e\u0301x", "\\X", RE_PCRE }) }));
}
