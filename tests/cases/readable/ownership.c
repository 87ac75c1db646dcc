// Each function needs its array in another way.

// Only read, so it is a slice.
int total(int *items)
{
    int sum;
    foreach (int item : items)
        sum += item;
    return sum;
}

// Its items are written, so it is a mutable slice.
void clampAll(int *items, int limit)
{
    for (int i = 0; i < sizeof(items); i++)
        if (items[i] > limit)
            items[i] = limit;
}

// It grows, so it is a vector.
private int *squares(int count)
{
    int *found = ({});
    foreach (int n : 1 .. count)
        found += ({ n * n });
    return found;
}

// Two variables see one array, so it is counted.
private int aliased()
{
    int *first = ({ 1, 2 });
    int *second = first;

    second[0] = 7;
    first += ({ 3 });
    return first[0] + sizeof(second);
}

void main()
{
    // Its length never changes, so it is a buffer.
    int *weights = ({ 3, 40, 5 });
    clampAll(weights, 10);
    printf("%d %d %d\n", total(weights), total(squares(4)[1..]), aliased());
}
