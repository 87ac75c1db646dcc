// Runaway recursion is an error that can be caught, whichever way the calls go.
#include "outcome.h"

closure again;

int plain(int n) { return plain(n + 1) + 1; }
void tail() { tail(); }
int pong(int *items);
int ping(int *items) { return pong(items[0..]); }
int pong(int *items) { return ping(items); }
int by_name() { return this_object()->by_name(); }
int mapped(int n) { return map(({ n }), #'mapped)[0]; }
int filtered(int n) { return sizeof(filter(({ n }), (: filtered($1) :))); }
int sorted(int a, int b) { return sort_array(({ a, b }), #'sorted)[0]; }

int with_buffer(int n)
{
    int *buffer = allocate(256);
    buffer[n % 256] = n;
    return with_buffer(n + 1) + buffer[0];
}

void rethrown()
{
    if (catch(rethrown(); nolog))
        throw("passed on");
}

int depth(int n) { return n ? depth(n - 1) + 1 : 0; }

void main()
{
    OUTCOME("plain", plain(0));
    OUTCOME("tail", tail());
    OUTCOME("mutual", ping(({ 1 })));
    OUTCOME("by name", by_name());
    OUTCOME("map", mapped(1));
    OUTCOME("filter", filtered(1));
    OUTCOME("sort_array", sorted(1, 2));
    OUTCOME("large frames", with_buffer(0));
    OUTCOME("through catch", rethrown());

    again = (: funcall(again) :);
    OUTCOME("closure", funcall(again));
    again = lambda(0, ({ #'funcall, ({ #'again }) }));
    OUTCOME("lambda", funcall(again));

    write(depth(100000) + " calls deep afterwards\n");
}
