// An object that has destructed itself still hands closures to efuns. Their calls give 0.
#include "show.h"

mixed *last_words(mixed items)
{
    destruct(this_object());
    return ({ map(items, (: $1 + 5 :)), filter(items, (: 1 :)) });
}

void main() { check("after", clone_object(this_object())->last_words(({ 1, 2 }))); }
