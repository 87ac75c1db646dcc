#include "width.h"

// Breaks a text into lines of at most WIDTH characters.
string *wrap(string text)
{
    string *lines = ({});
    foreach (string word : explode(text, " ")) {
        if (sizeof(lines) && sizeof(lines[<1]) + 1 + sizeof(word) <= WIDTH)
            lines[<1] += " " + word;
        else
            lines += ({ word });
    }
    return lines;
}
