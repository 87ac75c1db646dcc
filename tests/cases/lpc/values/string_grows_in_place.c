// `s = s + ...` appends in place, which no other holder of the string may notice.
string log = "start";
string note(string text) { log = "<" + text + ">"; return text; }

void main() {
    string s = "", before;
    for (int i = 0; i < 6; i++) {
        before = s;
        s = s + "ab" + i;
    }
    printf("%s %s\n", before, s);
    s = s + "," + s[0..1];
    s = s + note("n") + "!";
    log = log + note("m") + "?";
    log = log + "." + 1.5;
    printf("%s %s\n", s, log);

    mixed bad = ({}), number = 2, real = 0.5;
    printf("%d %s\n", !!catch(s = s + "lost" + bad; nolog), s);
    number = number + 3 + "x" + 4;
    real = real + "y";
    string unset;
    unset = unset + "z";
    printf("%s %s %s\n", number, real, unset);
}
