// Statements keep their shape.

private string kind(int code)
{
    switch (code) {
    case 'a'..'z':
    case '_':
        return "letter";
    case '0'..'9':
        return "digit";
    default:
        return "other";
    }
}

private string verb(string move)
{
    if (move == "n")
        return "north";
    raise_error("No such way.\n");
}

void main()
{
    string kinds = "";
    foreach (int code : "a1?")
        kinds += kind(code) + " ";

    // The callback becomes a Rust closure.
    int limit = 2;
    int *large = filter(({ 1, 2, 3, 4 }), (: $1 > limit :));

    for (int i = sizeof(large) - 1; i >= 0; i--)
        write(large[i] + " ");
    if (catch(write(verb("x"))))
        write(kinds + verb("n") + "\n");
}
