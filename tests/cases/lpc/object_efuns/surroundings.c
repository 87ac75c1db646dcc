// deep_inventory, present and present_clone with all their arguments.
#include "show.h"

mixed nothing;

object make(string name, object place)
{
    object item = clone_object("/lib/item", name);
    set_environment(item, place);
    return item;
}

mixed names(mixed found) { return pointerp(found) ? map(found, #'names) : found && found->query_name(); }

void depths()
{
    object room = make("room", 0), bag = make("bag", room), chest = make("chest", room);
    make("coin", bag);
    make("ring", make("box", chest));
    foreach (int depth : ({ 0, 1, 2, 9, -1, -2, -3, -4 }))
        check("depth " + depth, names(deep_inventory(room, depth)));
    check("by name", ({ names(first_inventory(object_name(room))), names(environment(object_name(bag))) }));
    check("of an unknown name", environment("/none"));
    check("all_environment of zero", all_environment(nothing));
    TRY("environment of zero", environment(nothing));
    TRY("all_inventory of zero", all_inventory(nothing));
    TRY("next_inventory of zero", next_inventory(nothing));
}

void searching()
{
    object room = make("room", 0), seeker = make("seeker", room);
    object outer = make("key", room), nearer = make("key", room), inner = make("key", seeker);
    object odd = make("key 2", room);
    mapping labels = ([ outer: "outer", nearer: "nearer", inner: "inner", odd: "odd", room: "room", seeker: "seeker" ]);

    foreach (string wanted : ({ "key", "key 0", "key 2", "key 3", "key 4", "room", "seeker", "key x", "" }))
        check(wanted, labels[seeker->find(wanted)]);
    check("numbered apart", map(({ 1, 3, 0, -1 }), (: labels[seeker->find_nth("key", $1)] :)));
    check("a number in the id", labels[present("key 2", 1, room)]);
    check("within one place", ({ labels[present("key", 2, room)], present("room", room) }));
    check("by object", map(({ inner, outer, seeker, room }), (: labels[seeker->find($1)] :)));
    TRY("zero", present(nothing, room));

    check("clones", map(({ 1, 2, 5 }), (: labels[present_clone("/lib/item", room, $1)] :)));
    check("other spellings", map(({ "lib/item.c", "/lib/item#999", inner }), (: labels[present_clone($1, room)] :)));
    check("in the current object", labels[seeker->find_clone("/lib/item")]);
    TRY("number zero", present_clone("/lib/item", room, 0));
}

void main()
{
    depths();
    searching();
}
