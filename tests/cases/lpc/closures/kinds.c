// What each kind of closure says about itself, and which ones can be called, saved and bound.
#include "show.h"

int gold = 5;

int triple(int n) { return 3 * n; }

void attempt(string label, closure callee, varargs mixed *arguments)
{
    TRY(label, apply(callee, arguments));
}

void calling()
{
    attempt("a lambda's operator", #'?, 1, 2);
    attempt("the array constructor", #'({, 1, 2);
    attempt("too few operands", #'+, 1);
    attempt("too many operands", #'+, 1, 2, 3);
    attempt("a column with #'[", #'[, ([ 1: 2; 3 ]), 1, 1);
    attempt("in", #'in, 2, ({ 1, 2 }));
    check("a variable ignores arguments", funcall(#'gold, 1));
    attempt("limited", #'limited, #'+, ({ 100000 }), 1, 2);
    check("apply to a number", apply(4, ({ 1 })));
    int number;
    check("sscanf", ({ funcall(#'sscanf, "7", "%d", &number), number }));
}

void finding()
{
    check("operators", ({ symbol_function("+") == #'+, symbol_function("[<..]") == #'[<..], symbol_function("while") == #'while }));
    check("efuns", ({ symbol_function('sizeof) == #'sizeof, symbol_function("efun::sizeof") == #'sizeof }));
    check("one for the host", closurep(symbol_function("this_player")));
    check("nothing", map(({ "missing", "triple", "..", "[..<", "" }), #'symbol_function));
    check("an own function", symbol_function("triple", this_object()) == #'triple);
}

void describing()
{
    closure unbound = unbound_lambda(0, 1);
    closure *kinds = ({ #'triple, (: 1 :), #'gold, bind_lambda(unbound), lambda(0, 1), unbound });
    check("types", map(kinds, #'get_type_info, 1));
    check("objects", map(kinds, (: get_type_info($1, 2) == this_object() :)));
    check("function", ({ get_type_info(#'triple, 3), get_type_info(#'triple, 4), get_type_info(#'gold, 4) }));
    check("text", map(({ #'sizeof, #'+, #'?, #'[,>..], #'({ }), #'to_string));
    check("binding changes nothing", ({ bind_lambda(#'triple) == #'triple, bind_lambda(kinds[4]) == kinds[4] }));
    TRY("an unbound lambda has no object", to_object(unbound));
}

void saving()
{
    closure *kinds = ({ #'triple, #'gold, #'sizeof, #'+, #'[..] });
    check("saved", explode(save_value(kinds), "\n")[1]);
    closure *restored = restore_value(save_value(kinds));
    check("restored", map(({ 0, 1, 2, 3, 4 }), (: restored[$1] == kinds[$1] :)));
    check("a lambda is lost", restore_value(save_value(lambda(0, 1))));
}

void main()
{
    calling();
    finding();
    describing();
    saving();
}
