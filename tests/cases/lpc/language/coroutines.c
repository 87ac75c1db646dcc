#pragma strong_types, rtt_checks
int total;
mixed *log = ({});
int add(int n) { return total += n; }

async int sum(int start, int step = 2) {
    int *seen = ({ start });
    for (int n; n = yield(add(step)); ) seen += ({ n });
    foreach (int n : seen) start += yield(n);
    return start;
}
async void bump(int counter) { while (1) yield(++counter); }
async void letters(string word) { foreach (int c : word) { if (c == 'a') continue; yield(sprintf("%c", c)); } }
async void rows(mixed *table) { foreach (mixed *row : table) { yield(row[0]); yield(row[0]); } }
async int wrong() { return yield(); }
async void careful() { yield(catch(yield(1); nolog) ? "refused" : "suspended"); }
async string relay(coroutine next) { return yield("over", next); }
async int countdown(int n) { return n ? n + await(countdown(n - 1)) : yield("bottom"); }

void main() {
    coroutine c = sum(10);
    printf("%d", total);
    foreach (int given : ({ 0, 5, 0, 1, 2 })) printf(" %d", call_coroutine(c, given));
    printf(" %O\n", c);

    int counter;
    c = bump(&counter);
    call_coroutine(c); call_coroutine(c);
    printf("%d\n", counter);

    mixed any = letters("banana");
    foreach (string letter : any) write(letter);
    write("\n");

    mixed *table = ({ ({ 1 }), ({ 2 }) });
    foreach (int first : rows(table)) { printf("%d ", first); table[0][0] += 10; table[1] = ({ 9 }); }
    write("\n");

    int base = 3;
    c = async function int () : int *kept = ({ 1 }) { kept += ({ yield(base) }); return kept[1] * base + total; };
    base = 0;
    printf("%d %d\n", call_coroutine(c), call_coroutine(c, 7));

    c = wrong();
    call_coroutine(c);
    printf("%d %O\n", !!catch(call_coroutine(c, "s"); nolog), c);
    printf("%O\n", call_coroutine(careful()));

    c = relay(async function void () { yield(this_coroutine() ? "took it" : "lost"); });
    printf("%s %s\n", call_coroutine(c), call_coroutine(c, "back"));

    c = this_object()->countdown(3);
    printf("%s %d\n", call_coroutine(c), call_coroutine(c, 100));
    printf("%O %d\n", funcall(#'wrong), coroutinep(sum(1, 1)));
}
