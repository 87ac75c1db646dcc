// What is evaluated when, where one operand changes another.
#pragma strong_types, rtt_checks

void two_steps_in_one_expression() {
    int *a = ({ 4, 2, 1, 3 });
    mixed n = 0;
    int **rows = ({ ({ a[n++ & 1] }), ({ n }) });
    catch(a[0] |= a[<1]++ - (a[<2] += 3));
    printf("%d %d %d %d\n", a[0], a[2], rows[0][0], rows[1][0]);
}

void sscanf_finds_all_targets_first() {
    int *a = ({ 0, 0, 0 });
    int i = 0;
    sscanf("2 7", "%d %d", i, a[i]);
    printf("%d %d %d\n", a[0], a[1], a[2]);
}

void main() {
    two_steps_in_one_expression();
    sscanf_finds_all_targets_first();
}
