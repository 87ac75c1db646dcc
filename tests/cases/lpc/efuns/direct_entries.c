// The hot efuns on literals, locals, globals, items and results, typed and untyped.
#include "show.h"

struct item { string name; mixed weight; };

mapping stock = ([ "rope": 1, "lamp": 2 ]);
string *names = ({ " Rope ", "LAMP" });
mixed anything = 2.25;

string rename() { names[0] = "changed"; return "o"; }

void main()
{
    string word = "a Rather long sentence, for once";
    mixed *rows = ({ ({ "Ab", -3 }), ({ "cD", 1.5 }) });
    struct item lamp = (<item> "lamp", 16);
    mixed nothing;

    check("case", ({ capitalize(word), upper_case("ärger"), lower_case(names[1]), trim(names[0]), capitalize(lamp->name) }));
    foreach (mixed *row : rows)
        check("row", ({ lower_case(row[0]), abs(row[1]), to_int(row[1]), to_float(row[1]), min(row[1], 0), max(row[1], 1.0) }));
    check("numbers", ({ sqrt(anything), sqrt(lamp->weight), pow(2, 3), pow(anything, 0.5), to_int("0x1f"), to_string(1 < 2),
        random(1), max("a", word) }));
    check("search", ({ strstr(word, "long"), strstr(names[0], rename()), strstr(word, word = "R"), strstr(word, "R", 1) }));
    check("split", ({ explode(names[1], ""), explode(rows[0][0], "b"), implode(names, rows[1][0]) }));
    check("mapping", ({ m_indices(m_delete(stock, "ro" + "pe")), m_delete(([ 1: 2 ]), 1) }));
    check("format", ({ sprintf("plain"), sprintf("%s:%d %@d", word, sizeof(rows), ({ 1, 2 })), sprintf(word) }));
    TRY("zero", lower_case(nothing));
    TRY("no number", sqrt(rows[0][0]));
    TRY("no mapping", m_delete(nothing, 1));
}
