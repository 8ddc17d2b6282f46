#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry {
    char *key;
    int hash, count;
    struct entry *next;
};

struct table {
    struct entry **buckets;
    int width, entries;
};

static int hash_of(const char *key) {
    int hash = 0;
    for (; *key != '\0'; key++) hash = (hash * 31 + *key) % 16777213;
    return hash;
}

static void link_entry(struct table *t, struct entry *e) {
    int slot = e->hash % t->width;
    e->next = t->buckets[slot];
    t->buckets[slot] = e;
}

static void grow(struct table *t) {
    struct table old = *t;
    t->width = 2 * old.width + 1;
    t->buckets = calloc(t->width, sizeof *t->buckets);
    for (int i = 0; i < old.width; i++) {
        for (struct entry *e = old.buckets[i], *next; e != NULL; e = next) {
            next = e->next;
            link_entry(t, e);
        }
    }
    free(old.buckets);
}

static struct entry *find(struct table *t, const char *key) {
    int hash = hash_of(key);
    struct entry *e = t->buckets[hash % t->width];
    while (e != NULL && (e->hash != hash || strcmp(e->key, key) != 0)) e = e->next;
    if (e == NULL) {
        if (t->entries == t->width) grow(t);
        e = malloc(sizeof *e);
        *e = (struct entry){strdup(key), hash, 0, NULL};
        link_entry(t, e);
        t->entries++;
    }
    return e;
}

int main(void) {
    struct table pairs = {calloc(7, sizeof *pairs.buckets), 7, 0};
    struct entry *commonest = NULL;
    char previous[100], word[100], key[200];
    if (scanf("%99s", previous) != 1) return 1;
    while (scanf("%99s", word) == 1) {
        struct entry *e = find(&pairs, strcat(strcat(strcpy(key, previous), " "), word));
        e->count++;
        if (commonest == NULL || e->count > commonest->count) commonest = e;
        strcpy(previous, word);
    }
    printf("%d %s %d\n", pairs.entries, commonest->key, commonest->count);
    return 0;
}
