/* Circles of friends, kept as disjoint sets while random pairs meet.
   Input: people, meetings, trials, seed. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int32_t *parent, *members;
    int32_t count;
} Sets;

/* Park and Miller's generator, by Schrage's method. */
static int32_t seed = 1;

static int32_t random_below(int32_t limit) {
    seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
    if (seed < 0)
        seed += 2147483647;
    return seed % limit;
}

static Sets make_sets(int32_t n) {
    Sets s = {malloc(n * sizeof(int32_t)), malloc(n * sizeof(int32_t)), n};
    for (int32_t i = 0; i < n; i++) {
        s.parent[i] = i;
        s.members[i] = 1;
    }
    return s;
}

/* Halves the path on the way up. */
static int32_t find(Sets *s, int32_t x) {
    while (s->parent[x] != x) {
        s->parent[x] = s->parent[s->parent[x]];
        x = s->parent[x];
    }
    return x;
}

static void attach(Sets *s, int32_t small, int32_t large) {
    s->parent[small] = large;
    s->members[large] += s->members[small];
    s->count--;
}

static void unite(Sets *s, int32_t x, int32_t y) {
    int32_t a = find(s, x), b = find(s, y);
    if (a == b)
        return;
    if (s->members[a] < s->members[b])
        attach(s, a, b);
    else
        attach(s, b, a);
}

int main(void) {
    int32_t people, meetings, trials, circles = 0, largest = 0;
    scanf("%d %d %d %d", &people, &meetings, &trials, &seed);
    for (int32_t t = 0; t < trials; t++) {
        Sets s = make_sets(people);
        for (int32_t i = 0; i < meetings; i++) {
            int32_t x = random_below(people);
            int32_t y = random_below(people);
            unite(&s, x, y);
        }
        circles += s.count;
        for (int32_t i = 0; i < people; i++)
            if (s.members[i] > largest)
                largest = s.members[i];
        free(s.parent);
        free(s.members);
    }
    printf("circles %d\nlargest %d\n", circles, largest);
    return 0;
}
