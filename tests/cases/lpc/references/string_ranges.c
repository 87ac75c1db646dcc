// References into a string follow their characters when a neighbour changes length.
#include "show.h"

void main() {
    string a = "abcdef", old = a;
    mixed r = &(a[1..2]), s = &(a[3..4]), last = &(a[5]), twin = &(a[<1]), first = &(a[0]);
    last = 'X'; show("character", a, old, twin);
    r = "12345"; show("longer", a, r, s, last, first);
    last = 'Y'; first++; show("followed", a);
    s = ""; show("emptied", a, r, s, last);
    r[0] = 'q'; a[2] = 'w'; show("both ways", a, r);
    old = a; last = 'ä'; show("copy kept", a == "bqw345ä", old);
    a[0..0] = ""; show("direct range", r, first);
    a += "!"; r = "R"; show("appended", sizeof(a), r);
    a = "new"; last = 'k'; show("assigned", a, last);

    a = "abcdef"; &last = &(a[2]); &r = &(a[1..3]);
    r = "x"; last = 'Q'; show("inside", a);
    string *words = ({ "one", "two" });
    &r = &(words[1][0..0]); &s = &(words[1][2..2]);
    r = "TTT"; s = "O"; words[1][3] = '-'; show("item", words, r, s);
    bytes data = b"abc";
    &r = &(data[0..0]); &last = &(data[2]);
    r = b""; last = 'Z'; show("bytes", to_text(data, "ascii"));
}
