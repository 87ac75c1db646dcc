// Calls efuns with rows of arguments and prints each call with its result.

string name_of(closure function_closure)
{
    return get_type_info(function_closure, 4) || explode(to_string(function_closure)[2..], " ")[0];
}

// One line for any value. Mapping rows are sorted, as their order is not defined.
string render(mixed value)
{
    if (pointerp(value))
        return "({" + implode(map(value, #'render), ",") + "})";
    if (floatp(value))
        return sprintf("%.15gf", value);
    if (bytesp(value))
        return "b" + sprintf("%Q", value);
    if (closurep(value))
        return "#'" + name_of(value);
    if (structp(value))
        return "(<" + get_type_info(value, 1) + ">" + render(mkmapping(value)) + ")";
    if (!mappingp(value))
        return sprintf("%#Q", value);
    string *rows = ({});
    foreach (mixed key : m_indices(value))
        rows += ({ render(key) + ":" + implode(map(m_entry(value, key), #'render), ";") });
    return "([" + implode(sort_array(rows, #'>), ",") + "])";
}

// A row that is not an array is the only argument.
void each(closure efun_closure, mixed *rows)
{
    foreach (mixed row : rows) {
        mixed *arguments = pointerp(row) ? row : ({ row });
        string call = name_of(efun_closure) + "(" + render(arguments)[2..<3] + ")";
        mixed result;
        string error = catch(result = apply(efun_closure, arguments); nolog);
        write(call + " = " + (error ? "error" : render(result)) + "\n");
    }
}

// Every first argument with every row of further ones.
void cross(closure efun_closure, mixed *firsts, mixed *rows)
{
    foreach (mixed first : firsts)
        foreach (mixed row : rows)
            each(efun_closure, ({ ({ first }) + (pointerp(row) ? row : ({ row })) }));
}
