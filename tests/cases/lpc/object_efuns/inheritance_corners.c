// Clashes between inherits, hidden functions, the blueprints of parents, and shared variables.
#include "show.h"

void virtual_diamond()
{
    object joined = load_object("/lib/joined");
    check("parents get blueprints", objectp(find_object("/lib/root")));
    check("the first inherit wins", ({ joined->kind(), joined->kind_from_root(), joined->side() }));
    check("a definition beats a prototype", joined->promised_from_root());
    check("a private function does not clash", ({ joined->own(), joined->own_from_left() }));
    write("a clone:\n");
    clone_object(joined);
}

void hiding()
{
    object screen = load_object("/lib/screen"), behind = load_object("/lib/behind");
    check("a private inherit wins too", ({ screen->name(), screen->relay(), screen->name_from_second() }));
    check("with its visibility", screen->quiet());
    check("an heir cannot override it", ({ behind->name(), behind->relay(), behind->name_from_second() }));
    check("the inheriting program can", ({ "/lib/adopter"->name(), "/lib/adopter"->relay() }));
}

void sharing()
{
    object original = load_object("/lib/shared_heir");
    original->change();
    original->spoil();
    object clone = clone_object(original);
    check("a clone's variables", clone->query());
    check("the array is the same", clone->query()[0] == original->query()[0]);
}

void main()
{
    virtual_diamond();
    hiding();
    sharing();
}
