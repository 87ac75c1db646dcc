// A callback by name fails once its object is gone, where a closure would give 0.
int vanish(int n) { destruct(this_object()); return n; }

void main()
{
    printf("%d\n", map(({ 7 }), "vanish", clone_object(this_object()))[0]);
    printf("%d\n", !!catch(map(({ 1, 2 }), "vanish", clone_object(this_object())); nolog));
    printf("%d\n", !!catch(filter(({ 1, 2 }), "vanish", clone_object(this_object())); nolog));
}
