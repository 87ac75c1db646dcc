// A parent and another object get references that their own text does not foresee.
inherit "lib/till";

void add(mixed n) { n += 5; write(report() + "\n"); }

void main()
{
    add(&takings);
    add(&(drawer[0]));
    double(&takings);
    write(report() + "\n");

    int n = 50;
    clone_object(__DIR__ "lib/till")->clamp(&n);
    printf("%d\n", n);
    funcall(#'double, &n);
    printf("%d\n", n);
}
