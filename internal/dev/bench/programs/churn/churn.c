#include <stdio.h>
#include <stdlib.h>

struct item {
    int price, quantity;
    struct item *next;
};

struct order {
    int customer;
    struct item *items;
};

static int seed = 1;

static int below(int n) {
    seed = (seed * 1021 + 7) % 2000003;
    return seed % n;
}

static struct order *new_order(void) {
    struct order *o = malloc(sizeof *o);
    o->items = NULL;
    for (int n = below(8); n >= 0; n--) {
        struct item *i = malloc(sizeof *i);
        i->price = below(500);
        i->quantity = 1 + below(9);
        i->next = o->items;
        o->items = i;
    }
    o->customer = below(10000);
    return o;
}

static void free_order(struct order *o) {
    for (struct item *i = o->items, *next; i != NULL; i = next) {
        next = i->next;
        free(i);
    }
    free(o);
}

static int worth(const struct order *o) {
    int total = 0;
    for (const struct item *i = o->items; i != NULL; i = i->next) total += i->price * i->quantity;
    return total;
}

int main(void) {
    int count, checksum = 0;
    if (scanf("%d", &count) != 1) return 1;
    struct order **orders = malloc(count * sizeof *orders);
    for (int slot = 0; slot < count; slot++) orders[slot] = new_order();
    for (int step = 0; step < 5 * count; step++) {
        int slot = below(count);
        checksum = (checksum * 31 + orders[slot]->customer + worth(orders[slot])) % 1000003;
        free_order(orders[slot]);
        orders[slot] = new_order();
    }
    printf("%d\n", checksum);
    return 0;
}
