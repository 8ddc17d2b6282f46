/* Topples a table of sand until no cell holds four grains.
   Input: the table's side, seed. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Park and Miller's generator, by Schrage's method. */
static int32_t seed = 1;

static int32_t random_below(int32_t limit) {
    seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
    if (seed < 0)
        seed += 2147483647;
    return seed % limit;
}

/* A border one cell wide catches what falls off. */
static int32_t **make_table(int32_t side) {
    int32_t **g = malloc((side + 2) * sizeof *g);
    for (int32_t r = 0; r < side + 2; r++)
        g[r] = calloc(side + 2, sizeof **g);
    for (int32_t r = 1; r <= side; r++)
        for (int32_t c = 1; c <= side; c++)
            g[r][c] = random_below(8);
    return g;
}

/* One pass over the table; returns how many cells toppled. */
static int32_t sweep(int32_t **g, int32_t side) {
    int32_t toppled = 0;
    for (int32_t r = 1; r <= side; r++) {
        for (int32_t c = 1; c <= side; c++) {
            if (g[r][c] >= 4) {
                int32_t share = g[r][c] / 4;
                g[r][c] -= 4 * share;
                g[r - 1][c] += share;
                g[r + 1][c] += share;
                g[r][c - 1] += share;
                g[r][c + 1] += share;
                toppled++;
            }
        }
    }
    return toppled;
}

static int32_t grains(int32_t **g, int32_t side) {
    int32_t sum = 0;
    for (int32_t r = 1; r <= side; r++)
        for (int32_t c = 1; c <= side; c++)
            sum += g[r][c];
    return sum;
}

int main(void) {
    int32_t side, toppled, sweeps = 0, topplings = 0;
    scanf("%d %d", &side, &seed);
    int32_t **g = make_table(side);
    while ((toppled = sweep(g, side)) > 0) {
        sweeps++;
        topplings += toppled;
    }
    printf("sweeps %d\ntopplings %d\n", sweeps, topplings);
    printf("grains left %d\n", grains(g, side));
    return 0;
}
