/* Runs timers that set themselves again, in a growing binary heap; input: the timers and the events to run. */
#include <stdio.h>
#include <stdlib.h>

static int seed = 1;

static int random_below(int n)
{
    seed = (seed * 1103 + 12345) % 1000003;
    return seed % n;
}

struct heap { int *keys, count, room; };

static void swap(struct heap *h, int i, int j)
{
    int t = h->keys[i];
    h->keys[i] = h->keys[j];
    h->keys[j] = t;
}

static void push(struct heap *h, int key)
{
    if (h->count == h->room) {
        h->room *= 2;
        h->keys = realloc(h->keys, h->room * sizeof *h->keys);
    }
    int i = h->count++;
    h->keys[i] = key;
    while (i > 0 && h->keys[(i - 1) / 2] > h->keys[i]) {
        swap(h, i, (i - 1) / 2);
        i = (i - 1) / 2;
    }
}

static int pop(struct heap *h)
{
    int top = h->keys[0], i = 0;
    h->keys[0] = h->keys[--h->count];
    while (2 * i + 1 < h->count) {
        int child = 2 * i + 1;
        if (child + 1 < h->count && h->keys[child + 1] < h->keys[child])
            child++;
        if (h->keys[i] <= h->keys[child])
            break;
        swap(h, i, child);
        i = child;
    }
    return top;
}

int main(void)
{
    int timers, events, now = 0, check = 0;
    scanf("%d %d", &timers, &events);
    struct heap queue = {malloc(16 * sizeof(int)), 0, 16};
    for (int t = 0; t < timers; t++)
        push(&queue, random_below(100000));
    for (int e = 0; e < events; e++) {
        now = pop(&queue);
        check = (check * 7 + now) % 1000003;
        push(&queue, now + 1 + random_below(100000));
    }
    printf("%d %d\n", now, check);
    free(queue.keys);
    return 0;
}
