// Functions with the names of the generated code's own variables.
#pragma strong_types, rtt_checks

int entry(int n) { return n + 1; }
int this(int n) { return n + 2; }
int value(int n) { return n + 3; }
int value_2(int n) { return n + 4; }

void main() {
    int *a = ({ 0, 1 });
    switch (a[0]) {
        case 0: printf("%d\n", entry(1));
        case 1: printf("%d\n", entry(2));
    }
    printf("%d\n", this_object()->this(1));
    printf("%d\n", a[value(-3)] = a[value_2(-3)] = value(1));
}
