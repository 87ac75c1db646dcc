// A callback that writes to the collection: `filter` takes the items only after the last call.
void show(string label, int *items)
{
    write(label + ": " + implode(map(items, #'to_string), " ") + "\n");
}

int *numbers;

int odd_then_scale(int n, int *items)
{
    items[0] *= 10;
    return n % 2;
}

void main()
{
    numbers = ({ 1, 2, 3, 4 });
    show("filter, an earlier item", filter(numbers, (: numbers[0] += 10; return $1 % 2; :)));
    numbers = ({ 1, 2, 3, 4 });
    show("filter, a later item", filter(numbers, (: numbers[<1]++; return $1 % 2; :)));
    numbers = ({ 1, 2, 3, 4 });
    show("map", map(numbers, (: numbers[0] += 10; numbers[<1]++; return $1; :)));

    int *own = ({ 1, 2, 3, 4 });
    show("filter, a local", filter(own, (: own[0] += 10; return $1 % 2; :)));
    int *passed = ({ 1, 2, 3, 4 });
    show("filter, an argument", filter(passed, #'odd_then_scale, passed));

    mapping table = ([ "a": 1 ]);
    write("filter, a mapping: " + filter(table, (: table[$1] = 5 :))["a"] + "\n");
    table = ([ "a": 1 ]);
    write("filter_indices: " + filter_indices(table, (: table[$1] = 5 :))["a"] + "\n");

    object *objects = ({ clone_object("/changed_by_callback"), this_object() });
    write("destructed: " + intp(filter(objects, (: $1 == this_object() || !destruct($1) :))[0]) + "\n");
}
