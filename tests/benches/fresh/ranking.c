// A recursive struct: a search tree of players by score, built, queried and walked.
#define PLAYERS 2000
#define SEASONS 150

struct node {
    int score;
    string name;
    int size;
    struct node left, right;
};

int seed = 23;

int roll(int n) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    return (seed >> 8) % n;
}

int count(struct node tree) {
    return tree ? tree->size : 0;
}

struct node insert(struct node tree, int score, string name) {
    if (!tree)
        return (<node> score: score, name: name, size: 1);
    tree->size++;
    if (score < tree->score)
        tree->left = insert(tree->left, score, name);
    else
        tree->right = insert(tree->right, score, name);
    return tree;
}

// How many players have less than this.
int rank(struct node tree, int score) {
    int below;
    while (tree) {
        if (score <= tree->score) {
            tree = tree->left;
        } else {
            below += count(tree->left) + 1;
            tree = tree->right;
        }
    }
    return below;
}

string *best(struct node tree, int wanted) {
    if (!tree || wanted <= 0)
        return ({});
    string *names = best(tree->right, wanted);
    if (sizeof(names) < wanted)
        names += ({ tree->name });
    return names + best(tree->left, wanted - sizeof(names));
}

void main() {
    int ranks, letters;
    for (int season = 0; season < SEASONS; season++) {
        struct node tree = 0;
        for (int i = 0; i < PLAYERS; i++)
            tree = insert(tree, roll(100000), "player" + i);
        for (int i = 0; i < PLAYERS; i++)
            ranks += rank(tree, roll(100000));
        letters += sizeof(implode(best(tree, 100), ", "));
    }
    printf("%d %d\n", ranks, letters);
}
