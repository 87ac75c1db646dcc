// Objects in objects: things are found by name and moved between bags, which weigh what they hold.
#define BAGS 6
#define MOVES 400000

string *kinds = ({ "torch", "rope", "dagger", "apple", "scroll", "gem", "flask" });
int seed = 37;

int roll(int n) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    return (seed >> 8) % n;
}

object make_thing(string kind) {
    object thing = clone_object("/lib/thing");
    int weight = 10 + roll(200);
    thing->configure(({ "thing", "old " + kind, kind }), weight, roll(50));
    return thing;
}

void main() {
    object *bags = ({});
    for (int i = 0; i < BAGS; i++) {
        object bag = clone_object("/lib/bag");
        bag->configure(({ "bag" }), 100, 5);
        bag->set_capacity(1500);
        bags += ({ bag });
    }
    int lost, worth;
    for (int move = 0; move < MOVES; move++) {
        string kind = kinds[roll(sizeof(kinds))];
        object thing = bags[roll(BAGS)]->take(kind) || make_thing(kind);
        object bag = bags[roll(BAGS)];
        if (!bag->put(thing)) {
            lost++;
            destruct(thing);
        }
        if (move % 10 == 0)
            worth += bag->query_value() + bag->query_weight();
    }
    printf("%d %d\n", lost, worth);
}
