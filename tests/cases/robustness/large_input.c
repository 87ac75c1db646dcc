// Large tables, long runs of operators and a long function, which macros write out here.
#define FOUR(x)      x x x x
#define MANY(x)      FOUR(FOUR(FOUR(FOUR(x))))
#define THOUSAND(x)  FOUR(MANY(x))

// A macro's argument cannot hold a bare comma.
#define WORD   "word",
#define ROW    ([ "id": 7; 1.5, "tags": ({ "a", ({}) }); ([ 1 ]) ]),
#define PAIR   -3, 'a',
#define HALF   -0.5,
#define ONE    1,
#define ENTRY  "same": 1,

int calls;

int next() { return ++calls; }

string *words = ({ THOUSAND(WORD) "last" });
mapping *rows = ({ THOUSAND(ROW) });

int *numbers() { return ({ THOUSAND(PAIR) __INT_MIN__ }); }

void tables()
{
    int *first = numbers();
    first[0] = 5;
    printf("%d %d %d %d %d\n", sizeof(first), first[0], numbers()[0], first[1], first[<1]);
    printf("%d %s\n", sizeof(words), words[<1]);

    float *floats = ({ THOUSAND(HALF) 2.0 });
    printf("%d %.1f\n", sizeof(floats), floats[0] + floats[<1]);

    rows[0]["tags"][0] = "changed";
    printf("%d %s %s %.1f %d\n", sizeof(rows), rows[0]["tags"][0], rows[1]["tags"][0],
           rows[<1]["id", 1], widthof(rows[2]["tags", 1]));

    // What is not constant is evaluated in order, and keeps its identity.
    mixed *gaps = ({ next(), THOUSAND(ONE) ({ next(), first }), next() });
    printf("%d %d %d %d\n", gaps[0], gaps[<2][0], gaps[<1], gaps[<2][1] == first);

    mapping table = ([ "first": next(), THOUSAND(ENTRY) "same": 2 ]);
    printf("%d %d %d\n", sizeof(table), table["first"], table["same"]);

    printf("%d\n", !!catch(first = ({ THOUSAND(ONE) gaps[<2] }); nolog));
}

void runs(mixed nothing)
{
    calls = 0;
    printf("%d\n", calls MANY(+ next()));
    calls = 0;
    printf("%O %d\n", nothing MANY(|| (next() == 200 && "found")) || "none", calls);
    calls = 0;
    printf("%O %d\n", 1 MANY(&& next() < 100) && "all", calls);
    printf("%O\n", 1 MANY(&& next()) && "all");
}

void long_function()
{
    int *seen = ({});
    THOUSAND(calls++; if (calls % 256 == 0) seen += ({ calls });)
    printf("%d %d\n", sizeof(seen), seen[<1]);
}

void main()
{
    tables();
    runs(0);
    calls = 0;
    long_function();
}
