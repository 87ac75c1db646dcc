// Prints a label and values on one line.
string shown(mixed value) {
    if (pointerp(value)) return "({" + implode(map(value, #'shown), " ") + "})";
    if (structp(value)) return "(<" + shown(to_array(value)) + ">)";
    if (!mappingp(value)) return sprintf("%O", value);
    mixed *keys = sort_array(m_indices(value), #'>);
    return "([" + implode(map(keys, (: shown($1) + ":" + shown($2[$1, 0..<1]) :), value), " ") + "])";
}

void show(string label, varargs mixed *values) {
    printf("%s: %s\n", label, implode(map(values, #'shown), " "));
}
