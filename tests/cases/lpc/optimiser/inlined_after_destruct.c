// The callbacks of an object that has destructed itself give 0, also where they are inlined.
mixed *last_words()
{
    destruct(this_object());
    return ({
        map(({ 1, 2 }), (: $1 + 5 :))[1],
        map(({ 1, 2 }), (: "n" + $1 :))[1],
        sizeof(filter(({ 1, 2 }), (: 1 :))),
    });
}

void main() { printf("%d %d %d\n", clone_object(this_object())->last_words()...); }
