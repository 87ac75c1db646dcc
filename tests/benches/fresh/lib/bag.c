// A thing that holds others, up to a weight.
inherit "/lib/thing";

private object *contents = ({});
private int capacity;

void set_capacity(int grams) { capacity = grams; }

int query_load() {
    int load;
    foreach (object thing : contents)
        load += thing->query_weight();
    return load;
}

int query_weight() { return ::query_weight() + query_load(); }

int query_value() {
    int value = ::query_value();
    foreach (int part : contents->query_value())
        value += part;
    return value;
}

int put(object thing) {
    if (query_load() + thing->query_weight() > capacity)
        return 0;
    contents += ({ thing });
    return 1;
}

object take(string name) {
    object *found = filter(contents, (: $1->id($2) :), name);
    if (!sizeof(found))
        return 0;
    contents -= found[0..0];
    return found[0];
}
