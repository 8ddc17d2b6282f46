#include <stdio.h>
#include <stdlib.h>

struct edge {
    int target;
    struct edge *next;
};

struct waiting {
    int place;
    struct waiting *next;
};

struct queue {
    struct waiting *first, *last;
};

static int seed = 1;

static int below(int n) {
    seed = (seed * 1021 + 7) % 2000003;
    return seed % n;
}

static void put(struct queue *q, int place) {
    struct waiting *w = malloc(sizeof *w);
    *w = (struct waiting){place, NULL};
    if (q->first == NULL) q->first = w;
    else q->last->next = w;
    q->last = w;
}

static int take(struct queue *q) {
    struct waiting w = *q->first;
    free(q->first);
    q->first = w.next;
    return w.place;
}

static int search(struct edge **g, int places, int start) {
    int *distance = malloc(places * sizeof *distance), total = 0;
    for (int i = 0; i < places; i++) distance[i] = -1;
    struct queue q = {NULL, NULL};
    distance[start] = 0;
    put(&q, start);
    while (q.first != NULL) {
        int place = take(&q);
        total += distance[place];
        for (struct edge *e = g[place]; e != NULL; e = e->next) {
            if (distance[e->target] < 0) {
                distance[e->target] = distance[place] + 1;
                put(&q, e->target);
            }
        }
    }
    free(distance);
    return total;
}

int main(void) {
    int places, checksum = 0;
    if (scanf("%d", &places) != 1) return 1;
    struct edge **g = calloc(places, sizeof *g);
    for (int place = 0; place < places; place++) {
        for (int i = 2 + below(5); i > 0; i--) {
            struct edge *e = malloc(sizeof *e);
            *e = (struct edge){below(places), g[place]};
            g[place] = e;
        }
    }
    for (int round = 0; round < 100; round++) checksum = (checksum * 31 + search(g, places, below(places))) % 1000003;
    printf("%d\n", checksum);
    return 0;
}
