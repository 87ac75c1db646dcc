// Prints operators.out when run on LDMud 3.6.8: every operator on every pair of kinds of value.

mixed *samples()
{
    return ({ 0, 2, -3, 1.5, "", "añb", b"ab", ({}), ({ 2, 7, 2 }), ({ 1.5 }), ({ "añb", 2, 0 }),
              ([]), ([ 2: 3 ]), ([ 2: 4; 5 ]), 'a });
}

string show(mixed value)
{
    if (stringp(value))
        return "\"" + value + "\"";
    if (bytesp(value))
        return "b\"" + to_text(value, "ASCII") + "\"";
    if (floatp(value))
        return value + "f";
    if (symbolp(value))
        return "'" + to_string(value);
    if (pointerp(value))
        return "({" + implode(map(value, #'show), ",") + "})";
    if (!mappingp(value))
        return "" + value;
    string *rows = map(m_indices(value), (: show($1) + ":" + show(m_entry(value, $1)) :));
    return "([" + implode(rows, ",") + "])";
}

// An operator that raises an error is left out of the line.
#define TRY(name, expression) \
    a = samples()[i]; b = samples()[j]; catch(line += " " + name + " " + show(expression); nolog)
#define BOTH(op, assigning) TRY("op", a op b); TRY("assigning", a assigning b)

void main()
{
    for (int i = 0; i < sizeof(samples()); i++)
        for (int j = 0; j < sizeof(samples()); j++) {
            mixed a = samples()[i], b = samples()[j];
            string line = show(a) + " " + show(b) + ":";
            BOTH(+, +=); BOTH(-, -=); BOTH(*, *=); BOTH(/, /=); BOTH(%, %=); BOTH(&, &=);
            BOTH(|, |=); BOTH(^, ^=);
            // The driver's <<= and >>= disagree with its own << and >> on negative counts.
            TRY("<<", a << b); TRY(">>", a >> b); TRY(">>>", a >>> b);
            TRY("<", a < b); TRY(">=", a >= b); TRY("==", a == b); TRY("in", a in b);
            TRY("[]", a[b]); TRY("[<]", a[<b]); TRY("[>]", a[>b]); TRY("[..]", a[b..]);
            write(line + "\n");
        }
}
