// The caller changes everything in sight each time that the coroutine suspends.
#pragma strong_types, rtt_checks
struct point { int x; };
int total = 1, *shared = ({ 1, 2, 3 });
mapping table = ([]);
string text = "a";
int pair(int a, int b) { return a * 100 + b; }

async void work(int *given, varargs int *rest) {
    int *own = ({ 4, 5, 6 });
    struct point p = (<point> 1);
    total += yield();
    printf("%d %d\n", total + yield(), pair(total, yield()));
    own[yield() % 3] = yield();
    shared[0] = shared[1] + yield();
    table[yield()] = ({ shared[0], yield(), total });
    p.x += yield() || total;
    text = text + yield() + text;
    foreach (int item : shared) own += ({ item + yield() });
    for (int i = 0; i < sizeof(given); i++) given[i] += yield();
    do own = map(own, (: $1 + $2 :), yield()); while (yield() % 2 == 0);
    printf("%s %d %s %d %d\n", implode(map(own + shared + rest, #'to_string), " "), p.x, text, given[1], sizeof(table));
}

void main() {
    coroutine running = work(({ 7, 8 }), 9);
    for (int round; running; round++) {
        call_coroutine(running, round);
        total += 10;
        shared[1]++;
        text += ".";
    }
}
