// Data that is cyclic, or nested a million deep, is copied, printed and dropped without a crash.
#include "outcome.h"

#define DEPTH 1000000

struct link { mixed next; };

mixed nest(closure wrap)
{
    mixed data;
    for (int level = 0; level < DEPTH; level++)
        data = funcall(wrap, data);
    return data;
}

void handle(string label, mixed data)
{
    OUTCOME(label + ", copied", deep_copy(data));
    OUTCOME(label + ", printed", sprintf("%#O", data));
    OUTCOME(label + ", saved", restore_value(save_value(data)));
}

void main()
{
    mixed *ring = ({ 0 });
    ring[0] = ring;
    handle("cyclic array", ring);
    mapping table = ([]);
    table[table] = table;
    handle("cyclic mapping", table);
    struct link link = (<link>);
    link.next = link;
    handle("cyclic struct", link);
    mixed *code = ({ #'negate, 0 });
    code[1] = code;
    OUTCOME("cyclic code", funcall(lambda(0, code)));

    handle("arrays", nest((: ({ $1 }) :)));
    OUTCOME("mappings, dropped", nest((: ([ 1: $1 ]) :)));
    OUTCOME("keys, dropped", nest((: ([ $1 ]) :)));
    OUTCOME("structs, dropped", nest((: (<link> $1) :)));
    OUTCOME("quoted arrays, dropped", nest((: quote(({ $1 })) :)));
    OUTCOME("closures, dropped", nest(function closure (mixed inner) { return (: inner :); }));
}
