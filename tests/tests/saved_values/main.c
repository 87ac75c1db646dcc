// Makes a random value for each seed and prints its saved text. If the input has a text for that
// seed, it must restore to an equal value, with the same parts shared.
//
// The input is a line with the first seed and the count, and then perhaps a line for each text.
#pragma strong_types

struct point { int x; mixed tag; };
struct place (point) { string name; };
struct nothing {};

private int state, marks;
// The containers made so far, which later ones may share.
private mixed *made;
private mapping numbers;

private int roll(int bound)
{
    state = (state * 1103515245 + 12345) % 2147483648;
    return (state >> 8) % bound;
}

private mixed one_of(mixed *choices) { return choices[roll(sizeof(choices))]; }

private string text()
{
    string result = "";
    for (int left = roll(7); left > 0; left--)
        result += one_of(({ "a", "Zq", " ", "\"", "\\", "\n", "\r", "\t", "\e", "\x01", ",", ":", ";", "})", "<1>", "#",
            "é", "漢", "\U0001f600", "0" }));
    return result;
}

private mixed key()
{
    switch (roll(6)) {
    case 0: return roll(2001) - 1000;
    case 1: return one_of(({ __INT_MAX__, __INT_MIN__, 0, 4294967296 }));
    case 2: return (roll(2001) - 1000.5) / 7 * one_of(({ 1.0, 1.0e-300, 1.0e300 }));
    case 3: return to_bytes(map(allocate(roll(4)), (: roll(256) :)));
    case 4: return quote(roll(2) ? "s" + text() : quote("twice"));
    }
    return text();
}

public int callee() { return 1; }

// An array with references to its own items, to ranges, to a variable or into a mapping.
// None is to a range of a string: the driver aborts when it restores one.
private mixed *with_references(mixed item)
{
    mixed *variable = ({ #'&, 'x }), *first = ({ #'&, ({ #'[, 'a, 0 }) });
    mixed *code = one_of(({
        ({ variable, 1, variable }),
        ({ 'a, first }),
        ({ first, first, 'a }),
        ({ 'a, ({ #'&, ({ #'[..], 'a, 1, 2 }) }) }),
        ({ 'm, ({ #'&, ({ #'[, 'm, "here" }) }) }),
        ({ 'm, ({ #'&, ({ #'[, 'm, "absent" }) }) }),
        ({ ({ #'([, ({ 1, variable }) }), variable }),
    }));
    return funcall(lambda(({ 'x, 'a, 'm }), ({ #'({ }) + code), roll(9), ({ 1, 2, 3, item }),
        ([ "here": 5 ]));
}

private mixed value(int depth)
{
    mixed result;
    switch (depth ? roll(13) : roll(3)) {
    case 0..1: return key();
    case 2: return one_of(({ #'callee, #'state, #'sizeof, #'+, #'[..<], #',, #'while,
        to_lpctype("int|string*"), to_lpctype("struct point"), to_lpctype("object \"/a\"") }));
    case 3: return sizeof(made) ? one_of(made) : ({});
    case 4: return quote(({ value(depth - 1) }));
    case 5: return with_references(value(depth - 1));
    case 6..7:
        made += ({ result = allocate(roll(4) + 1) });
        foreach (int index : sizeof(result))
            result[index] = value(depth - 1);
        return result;
    case 8..9:
        made += ({ result = m_allocate(0, roll(3)) });
        for (int left = roll(4); left > 0; left--) {
            mixed name = key(), first = value(depth - 1);
            m_add(result, name, first, value(depth - 1));
        }
        return result;
    case 10:
        made += ({ result = roll(2) ? (<point> roll(9)) : (<place> x: 1, name: text()) });
        result->tag = value(depth - 1);
        return result;
    case 11: return roll(2) ? (<nothing>) : to_struct(([ "only": value(depth - 1) ]));
    }
    made += ({ result = new_lwobject("/token") });
    result->hold(value(depth - 1));
    return result;
}

// Spells out a value, with a number for each container that was met before. With `writes`, it also
// gives every int in an array or a mapping a new value, which shows where references lead.
private string describe(mixed value, int writes)
{
    if (floatp(value))
        return sprintf("%.17e", value);
    if (closurep(value))
        return save_value(value);
    if (get_type_info(value, 0) == get_type_info('({}), 0))
        return "'" + describe(unquote(value), writes);
    if (!(pointerp(value) && sizeof(value)) && !mappingp(value) && !structp(value) && !lwobjectp(value))
        return sprintf("%d:%#Q", get_type_info(value, 0), value);
    if (member(numbers, value))
        return "#" + numbers[value];
    int number = sizeof(numbers);
    numbers[value] = number;
    if (lwobjectp(value))
        return "(*" + describe(value->held(), writes) + ")";

    string result = structp(value) ? get_type_info(value, 1) + "(" : "(";
    if (mappingp(value)) {
        mapping keys = mkmapping(map(m_indices(value), #'describe, 0), m_indices(value));
        foreach (string name : sort_array(m_indices(keys), #'>)) {
            result += name;
            foreach (int column : widthof(value)) {
                result += ";" + describe(value[keys[name], column], writes);
                if (writes && intp(value[keys[name], column]))
                    value[keys[name], column] = ++marks;
            }
        }
        return result + "]" + widthof(value);
    }
    mixed *items = to_array(value);
    foreach (int index : sizeof(items)) {
        result += describe(items[index], writes) + ",";
        if (writes && intp(items[index]))
            items[index] = ++marks;
    }
    return result + ")";
}

private string description(mixed value)
{
    string result = "";
    marks = 100;
    foreach (int writes : ({ 1, 0 })) {
        numbers = ([]);
        result += describe(value, writes);
    }
    return result;
}

void main()
{
#if __EFUN_DEFINED__(read_input)
    string *lines = explode(read_input(), "\n");
#else
    string *lines = explode(read_file("/input.c"), "\n");
#endif
    int first, count;
    sscanf(lines[0], "%d %d", first, count);
    foreach (int index : count) {
        state = (first + index) * 7919;
        made = ({});
        roll(2);
        mixed original = ({ value(3), value(2) });
        string saved = save_value(original)[5..];
        if (index + 2 < sizeof(lines)) {
            string wanted = description(original), got;
            string error = catch(got = description(restore_value("#3:2\n" + lines[index + 1] + "\n")); nolog);
            if (got != wanted)
                saved = sprintf("! seed %d: %s gave %Q, not %Q\n", first + index, lines[index + 1], error || got, wanted);
        }
        write(saved);
    }
}
