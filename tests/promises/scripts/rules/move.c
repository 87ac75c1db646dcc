int *change(int amount) {
    int *coins = ({});
    foreach (int coin : COINS)
        for (; amount >= coin; amount -= coin)
            coins += ({ coin });
    return coins;
}

void double_all(int *numbers) {
    for (int i = 0; i < sizeof(numbers); i++)
        numbers[i] *= 2;
}

float share(float whole, int **parts) { return whole / sizeof(parts[0]); }
string greet(string *names) { return shout(implode(names, " and ")); }
mixed invoke(closure callback, mixed argument) { return funcall(callback, argument); }
int *both(int *a, int *b) { return a & b; }
mixed decode(string text) { return restore_value(text); }
string encode(mixed value) { return save_value(value); }
