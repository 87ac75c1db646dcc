// An Arr file is an object to LPC.
#define SHAPES "parts/shapes.arr"

void main() {
    mixed *turned = SHAPES->rotated(({ 1, 2.5 }), ({ 7, "seven" }));
    printf("%d %.1f\n", "/parts/stats.arr"->total(({ 4, 5 })), SHAPES->mean(({ 1, 2 })));
    printf("%.1f %.1f %s\n", turned[0][0], turned[0][1], turned[1]);
    printf("%d %d\n", SHAPES->call("a", ([ "b": 2, "c": 1 ]))["ab"], SHAPES->values());
    printf("%d %d\n", sizeof(SHAPES->queue(({ 1 }))), SHAPES->missing());
    SHAPES->create(3);
    write(catch(SHAPES->mean()));
    write(catch(SHAPES->call("a", ([ "b": 300 ]))));
    write(catch(SHAPES->rotated(({ 1 }), 0)));
    write(catch(SHAPES->bump(1)));
}
