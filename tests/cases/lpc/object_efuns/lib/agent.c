// Reports on calls, and does odd things to itself.
int kept = 5;

int query() { return kept; }
object *callers() { return caller_stack()[..1]; }
int depth() { return caller_stack_depth(); }
object caller() { return previous_object(); }
mixed run(closure callback) { return funcall(callback); }
closure who() { return #'this_object; }
int is_external() { return extern_call(); }
int is_external_inside() { return is_external(); }
static int guarded() { return 1; }

object pose(object role, object witness)
{
    set_this_object(role);
    return witness->caller();
}

mixed *last_words(object other)
{
    closure reader = #'query;
    destruct(this_object());
    return ({ this_object(), other->query(), query(), kept, funcall(reader) });
}
