// Names, clones, failed creations and lightweight objects.
#include "show.h"

#define ITEM "/lib/item"

mixed nothing;

mixed names(object *items) { return map(items, (: $1->query_name() :)); }

void naming()
{
    object item = clone_object(ITEM, "pin");
    check("create gets the arguments", item->query_name());
    check("odd spellings", map(({ "//lib/item", "./lib//item.c" }), (: object_name(load_object($1)) :)));
    check("loading a clone's name", load_object(object_name(item)) == item);
    check("cloning a clone's name", load_name(clone_object(object_name(item))));
    TRY("an absent clone", clone_object("/lib/item#999"));
    TRY("an empty name", load_object(""));
    TRY("a path that goes up", load_object("/lib/../lib/item"));
    check("load_name of names", map(({ "/lib/none#4", "lib/none.c", "/lib/none#4n5" }), #'load_name));
    check("of zero", ({ object_name(nothing), load_name(nothing), program_name(nothing), to_object(nothing) }));
    check("to_object", ({ to_object(ITEM) == blueprint(item), to_object(#'naming) == this_object(), to_object("/none") }));
    check("clonep", ({ clonep(object_name(item)), clonep(ITEM), clonep(5), clonep() }));
    TRY("clonep of an unknown name", clonep("/none"));
    check("object_time", time() - object_time(item) < 60);

    rename_object(item, "/new/name.c");
    check("renamed", ({ object_name(item), load_name(item), clonep(item), find_object("/new/name") == item }));
    TRY("to a name in use", rename_object(item, ITEM));
    TRY("to a clone's name", rename_object(item, "/new#1"));
}

void listing()
{
    map(clones(ITEM), #'destruct);
    object old = clone_object(ITEM, "old");
    destruct(find_object(ITEM));
    check("the blueprint is gone", blueprint(old));
    object young = clone_object(ITEM, "young"), younger = clone_object(ITEM, "younger");
    check("and stays gone", blueprint(old));
    check("clones", map(({ 0, 1, 2 }), (: names(clones(ITEM, $1)) :)));
    check("objects", ({ names(objects(0, 2)), names(objects(younger, 1)), objects(99) }));
    TRY("from a negative position", objects(-1));
}

void failing()
{
    catch(load_object("/lib/failing"); nolog);
    check("a failed object stays", objectp(find_object("/lib/failing")));
    check("destructed by create", load_object("/lib/fleeting"));
    TRY("and called", "/lib/fleeting"->anything());
    check("destructing zero", destruct(nothing));
}

void lightweight()
{
    lwobject stack = new_lwobject("/lib/stack");
    stack.push(1);
    funcall(stack.pusher(), 2);
    check("calls", stack.query());
    check("type", ({ lwobjectp(stack), objectp(stack), stack.self() == stack }));
    check("names", stack.names());
    check("blueprint", object_name(blueprint(stack)));
    check("text", ({ sprintf("%O", stack), to_string(stack) }));

    lwobject twin = copy(stack);
    twin.push(3);
    check("a copy", ({ twin == stack, stack.query(), twin.query() }));
    check("saved and restored", restore_value(save_value(twin))->query());
    check("in an array", ({ stack, twin })->query());
    check("as a caller", object_name(stack.seen_by(load_object("/lib/agent"))));
    TRY("it cannot be cloned", clone_object("/lib/stack"));
    TRY("nor can any program be lightweight", new_lwobject(ITEM));
}

void main()
{
    naming();
    listing();
    failing();
    lightweight();
}
