// Literals that reach arithmetic through loops, callbacks and choices are 64 bits wide.
int yes = 1;

void main()
{
    foreach (int *row : ({ ({ 70000 }), ({ 90000 }) }))
        foreach (int n : row)
            printf("%d\n", n % 100000 * 100000);
    foreach (int n : allocate(1, 80000))
        printf("%d\n", n % 100000 * 100000);
    foreach (int n : map(({ "a" }), (: 60000 :)))
        printf("%d\n", n % 100000 * 100000);
    foreach (int n : reverse(({ 1, 50000 }))[0..0])
        printf("%d\n", n % 100000 * 100000);
    for (int i = (yes ? 50000 : 1); i <= 50000; i++)
        printf("%d\n", i * i);
    printf("%d\n", (yes ? 70000 : 2) * (yes ? 70000 : 3));
    printf("%d\n", (yes ? -2147483648 : 2) / (yes ? 1 : 2) - 1);
    printf("%d\n", sort_array(({ 70000, 1 }), (: $1 % 99999 * 99999 > $2 % 99999 * 99999 :))[0]);
    printf("%d %d %d\n", yes >= __INT_MIN__, yes++ > __INT_MAX__, yes-- < __INT_MAX__);
    printf("%.0f\n", to_float((yes ? 70000 : 2) * 70000));
}
