/* Keeps the best entries of a long contest in a heap of records, the weakest
   on top, and then ranks them. Input: entries, places, seed. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int32_t id, score, time;
} Entry;

typedef struct {
    Entry *slot;
    int32_t count;
} Heap;

/* Park and Miller's generator, by Schrage's method. */
static int32_t seed = 1;

static int32_t random_below(int32_t limit) {
    seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
    if (seed < 0)
        seed += 2147483647;
    return seed % limit;
}

static int weaker(const Entry *a, const Entry *b) {
    if (a->score != b->score)
        return a->score < b->score;
    if (a->time != b->time)
        return a->time > b->time;
    return a->id > b->id;
}

static void swap(Heap *h, int32_t i, int32_t j) {
    Entry e = h->slot[i];
    h->slot[i] = h->slot[j];
    h->slot[j] = e;
}

static void sift_up(Heap *h, int32_t i) {
    while (i > 0 && weaker(&h->slot[i], &h->slot[(i - 1) / 2])) {
        swap(h, i, (i - 1) / 2);
        i = (i - 1) / 2;
    }
}

static void sift_down(Heap *h, int32_t i) {
    int32_t left = 2 * i + 1, right = left + 1, weakest = i;
    if (left < h->count && weaker(&h->slot[left], &h->slot[weakest]))
        weakest = left;
    if (right < h->count && weaker(&h->slot[right], &h->slot[weakest]))
        weakest = right;
    if (weakest != i) {
        swap(h, i, weakest);
        sift_down(h, weakest);
    }
}

static void offer(Heap *h, int32_t places, Entry e) {
    if (h->count < places) {
        h->slot[h->count++] = e;
        sift_up(h, h->count - 1);
    } else if (weaker(&h->slot[0], &e)) {
        h->slot[0] = e;
        sift_down(h, 0);
    }
}

int main(void) {
    int32_t n, places, check = 0;
    scanf("%d %d %d", &n, &places, &seed);
    Heap h = {malloc(places * sizeof(Entry)), 0};
    /* Scores drift upward as the contest goes on. */
    for (int32_t id = 1; id <= n; id++) {
        Entry e;
        e.id = id;
        e.score = id / 50 + random_below(10000);
        e.time = random_below(3600);
        offer(&h, places, e);
    }
    while (h.count > 1) {
        check = (check * 31 + h.slot[0].id) % 1000003;
        swap(&h, 0, --h.count);
        sift_down(&h, 0);
    }
    printf("winner %d\nscore %d\nranking %d\n", h.slot[0].id, h.slot[0].score, check);
    return 0;
}
