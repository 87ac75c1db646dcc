// A value on one line, without the numbers of clones.
string brief(mixed value) {
    if (pointerp(value))
        return "({" + implode(map(value, #'brief), ", ") + "})";
    if (objectp(value))
        return explode(object_name(value), "#")[0] + (clonep(value) ? "#" : "");
    return closurep(value) ? "closure" : sprintf("%Q", value);
}

void show(string label, closure work) {
    mixed value;
    string error = catch(value = funcall(work); nolog);
    write(label + ": " + (error ? "error" : brief(value)) + "\n");
}
