// What every thing of luggage.c has.
private string *ids = ({});
private int weight, value;

void configure(string *names, int grams, int coins) {
    ids = names;
    weight = grams;
    value = coins;
}

int id(string name) { return member(ids, name) >= 0; }
int query_weight() { return weight; }
int query_value() { return value; }
