// Prints whether an expression gives a value, or else the start of its error.
#define OUTCOME(label, expression) outcome(label, catch(expression; nolog))

void outcome(string label, string error)
{
    write(label + ": " + (error ? explode(explode(error, "\n")[0], ":")[0] : "fine") + "\n");
}
