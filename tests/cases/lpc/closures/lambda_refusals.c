// What lambda() takes of switches, catches and operators, and what it refuses.
void main()
{
    foreach (mixed *code : ({
        ({ #'switch, 1, ({}), "a", #'break }),
        ({ #'switch, 1, #'default, "a", #'break }),
        ({ #'switch, 1, ({ 1, "a" }), "a", #'break }),
        ({ #'switch, 0, ({ 0, "a" }), "zero", #'break }),
        ({ #'switch, 2, ({ 3, #'[..], 1 }), "a", #'break }),
        ({ #'switch, b"a", b"a", "bytes", #'break }),
        ({ #'switch, 1, 1, "a", #',, 2, "fell", #'break }),
        ({ #'catch, 1, 'nolog, 'nolog }),
        ({ #'catch, 1, 'reserve, -1 }),
        ({ #'catch, 1, 'limit, "a" }),
        ({ #'|, 1 }),
        ({ #'|, 1, 2, 4, 8 }),
        ({ #'+, 1, 2, 4 }),
        ({ symbol_function("if"), 0, "then", "else" }),
    })) {
        mixed result;
        printf("%O\n", catch(result = funcall(lambda(0, code)); nolog) ? "refused" : result);
    }
}
