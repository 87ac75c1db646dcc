#pragma strong_types, rtt_checks
struct point { int x; };
int calls;
string name() { calls++; return "n"; }
lpctype widen(lpctype type) { type |= [float]; return type; }
void main() {
    int n; float f; int|string either; mixed any = [int|string];
    foreach (lpctype type : ({ [void], [status], [<string|int>*], [struct point], [struct mixed], [object "room/a"],
                               decltype(n + f), decltype(either), decltype(name()), decltype(({ n })),
                               decltype(n ? either : f), decltype([int]), decltype((<point>)), widen([int]) }))
        printf("%O\n", type);
    printf("%d %O %O\n", calls, any & [int|float], any | any);
    printf("%d %d %d %d\n", [int] in any, [float] in any, any == [string|int], ([ [int]: 7 ])[[status]]);
}
