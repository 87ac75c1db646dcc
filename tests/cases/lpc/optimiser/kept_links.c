// References that a typed array or a spread must keep, and a coroutine that waits in a large literal.
void set(mixed x) { x = 9; }
mixed id(mixed x) { return x; }

async mixed many()
{
    return ({
        "x" + id(00), "x" + id(01), "x" + id(02), "x" + id(03), "x" + id(04),
        "x" + id(10), "x" + id(11), "x" + id(12), "x" + id(13), "x" + id(14),
        "x" + id(20), "x" + id(21), "x" + id(22), "x" + id(23), "x" + id(24),
        "x" + id(30), "x" + id(31), "x" + id(32), "x" + id(33), "x" + id(34),
        "x" + id(40), "x" + id(41), "x" + id(42), "x" + id(43), "x" + id(44),
        "x" + id(50), "x" + id(51), "x" + id(52), "x" + id(53), "x" + id(54),
        "x" + id(60), "x" + id(61), "x" + id(62), "x" + id(63), "x" + id(64),
        "x" + id(70), "x" + id(71), "x" + id(72), "x" + id(73), "x" + id(74),
        "x" + id(80), "x" + id(81), "x" + id(82), "x" + id(83), "x" + id(84),
        "x" + id(90), "x" + id(91), "x" + id(92), "x" + id(93), "x" + id(94),
        "x" + id(100), "x" + id(101), "x" + id(102), "x" + id(103), "x" + id(104),
        "x" + id(110), "x" + id(111), "x" + id(112), "x" + id(113), "x" + id(114),
        yield(1),
    });
}

void main()
{
    int x = 1;
    mixed *sum = ({ 0 }) + ({ &x });
    x = 9;
    printf("%d\n", sum[1]);

    mixed items = ({ 1 });
    mixed first = &(items[0]);
    set(items...);
    printf("%d\n", first);

    int y = 1;
    mixed *cut = ({ &y });
    cut = cut + ({ 2 });
    y = 9;
    printf("%d\n", cut[0]);

    coroutine waiting = many();
    call_coroutine(waiting);
    printf("%s\n", call_coroutine(waiting, "last")[<1]);
}
