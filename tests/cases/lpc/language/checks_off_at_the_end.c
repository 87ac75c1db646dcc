// With the checks off at the end of the file, only the lines above that pragma keep theirs.
#pragma strong_types, rtt_checks
mixed text() { return "s"; }
void argument(int n) {}
int result() { return text(); }
void assigned() { int n; n = text(); }
#pragma no_rtt_checks
void main() {
    foreach (string name : ({ "argument", "result", "assigned" }))
        printf("%s %s\n", name, catch(call_other(this_object(), name, "s"); nolog) ? "refused" : "passed");
}
