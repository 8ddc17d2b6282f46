/* Narrows a picture by removing its cheapest vertical seams, one at a time.
   Input: height, width, seams, seed. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int32_t **pixel;
    int32_t height, width;
} Picture;

/* Park and Miller's generator, by Schrage's method. */
static int32_t seed = 1;

static int32_t random_below(int32_t limit) {
    seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
    if (seed < 0)
        seed += 2147483647;
    return seed % limit;
}

static int32_t min(int32_t a, int32_t b) { return a < b ? a : b; }
static int32_t max(int32_t a, int32_t b) { return a > b ? a : b; }

static int32_t **make_table(int32_t height, int32_t width) {
    int32_t **t = malloc(height * sizeof *t);
    for (int32_t y = 0; y < height; y++)
        t[y] = malloc(width * sizeof **t);
    return t;
}

/* cost[y][x] becomes the energy of the cheapest seam from the top to there. */
static void fill_costs(const Picture *p, int32_t **cost) {
    for (int32_t y = 0; y < p->height; y++) {
        for (int32_t x = 0; x < p->width; x++) {
            int32_t left = max(x - 1, 0), right = min(x + 1, p->width - 1);
            int32_t energy = abs(p->pixel[y][right] - p->pixel[y][left]);
            if (y > 0)
                energy += min(cost[y - 1][x], min(cost[y - 1][left], cost[y - 1][right]));
            cost[y][x] = energy;
        }
    }
}

static int32_t cheapest(const int32_t *costs, int32_t first, int32_t last) {
    int32_t best = first;
    for (int32_t x = first + 1; x <= last; x++)
        if (costs[x] < costs[best])
            best = x;
    return best;
}

/* Returns the energy of the seam it removed. */
static int32_t remove_seam(Picture *p, int32_t **cost) {
    int32_t x = cheapest(cost[p->height - 1], 0, p->width - 1);
    int32_t energy = cost[p->height - 1][x];
    for (int32_t y = p->height - 1; y >= 0; y--) {
        for (int32_t i = x; i < p->width - 1; i++)
            p->pixel[y][i] = p->pixel[y][i + 1];
        if (y > 0)
            x = cheapest(cost[y - 1], max(x - 1, 0), min(x + 1, p->width - 1));
    }
    p->width--;
    return energy;
}

int main(void) {
    int32_t height, width, seams, removed = 0;
    scanf("%d %d %d %d", &height, &width, &seams, &seed);
    Picture p = {make_table(height, width), height, width};
    int32_t **cost = make_table(height, width);
    for (int32_t y = 0; y < height; y++)
        for (int32_t x = 0; x < width; x++)
            p.pixel[y][x] = random_below(256);
    for (int32_t i = 0; i < seams; i++) {
        fill_costs(&p, cost);
        removed += remove_seam(&p, cost);
    }
    printf("width %d\nenergy removed %d\n", p.width, removed);
    return 0;
}
