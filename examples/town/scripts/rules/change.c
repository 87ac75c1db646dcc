#include <money.h>

// The fewest coins that make up an amount.
int *coins_for(int amount)
{
    int *coins = ({});
    foreach (int coin : COINS) {
        for (; amount >= coin; amount -= coin)
            coins += ({ coin });
    }
    return coins;
}
