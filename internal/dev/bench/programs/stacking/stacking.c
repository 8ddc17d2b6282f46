/* The tallest tower of boxes, each narrower and shallower than the one below.
   Input: boxes, seed. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int32_t width, depth, height;
} Box;

/* Park and Miller's generator, by Schrage's method. */
static int32_t seed = 1;

static int32_t random_below(int32_t limit) {
    seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
    if (seed < 0)
        seed += 2147483647;
    return seed % limit;
}

/* The boxes come in order of width. */
static Box *make_boxes(int32_t n) {
    Box *all = malloc(n * sizeof *all);
    int32_t width = 1;
    for (int32_t i = 0; i < n; i++) {
        width += random_below(3);
        all[i].width = width;
        all[i].depth = 1 + random_below(10000);
        all[i].height = 1 + random_below(100);
    }
    return all;
}

static int fits_on(const Box *upper, const Box *lower) {
    return upper->width < lower->width && upper->depth < lower->depth;
}

static void build_tower(const Box *all, int32_t n) {
    int32_t *tallest = calloc(n, sizeof *tallest); /* with box i at the bottom */
    int32_t *above = malloc(n * sizeof *above);
    int32_t bottom = 0, used = 0;
    for (int32_t i = 0; i < n; i++) {
        int32_t best = 0;
        above[i] = -1;
        for (int32_t j = 0; j < i; j++) {
            if (tallest[j] > best && fits_on(&all[j], &all[i])) {
                best = tallest[j];
                above[i] = j;
            }
        }
        tallest[i] = best + all[i].height;
        if (tallest[i] > tallest[bottom])
            bottom = i;
    }
    printf("height %d\n", tallest[bottom]);
    for (; bottom >= 0; bottom = above[bottom])
        used++;
    printf("boxes %d\n", used);
}

int main(void) {
    int32_t n;
    scanf("%d %d", &n, &seed);
    build_tower(make_boxes(n), n);
    return 0;
}
