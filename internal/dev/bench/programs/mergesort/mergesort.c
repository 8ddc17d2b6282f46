#include <stdio.h>
#include <stdlib.h>

struct list {
    int key;
    struct list *next;
};

static struct list *merge(struct list *a, struct list *b) {
    struct list head, *last = &head;
    while (a != NULL && b != NULL) {
        if (a->key <= b->key) {
            last = last->next = a;
            a = a->next;
        } else {
            last = last->next = b;
            b = b->next;
        }
    }
    last->next = a != NULL ? a : b;
    return head.next;
}

static struct list *sort(struct list *l, int length) {
    if (length == 1) return l;
    struct list *middle = l;
    for (int i = 2; i <= length / 2; i++) middle = middle->next;
    struct list *rest = middle->next;
    middle->next = NULL;
    return merge(sort(l, length / 2), sort(rest, length - length / 2));
}

int main(void) {
    int rounds, seed = 1, checksum = 0;
    if (scanf("%d", &rounds) != 1) return 1;
    for (int round = 0; round < rounds; round++) {
        struct list *l = NULL;
        for (int i = 0; i < 10000; i++) {
            struct list *node = malloc(sizeof *node);
            node->key = seed = (seed * 1021 + 7) % 2000003;
            node->next = l;
            l = node;
        }
        l = sort(l, 10000);
        while (l != NULL) {
            struct list *next = l->next;
            checksum = (checksum * 31 + l->key) % 1000003;
            free(l);
            l = next;
        }
    }
    printf("%d\n", checksum);
    return 0;
}
