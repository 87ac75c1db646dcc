// Rows of mixed values in a global heap: timers call closures, which set further timers.
#define MONSTERS 500
#define EVENTS 600000

#define WHEN 0
#define ACTION 1
#define WHO 2

mixed *heap = ({});
int *health = allocate(MONSTERS, 100);
int now, serial, deaths;
int seed = 41;

int roll(int n) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    return (seed >> 8) % n;
}

void swap(int i, int j) {
    mixed *timer = heap[i];
    heap[i] = heap[j];
    heap[j] = timer;
}

// The serial keeps timers of the same moment in order.
void schedule(int delay, closure action, int who) {
    heap += ({ ({ (now + delay) << 24 | serial++, action, who }) });
    for (int i = sizeof(heap) - 1; i > 0 && heap[i][WHEN] < heap[(i - 1) / 2][WHEN]; i = (i - 1) / 2)
        swap(i, (i - 1) / 2);
}

mixed *next_timer() {
    mixed *first = heap[0];
    heap[0] = heap[<1];
    heap = heap[..<2];
    int i, child;
    while ((child = 2 * i + 1) < sizeof(heap)) {
        if (child + 1 < sizeof(heap) && heap[child + 1][WHEN] < heap[child][WHEN])
            child++;
        if (heap[i][WHEN] < heap[child][WHEN])
            break;
        swap(i, child);
        i = child;
    }
    return first;
}

void fight(int who);

void respawn(int who) {
    health[who] = 100;
    schedule(1 + roll(20), #'fight, who);
}

void rest(int who) {
    health[who] = min(100, health[who] + 15);
    schedule(5, health[who] < 40 ? #'rest : #'fight, who);
}

void fight(int who) {
    health[who] -= roll(35);
    if (health[who] <= 0) {
        deaths++;
        schedule(300, #'respawn, who);
    } else {
        schedule(2, health[who] < 20 ? #'rest : #'fight, who);
    }
}

void main() {
    foreach (int who : MONSTERS)
        respawn(who);
    for (int event = 0; event < EVENTS; event++) {
        mixed *timer = next_timer();
        now = timer[WHEN] >> 24;
        funcall(timer[ACTION], timer[WHO]);
    }
    printf("%d %d\n", now, deaths);
}
