// Arrays that the optimiser might take for shared when they are not, or the other way round.
#pragma strong_types, rtt_checks

void allocated_rows_stay_apart() {
    int **rows = allocate(({ 2, 2 }), 7);
    rows[1] |= ({ 1 });
    rows[0][0] = 0;
    rows[1] = rows[1][0..1];
    foreach (int *row : rows) printf("%d %d\n", row[0], row[1]);
}

void allocated_rows_stay_apart_when_shared() {
    int **rows = allocate(({ 2, 2 }), 7);
    int *first = rows[0];
    mixed *holder = ({ first });
    holder[0][0] = 1;
    foreach (int *row : rows) printf("%d %d\n", row[0], row[1]);
}

void innermost_allocated_rows_stay_apart() {
    int ***cube = allocate(({ 2, 2, 2 }), 3);
    mixed *holder = ({ cube[0][0] });
    holder[0][1] = 1;
    foreach (int **rows : cube)
        foreach (int *row : rows) printf("%d %d\n", row[0], row[1]);
}

void main() {
    allocated_rows_stay_apart();
    allocated_rows_stay_apart_when_shared();
    innermost_allocated_rows_stay_apart();
}
