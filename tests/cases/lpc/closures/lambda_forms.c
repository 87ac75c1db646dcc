// The operators of lambda() at their edges: few operands, references, targets and bad code.
#include "show.h"

struct Point { int x; int y; };

int total;
mixed *table = ({ 1, ({ 2, 3 }) });

void increment(mixed number) { number++; }
int is_external() { return extern_call(); }

// Tells code that lambda() refuses from code that fails when it runs.
void run(string label, mixed code, varargs mixed *arguments)
{
    closure compiled;
    mixed result;
    if (catch(compiled = lambda(({ 'a, 'b }), code); nolog))
        write(label + " is refused\n");
    else if (catch(result = apply(compiled, arguments); nolog))
        write(label + " fails\n");
    else
        check(label, result);
}

void few_operands()
{
    run("empty sequence", ({ #', }));
    run("empty and", ({ #'&& }));
    run("empty or", ({ #'|| }));
    run("empty if", ({ #'? }));
    run("only a default", ({ #'?, 5 }));
    run("return nothing", ({ #'return }));
    run("empty array", ({ #'({ }));
    run("empty mapping", ({ #'widthof, ({ #'([ }) }));
    run("keys alone", ({ #'([, ({ 1 }), ({ 3 }) }));
    run("foreach without a body", ({ #'foreach, 'i, 3 }));
    run("two quotes", ({ #'unquote, ''({ 1 }) }));
}

void bad_code()
{
    run("no function", ({}));
    run("a number as the function", ({ 1 }));
    run("too few operands", ({ #'+, 1 }));
    run("too many operands", ({ #'+, 1, 2, 3 }));
    run("too few for an efun", ({ #'sizeof }));
    run("break outside a loop", ({ #'break }));
    run("continue outside a loop", ({ #'continue }));
    run("an argument to a variable", ({ #'total, 1 }));
    run("a value before its assignment", ({ #'=, 'z, 'z }));
    run("two updates", ({ #'+=, 'a, 1, 'a, 2 }));
    run("a constant as a target", ({ #'=, 5, 1 }));
    run("a reference to a constant", ({ #'increment, ({ #'&, 5 }) }));
    run("uneven rows", ({ #'([, ({ 1, 2 }), ({ 3 }) }));
    run("a short arm", ({ #'switch, 1, ({ 1 }), 5 }));
    run("a label twice", ({ #'switch, 1, ({ 1, 1 }), 5, #'break }));
    run("an unknown catch modifier", ({ #'catch, 1, 'loudly }));
    run("bad operands", ({ #'-, "a", 1 }));
    mixed *numbers = ({ 1 }), *twice = ({ 'a, 'a });
    TRY("a number as a parameter", lambda(numbers, 1));
    TRY("a parameter twice", lambda(twice, 1));
}

void targets()
{
    run("several assignments", ({ #'=, 'a, 1, 'b, ({ #'+, 'a, 1 }) }));
    foreach (closure update : ({ #'-=, #'*=, #'/=, #'%=, #'&=, #'|=, #'^=, #'<<=, #'>>=, #'>>>= }))
        run(sprintf("%O", update), ({ #'({, ({ update, 'a, 3 }), 'a }), 14);
    run("or-assign", ({ #'({, ({ #'||=, 'a, 3 }), ({ #'||=, 'a, 4 }), 'a }));
    run("and-assign", ({ #'({, ({ #'&&=, 'a, 3 }), ({ #'&&=, 'b, 4 }), 'a, 'b }), 1, 0);
    run("a bare global", ({ #'=, #'total, 4 }));
    run("a step on a global", ({ #'({, ({ #'--, ({ #'total }) }), ({ #'total }) }));
    run("deep in a global", ({ #'+=, ({ #'[<, ({ #'[, ({ #'table }), 1 }), 1 }), 10 }));
    check("the global", table);
    run("an item of a call's result", ({ #',, ({ #'=, ({ #'[, ({ #'funcall, 'a }), 0 }), 9 }), 'a }), ({ 1 }));
    run("a column with #'[", ({ #'[, 'a, 1, 1 }), ([ 1: 2; 3 ]));
    run("a struct", ({ #'to_array, ({ #'(<, (<Point>), 7 }) }));
    run("a member", ({ #'->, 'a, 1 }), (<Point> 4, 5));
    run("assigning a member", ({ #',, ({ #'=, ({ #'->, 'a, 0 }), 6 }), ({ #'to_array, 'a }) }), (<Point> 4, 5));
}

void references()
{
    run("by value", ({ #',, ({ #'increment, 'a }), 'a }), 1);
    run("a local", ({ #',, ({ #'increment, ({ #'&, 'a }) }), 'a }), 1);
    run("an item", ({ #',, ({ #'increment, ({ #'&, ({ #'[, 'a, 0 }) }) }), 'a }), ({ 1 }));
    run("a global", ({ #',, ({ #'increment, ({ #'&, #'total }) }), ({ #'total }) }));
    run("sscanf", ({ #'({, ({ #'sscanf, "1 2", "%d %d", 'new, #'total }), 'new, ({ #'total }) }));
    run("foreach", ({ #',, ({ #'foreach, 'x, ({ #'&, 'a }), ({ #'++, 'x }) }), 'a }), ({ 1, 2 }));
    run("foreach on a mapping", ({ #',, ({ #'foreach, ({ 'k, 'v }), ({ #'&, 'a }), ({ #'+=, 'v, 'k }) }), 'a }), ([ 1: 2 ]));
    int number = 1;
    funcall(lambda(({ 'n }), ({ #'++, 'n })), &number);
    check("into a lambda", number);
}

void control()
{
    mixed *words = ({ #'switch, 'a, ({ "a", "b" }), 1, #'break, "c", 2, #',, ({ 0 }), 3, #'break });
    foreach (mixed word : ({ "b", "c", 0, "z", 1.5 }))
        run("switch on " + word, words, word);
    run("columns", ({ #',, ({ #'foreach, ({ 'k, 'v, 'w }), 'a, ({ #'=, 'b, ({ #'({, 'k, 'v, 'w }) }) }), 'b }), ([ 1: 2; 3 ]));
    run("characters", ({ #',, ({ #'foreach, 'c, "ab", ({ #'+=, 'a, 'c }) }), 'a }));
    run("return through catch", ({ #',, ({ #'catch, ({ #'return, 4 }) }), 5 }));
    run("catch with modifiers", ({ #'catch, ({ #'raise_error, "Oh\n" }), 'nolog, 'reserve, 5000 }));
    run("an own function is a local call", ({ #'is_external }));
    run("an unbound lambda inside", ({ unbound_lambda(0, 3) }));
}

void main()
{
    few_operands();
    bad_code();
    targets();
    references();
    control();
}
