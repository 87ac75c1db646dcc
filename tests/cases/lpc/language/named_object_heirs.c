// A named object type admits heirs and clones, in variables, arrays and results too.
#pragma strong_types, rtt_checks
object "parts/gate.c" guard;
object "/parts/gate" pass(mixed visitor) { return visitor; }
void line_up(object "/parts/gate" *row) {}
void hold(lwobject "/parts/token" token) {}
void main() {
    foreach (mixed visitor : ({ clone_object("/parts/portcullis"), this_object(), new_lwobject("/parts/token"), 0 }))
        printf("%d %d %d %d\n", !catch(guard = visitor; nolog), !catch(pass(visitor); nolog),
               !catch(line_up(({ visitor })); nolog), !catch(hold(visitor); nolog));
}
