// Code that does nothing, about which rustc must not complain.
#pragma strong_types, rtt_checks

void assigned_to_itself(mixed *a) {
    a = a;
    a = (1, a);
    printf("%d\n", sizeof(a));
}

void unused_alias(int n) {
    int other = &n;
    printf("%d\n", n);
}

void unused_results(int *a) {
    min(a[0], a[1]);
    max(a[0], 1);
    abs(a[0] * 0.5);
    a[0] >>> 1;
}

void main() {
    assigned_to_itself(({ 1, "a" }));
    unused_alias(2);
    unused_results(({ 1, 2 }));
}
