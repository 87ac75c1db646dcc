// A loop over records borrows them, unless its body can write to an array by any route.
#include "show.h"

mixed *records;
mixed *fresh() { return records = ({ ({ 1 }), ({ 2 }), ({ 3 }) }); }

void spoil() { records[2] = ({ 30 }); }
void spoil_later(int depth) { if (depth) spoil_later(depth - 1); else spoil(); }
void assign(mixed place) { place = ({ 30 }); }

int through_reference(mixed *all, mixed last)
{
    int sum;
    foreach (mixed record : all) {
        sum += record[0];
        last = ({ 30 });
    }
    return sum;
}

int sum_of(mixed all)
{
    int sum;
    foreach (mixed record : all)
        sum += pointerp(record) ? record[0] + sum_of(record[1..]) : record;
    return sum;
}

mixed described(mixed item) { return sprintf("%Q", item); }

// Each way to read an item, on whatever has items.
mixed *fields_of(mixed all, mixed index)
{
    mixed *seen = ({});
    foreach (mixed record : all) {
        seen += ({ record[0], described(record[index]), record[index] ? "true" : "false" });
        seen += ({ catch(seen += ({ record[index] % 5 }); nolog) && "no int" });
        seen += ({ catch(seen += ({ record[index] * 0.5 }); nolog) && "no number" });
        seen += ({ catch(seen += ({ sizeof(record[index]) }); nolog) && "no size" });
        seen += ({ catch(seen += ({ described(record[<1]) }); nolog) && "no end" });
        seen += ({ catch(seen += ({ described(record[2]) }); nolog) && "too short" });
    }
    return seen;
}

#define LOOP(label, action) \
    { mixed all = fresh(); int sum; foreach (mixed record : all) { sum += record[0]; action; } check(label, sum); }

void main()
{
    closure spoiler = #'spoil;
    LOOP("nothing", 0);
    LOOP("directly", all[2] = ({ 30 }));
    LOOP("by a range", records[2..2] = ({ ({ 30 }) }));
    LOOP("in a callee", spoil_later(2));
    LOOP("in a closure", funcall(spoiler));
    LOOP("in a callback", map(({ 1 }), (: spoil() :)));
    LOOP("in a catch", catch(spoil()));
    LOOP("by an argument", assign(&(all[2])));
    LOOP("by an efun", reverse(&all));
    LOOP("by sscanf", sscanf("7", "%d", all[0]));
    LOOP("appending", all += ({ ({ 4 }) }));
    LOOP("shortening", records = records[1..]);
    LOOP("replacing", (all = 0, records = 0));
    LOOP("the variable", record = 0);
    mixed *all = fresh();
    check("by a parameter", through_reference(all, &(all[2])));

    check("other sources", ({ sum_of(({ ({ 1, ({ 2 }), 3 }), 4 })), sum_of(({ 5, 6 })), sum_of(4),
                              sum_of("ab"), sum_of(({})), sum_of(([ ({ 7 }): 1 ])) }));
    foreach (mixed record : ({ ({ 7, 0 }), ({ 1.5, 2.5 }), ({ "a", ({ 1 }), 3 }), ({ "a", 8 }), "xy", ([ 1: "one" ]) }))
        check("fields", fields_of(({ record }), 1));
    mixed names = ([ "ab": 1, "cd": 2 ]);
    int rounds;
    foreach (mixed name : names) {
        rounds += name[1] - name[0];
        m_delete(names, "ab");
        m_delete(names, "cd");
    }
    check("deleted keys", rounds);
}
