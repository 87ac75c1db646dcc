// Saved values and objects, hashes and times, at their edges.
#include "table.h"

struct point { int x; mixed y; };

int gold = 5;
private string *names = ({ "a" });
nosave int scratch = 1;
static int old_scratch = 2;
mixed alias = names;
float weight;
object owner = this_object();

void saving()
{
    mapping shared = ([]);
    mixed at = to_struct(({ 1, "a" }));
    mixed *ring = ({ 0 });
    ring[0] = ring;
    cross(#'save_value, ({ 1.5, -0.1, 0.0, 'a, "é\r\n", b"a\xff\"", #'+ }), ({ -1, 0, 1, 2 }));
    each(#'save_value, ({ ({ 1, 3 }), ({ 1, 4 }), ({ 1, -2 }), "\0\x01\a\b\t\x0b\f\e\x7f\u0080😀'", 1.0e300,
        ({ ''({ 1 }) }), #'sizeof, #'[..], #'saving, #'gold, this_object(),
        ({ ({ at, at, shared, shared, ({}), ({}) }) }), ([: 0 ]), ([ this_object(): 1 ]), ([ 1: this_object() ]),
        ({ ({ #'saving, #'saving, #'+, #'+ }) }), ({ ({ alias, quote(alias) }) }) }));
    write(save_value(ring));
    ring = restore_value(save_value(ring));
    write(render(({ ring[0] == ring, restore_value(save_value((<point> 1, ({ 2 })))) })) + "\n");
    each(#'save_value, ({ to_struct(([ "a": 1 ])), to_struct(({ 1 })),
        ({ ({ #'-, #'({, #'([, #',, #'negate, #'[,] }) }) }));
    each(#'restore_value, ({ "", "1", "1\n2\n", "#3:2\n", "#9:2\n1\n", "#x\n1\n", "-", " 1", "1x\n", "+1\n",
        "99999999999999999999\n", "1.5\n", "1.5=1:c0000000\n", "#1:0\n1.500000000000e+00=1:60000000\n",
        "#3:2\n-0x1.8p-1\n", "#3:2\n1e3\n",
        "#3:2\n\"a\rb\"\n", "#3:2\n\"\\q\\0\\x41\\u00e9\\e\\101\"\n", "#3:2\n\"a\nb\"\n", "#0:2\n\"a\\n\\t\rb\"\n",
        "#3:2\nb\"a\\n\\xff\"\n", "#3:2\n(<\"point saving_edges.c #2 y,z,x\",1,2,3,>)\n",
        "#3:2\n(<\"anonymous anonymous #0 a\",1,>)\n", "#3:2\n(<\"point other.c #2 x,y\",1,2,>)\n",
        "#3:2\n#l:saving\n","#3:2\n#v:gold\n", "#3:2\n([1:2,3:4;5,])\n", "#3:2\n([1:2,1:3,])\n", "#3:2\n([1:2])\n",
        "#3:2\n<1>\n", "#3:2\n({<2>=({1,}),<2>,})\n", "#3:2\n({<1>=5,<1>,})\n",
        "#3:2\n({,})\n", "#3:2\n#e:nothing\n", "#3:2\n#l:nothing\n", "#3:2\n#2:({1,})\n",
        "#3:2\n(<\"point saving_edges.c #0\",1,2,>)\n", "#3:2\n(<\"point\",1,>)\n", "#3:2\n(<\"point\",1,2,3,>)\n",
        "#3:2\n(<\"point\",\"a\",>)\n", "#3:2\n(<\"none\",1,>)\n", "#3:2\n([:-1])\n", "({1,})x" }));
}

void objects_saved()
{
    write(save_object());
    write(save_object(0));
    foreach (string text : ({ "#3:2\ngold 7\nscratch 9\nunknown ({1,})\n", "#3:2\nnames <1>=({\"b\",})\nalias <1>\n",
        "#3:2\n", "#3:2\ngold 1\ngold 2\n", "#3:2\ngold\n" })) {
        each(#'restore_object, ({ text }));
        write(render(({ gold, names, scratch, alias == names, weight, objectp(owner) })) + "\n");
    }
}

void hashes()
{
    cross(#'md5, ({ "é", ({ 97, 256 + 98 }), ({ "a" }) }), ({ ({}), 2, 0 }));
    each(#'sha1, ({ b"", ({ "a", 3 }) }));
    each(#'hash, ({ ({ 1, "a" }), ({ 6, "a", 2 }), ({ 0, "a" }), ({ 1, "a", 0 }) }));
    each(#'crypt, ({ ({ "secret", "ab" }), ({ "secret", "abXYZ" }), ({ b"longer than eight", "./" }),
        ({ "a", "$1$salt$" }), ({ "a", "$6$salt$" }), ({ "a", "!!" }) }));
    each(#'md5_crypt, ({ ({ "secret", "ab" }), ({ "secret", "abcdefghijk" }), ({ "secret", "$apr1$abc$x" }),
        ({ "secret", "$1$abc$x" }) }));
}

// Local time is made from its fields, so that the output is the same in every time zone.
void times()
{
    each(#'gmtime, ({ 0, -1, 951782400, 253402300800, ({ ({ 86400, 5 }) }), ({ ({ 1 }) }), __INT_MAX__ }));
    int new_year = mktime(({ 5, 4, 1, 1, 0, 2005, 0, 0, -1 }));
    write(render(({ ctime(new_year), ctime(({ new_year, 5 })), strftime(new_year),
        strftime("", new_year, 0) })) + "\n");
    write(render(localtime(mktime(({ 61, -1, 25, 0, 14, 2023, 9, 9, -1 })))[..7]) + "\n");
    foreach (string format : ({ "%a %A %b %B %c|%C %d %D %e %F %g %G %h %H %I %j %k %l %m %M",
                                "%n%p %P %r %R %S %t%T %u %U %V %w %W %x %X %y %Y %%",
                                "%-d %_m %0e %^a %#b %5d %10A %Ey %Od %v %+ %q é %" }))
        write(render(strftime(format, new_year)) + "\n");
    each(#'mktime, ({ ({ ({ 1 }) }) }));
    each(#'strftime, ({ ({ 0, 0 }), ({ "%Y", -1 }) }));
}

void main()
{
    saving();
    objects_saved();
    hashes();
    times();
}
