// Work that must take about ten times as long at ten times the size: scaling WORKLOAD SIZE.
#pragma strong_types

#define ROUNDS 100

private int *multiples(int count, int step)
{
    int *items = allocate(count);
    for (int i = 0; i < count; i++)
        items[i * 7919 % count] = i * step;
    return items;
}

private int append(int size)
{
    int *items = ({});
    for (int i = 0; i < size; i++)
        items += ({ i });
    return sizeof(items) + items[<1];
}

private int take_from_front(int size)
{
    int *items = multiples(size, 1);
    int sum = 0;
    while (sizeof(items)) {
        sum += items[0];
        items = items[1..];
    }
    return sum;
}

private int set_operators(int size)
{
    int *a = multiples(size, 1000), *b = multiples(size, 2000);
    return sizeof(a - b) + sizeof(a & b) + sizeof(a | b) + sizeof(a ^ b);
}

private int index_non_ascii(int size)
{
    string text = "aé€🐉" * (size / 4);
    int sum = 0;
    for (int i = 0; i < sizeof(text); i++)
        sum += text[i];
    return sum;
}

private int delete_from_mapping(int size)
{
    mapping table = ([]);
    int sum = 0;
    for (int i = 0; i < size; i++)
        table[i] = i;
    for (int i = 0; i < size; i++) {
        m_delete(table, i);
        sum += sizeof(table);
    }
    return sum;
}

private int work(string workload, int size)
{
    switch (workload) {
    case "append":              return append(size);
    case "take_from_front":     return take_from_front(size);
    case "set_operators":       return set_operators(size);
    case "index_non_ascii":     return index_non_ascii(size);
    case "delete_from_mapping": return delete_from_mapping(size);
    }
    raise_error("No workload is called " + workload + ".\n");
    return 0;
}

void main(string *args)
{
    int answer;
    for (int round = 0; round < ROUNDS; round++)
        answer = work(args[0], to_int(args[1]));
    write(answer + "\n");
}
