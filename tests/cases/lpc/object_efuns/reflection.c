// Asking objects about their functions, variables and inherits.
#include <functionlist.h>
#include <inherit_list.h>
#include "show.h"

int open = 7;
private string closed = "shut";

static int static_one() { return 1; }
protected int protected_one() { return 1; }
private int private_one() { return 1; }

void functions(object joined)
{
    string *names = ({ "static_one", "protected_one", "private_one", "missing" });
    check("own", map(names, (: function_exists($1) :)));
    check("own, hidden", map(names, (: function_exists($1, NAME_HIDDEN) :)));
    check("inherited", function_exists("kind_from_root", joined));
    check("a prototype", function_exists("promised", find_object("/lib/root")));
    object first = load_object("/lib/first");
    check("static elsewhere", ({ function_exists("quiet", first), function_exists("quiet", first, NAME_HIDDEN) }));
    check("file", function_exists("count", joined, FEXISTS_FILENAME));
    check("line", function_exists("count", joined, FEXISTS_LINENO));
    check("all", function_exists("count", joined, FEXISTS_ALL));

    check("list", functionlist(first));
    check("by name, with flags", functionlist("/lib/first", RETURN_FUNCTION_NAME | RETURN_FUNCTION_FLAGS));
    check("without static ones", functionlist(first, RETURN_FUNCTION_NAME | TYPE_MOD_STATIC));
    check("types and parameters", functionlist(load_object("/lib/item"), RETURN_FUNCTION_TYPE | RETURN_FUNCTION_NUMARG));
    check("not inherited", functionlist(load_object("/lib/behind"), RETURN_FUNCTION_NAME | NAME_INHERITED));
    TRY("not loaded", functionlist("/lib/agent"));
}

void variables(object joined)
{
    check("own", map(({ "open", "closed", "missing" }), (: variable_exists($1) :)));
    check("elsewhere", map(({ "roots", "words", "secret" }), #'variable_exists, joined));
    check("elsewhere, hidden", map(({ "words", "secret" }), #'variable_exists, joined, NAME_HIDDEN));
    check("list", variable_list(joined));
    check("in full", variable_list(joined, RETURN_FUNCTION_FLAGS | RETURN_FUNCTION_TYPE | RETURN_VARIABLE_VALUE));
    check("saved ones", variable_list(joined, RETURN_FUNCTION_NAME | TYPE_MOD_NOSAVE));
    check("closures", map(({ "open", quote("closed"), 1, "missing", 9 }), (: funcall(symbol_variable($1)) :)));
    check("the same closure", symbol_variable("open") == #'open);
}

void inherits(object joined)
{
    check("flat", inherit_list(joined));
    check("tree", inherit_list(joined, INHLIST_TREE));
    check("tagged", inherit_list(joined, INHLIST_TAG_VIRTUAL));
    check("none", inherit_list());
}

void main()
{
    object joined = load_object("/lib/joined");
    functions(joined);
    variables(joined);
    inherits(joined);
}
