// Calls its heir while the heir's variables are still 0.
mixed report() { return "parent"; }

mixed seen = report();
