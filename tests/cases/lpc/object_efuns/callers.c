// The call_other family at its edges, and who counts as the caller.
#include "show.h"

#define AGENT "/lib/agent"

object near, far;

static int static_one() { return 1; }
protected int protected_one() { return 1; }
object caller() { return previous_object(); }

mixed label(mixed object_or_list)
{
    if (pointerp(object_or_list))
        return map(object_or_list, #'label);
    return ([ near: "near", far: "far", this_object(): "script" ])[object_or_list];
}

void arrays()
{
    object item = clone_object("/lib/item", "pin");
    mixed *odd = ({ 5, near }), *gappy = ({ 0, near }), *mixed_up = ({ near, item });
    TRY("a number among the targets", odd->query());
    TRY("a missing file among them", ({ "/none", near })->query());
    TRY("strictly, with a gap", call_strict(gappy, "query"));
    TRY("strictly, with a missing function", call_strict(mixed_up, "query"));
    check("call_direct", ({ call_direct(gappy, "query"), call_direct_strict(near, "query") }));
    check("map_objects", map_objects(({ 0, near, AGENT, item, 5 }), "query"));
    check("filter_objects", filter_objects(({ 0, AGENT, item, 5 }), "query"));

    mixed result = "kept";
    check("call_resolved, missing", ({ call_resolved(&result, near, "missing"), result }));
    check("on an array", ({ call_direct_resolved(&result, ({ near, 0, item }), "query"), result }));

    int number = 1;
    item->increment(&number);
    call_other(item, "increment", &number);
    check("by reference", number);
}

void named_callbacks()
{
    check("static", map(({ 1 }), "static_one"));
    check("protected", map(({ 1 }), "protected_one"));
    check("static elsewhere", map(({ 1 }), "guarded", near));
    check("by path", map(({ 1 }), "query", AGENT));
    TRY("by a missing path", map(({ 1 }), "query", "/none"));
    check("the caller", label(map(({ 1 }), "caller")));
}

void stack()
{
    check("depth", near->depth() - caller_stack_depth());
    check("of an own closure", label(funcall(#'caller)));
    check("of an efun closure", label(funcall(#'previous_object)));
    check("an alien closure", label(funcall(symbol_function("callers", far))));
    check("run by a third", label(near->run(symbol_function("callers", far))));
    check("too far back", previous_object(50));
    check("extern_call", ({ near->is_external(), near->is_external_inside() }));
    check("set_this_object", label(near->pose(far, this_object())));
}

void binding()
{
    check("an efun closure runs in its maker", label(funcall(near->who())));
    check("and differs from another's", near->who() == #'this_object);
    check("rebound", label(funcall(bind_lambda(#'this_object, far))));
    closure unbound = unbound_lambda(0, ({ #'this_object }));
    check("a lambda bound elsewhere", label(funcall(bind_lambda(unbound, near))));
    closure alien = symbol_function("query", far);
    check("an alien closure's objects", label(({ to_object(alien), get_type_info(alien, 2) })));
    check("its function", ({ get_type_info(alien, 3), get_type_info(alien, 4) }));

    closure efun_closure = far->who();
    check("after destructing itself", far->last_words(near));
    check("its closures are gone", ({ alien, efun_closure }));
}

void main()
{
    near = clone_object(AGENT);
    far = clone_object(AGENT);
    arrays();
    named_callbacks();
    stack();
    binding();
}
