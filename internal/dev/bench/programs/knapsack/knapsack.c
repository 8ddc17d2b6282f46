/* The 0/1 knapsack over random items; input: the number of items and the capacity. */
#include <stdio.h>
#include <stdlib.h>

static int seed = 1;

static int random_below(int n)
{
    seed = (seed * 1103 + 12345) % 1000003;
    return seed % n;
}

struct item { int weight, value; };

static struct item *make_items(int count)
{
    struct item *all = malloc(count * sizeof *all);
    for (int i = 0; i < count; i++) {
        all[i].weight = 1 + random_below(400);
        all[i].value = 1 + random_below(1000);
    }
    return all;
}

static int pack(const struct item *all, int count, int capacity)
{
    int *best = calloc(capacity + 1, sizeof *best);
    for (int i = 0; i < count; i++) {
        struct item it = all[i];
        for (int w = capacity; w >= it.weight; w--)
            if (best[w - it.weight] + it.value > best[w])
                best[w] = best[w - it.weight] + it.value;
    }
    int result = best[capacity];
    free(best);
    return result;
}

int main(void)
{
    int count, capacity;
    scanf("%d %d", &count, &capacity);
    struct item *all = make_items(count);
    printf("%d\n", pack(all, count, capacity));
    free(all);
    return 0;
}
