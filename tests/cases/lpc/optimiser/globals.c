// Globals and closure contexts are read and changed where they lie, without a copy.
#pragma strong_types, save_types, rtt_checks
#include "show.h"

int *queue = ({ 1, 2, 3 });
int *late;
int **grid;
float *weights;
string log = "a";
string word;
mapping counts = ([]);
mapping wide = ([ "k": 1; 2 ]);
mixed anything;

int replace_queue() { queue = ({ 7, 8, 9 }); return 1; }
int replace_grid() { grid = ({ ({ 1 }), ({ 2 }) }); return 1; }
string replace_counts() { counts = ([ "new": 1 ]); return "new"; }

void arrays()
{
    int *alias = queue;
    queue += ({ 4 });
    queue[0] = 10;
    check("appending leaves an alias", ({ queue, alias }));
    alias = queue;
    queue = queue[1..];
    queue[0]++;
    check("so does a range", ({ queue, alias }));
    queue += queue;
    queue -= ({ 4 });
    queue *= 2;
    check("operators", queue);
    check("an index that replaces the array", queue[replace_queue()]);
    queue = ({ 1, 2, 3 });
    queue[replace_queue()] = 5;
    check("and as a target", queue);
    TRY("no array yet", late[0]);
    TRY("no array to write to", late[0] = 1);
    check("size of none", sizeof(late));
    TRY("beyond the end", queue[3] += 1);
    queue[0] = __INT_MAX__;
    TRY("overflow", queue[0]++);
    if (catch(queue[0] += 1; nolog))
        check("overflow changes nothing", queue[0] == __INT_MAX__);
    weights = allocate(2, 1.5);
    weights[0] *= 3.0;
    weights[1] += 1;
    weights[<1]--;
    if (catch(weights[0] /= 0.0; nolog))
        check("floats", weights);
}

void nests()
{
    grid = allocate(({ 2, 2 }));
    int *row = grid[1];
    grid[1][0] = 5;
    grid[1][1] += grid[1][0];
    grid[<2][<1]--;
    check("rows are shared", ({ grid, row }));
    grid[replace_grid()][0] = 6;
    check("the indices come first", ({ grid, row }));
    grid[0] = 0;
    if (catch(grid[0][0] = 1; nolog))
        check("no row", grid);
    anything = ({ "word", ([ "a": ({ 1 }) ]) });
    anything[0][0] = 'W';
    anything[0][1]++;
    anything[1]["a"][0] += 2;
    anything[1]["a"] += anything[1]["a"];
    anything[1]["b"]++;
    check("mixed", anything);
    anything = ({ 0, 1 });
    anything[0] = anything;
    anything[0][0][1] = 2;
    check("an array within itself", anything[1]);
    anything[0] = 0;
}

void strings()
{
    string before = log;
    log += log;
    log += 12;
    log = log[1..];
    log -= "1";
    log *= 2;
    check("log", ({ log, before, log[0], sizeof(log) }));
    word = "a word that is too long to be inline";
    before = word;
    word[0] = 'A';
    word += "!";
    check("word", ({ word, before, "a word that is too long to be inline" }));
}

void mappings()
{
    mapping alias = counts;
    counts["a"]++;
    counts["b"] += 2;
    counts["list"] = ({ 1 });
    int *list = counts["list"];
    counts["list"] += ({ 2 });
    counts += ([ "c": 1.5 ]);
    counts["c"]++;
    counts -= ([ "a" ]);
    check("in place", ({ alias, list }));
    check("a key that replaces the mapping", member(counts, replace_counts()));
    wide["k", 1] += wide["k", 0];
    check("columns", wide);
    mixed inferred = ([]);
    TRY("counting from the end", inferred[<1]);
    TRY("and as a target", inferred[<1] = 1);
}

void contexts()
{
    int *seen = ({});
    string text = "";
    mixed count = 0.5;
    closure note = function mixed (int n) {
        seen += ({ n });
        seen[0]++;
        text += n;
        count++;
        queue += ({ n });
        return ({ seen[0], sizeof(seen), text, count, queue[<1] });
    };
    funcall(note, 1);
    check("context", funcall(note, 2));
}

void main()
{
    arrays();
    nests();
    strings();
    mappings();
    contexts();
    mixed text = "aéb", number = 98;
    check("member", ({ member("ab", number), member("aéb", number), member(text, number),
                       member("ab", -1), member(queue, 8), member(queue, 8.0) }));
    TRY("member of 0", member(late, 1));
    TRY("root", ({ sqrt(4), floor(-1.5), max(number, 3), min(number, 3.5) }));
    TRY("no root", sqrt(-1.0));
}
