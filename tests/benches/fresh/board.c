// Text: notes on a bulletin board are censored, wrapped, quoted and listed.
#define NOTES 25000
#define COLUMNS 40

string *words = ({ "the", "dragon", "of", "northern", "keep", "stole", "my", "enchanted", "boots",
                   "and", "darn", "nobody", "in", "guild", "will", "help", "heck", "reward" });
string *authors = ({ "mirabel", "tor", "quintessa", "old bram" });
mapping rude = ([ "darn", "heck" ]);
int seed = 31;

int roll(int n) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    return (seed >> 8) % n;
}

string compose() {
    string text = capitalize(words[roll(sizeof(words))]);
    for (int left = 10 + roll(40); left > 0; left--)
        text += " " + words[roll(sizeof(words))];
    return text;
}

string censor(string word) {
    return member(rude, lower_case(word)) ? word[0..0] + "*" * (sizeof(word) - 1) : word;
}

string *wrap(string *text, int width) {
    string *lines = ({});
    string line = "";
    foreach (string word : text) {
        if (sizeof(line) + sizeof(word) >= width) {
            lines += ({ line });
            line = "";
        }
        line += line == "" ? word : " " + word;
    }
    return lines + ({ line });
}

string show(int number, string author, string text) {
    string *lines = wrap(map(explode(text, " "), #'censor), COLUMNS);
    return sprintf("%5d. %-12s (%d lines)\n", number, capitalize(author), sizeof(lines))
        + implode(map(lines, (: "> " + $1 :)), "\n") + "\n";
}

void main() {
    int sum, rewards;
    for (int number = 1; number <= NOTES; number++) {
        string author = authors[roll(sizeof(authors))];
        string page = show(number, author, compose());
        if (strstr(page, "dragon reward") >= 0)
            rewards++;
        sum = (sum * 31 + sizeof(page) + page[sizeof(page) / 2]) % 1000000007;
    }
    printf("%d %d\n", sum, rewards);
}
