// Assignments, casts and loops follow the pragma on their line. Arguments, results and struct
// literals follow the one at the end of the file.
#pragma strong_types, rtt_checks
struct point { int x; };
int count;
mixed text() { return "s"; }
void assigned() { int n; n = text(); }
void declared() { int n = text(); }
void global() { count = text(); }
void updated() { int n; n += text(); }
void item() { int *a = ({ 1 }); a[0] = text(); }
void cast() { ({int})text(); }
void looped() { foreach (int n : ({ text() })) count++; }
#pragma no_rtt_checks
void loose_assigned() { int n; n = text(); }
void loose_updated() { int n; n += text(); }
void loose_cast() { ({int})text(); }
void loose_looped() { foreach (int n : ({ text() })) count++; }
void argument(int n) {}
int result() { return text(); }
void literal() { (<point> text()); }
#pragma rtt_checks
void main() {
    foreach (string name : ({ "assigned", "declared", "global", "updated", "item", "cast", "looped",
                              "loose_assigned", "loose_updated", "loose_cast", "loose_looped",
                              "argument", "result", "literal" }))
        printf("%s %s\n", name, catch(call_other(this_object(), name, "s"); nolog) ? "refused" : "passed");
}
