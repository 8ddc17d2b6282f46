/* The ways to make change, and the fewest coins that do it; input: the kinds of coin and the amount. */
#include <stdio.h>
#include <stdlib.h>

#define MODULUS 1000000007

static int *mint(int kinds)
{
    int *coin = malloc(kinds * sizeof *coin);
    coin[0] = 1;
    for (int k = 1; k < kinds; k++)
        coin[k] = coin[k - 1] + 2 + k / 8;
    return coin;
}

static int count_ways(const int *coin, int kinds, int amount)
{
    int *ways = calloc(amount + 1, sizeof *ways);
    ways[0] = 1;
    for (int k = 0; k < kinds; k++)
        for (int a = coin[k]; a <= amount; a++) {
            ways[a] += ways[a - coin[k]];
            if (ways[a] >= MODULUS)
                ways[a] -= MODULUS;
        }
    int result = ways[amount];
    free(ways);
    return result;
}

static int fewest(const int *coin, int kinds, int amount)
{
    int *need = malloc((amount + 1) * sizeof *need);
    need[0] = 0;
    for (int a = 1; a <= amount; a++) {
        need[a] = amount + 1;
        for (int k = 0; k < kinds && coin[k] <= a; k++)
            if (need[a - coin[k]] + 1 < need[a])
                need[a] = need[a - coin[k]] + 1;
    }
    int result = need[amount];
    free(need);
    return result;
}

int main(void)
{
    int kinds, amount;
    scanf("%d %d", &kinds, &amount);
    int *coin = mint(kinds);
    printf("%d\n", count_ways(coin, kinds, amount));
    printf("%d\n", fewest(coin, kinds, amount));
    free(coin);
    return 0;
}
