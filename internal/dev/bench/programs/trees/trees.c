#include <stdio.h>
#include <stdlib.h>

struct tree {
    struct tree *left, *right;
};

static struct tree *build(int depth) {
    struct tree *t = malloc(sizeof *t);
    t->left = depth == 0 ? NULL : build(depth - 1);
    t->right = depth == 0 ? NULL : build(depth - 1);
    return t;
}

static int count(const struct tree *t) {
    return t->left == NULL ? 1 : 1 + count(t->left) + count(t->right);
}

static void free_tree(struct tree *t) {
    if (t->left != NULL) {
        free_tree(t->left);
        free_tree(t->right);
    }
    free(t);
}

int main(void) {
    int rounds, total = 0;
    if (scanf("%d", &rounds) != 1) return 1;
    struct tree *kept = build(16);
    for (int round = 0; round < rounds; round++) {
        struct tree *t = build(12);
        total += count(t);
        free_tree(t);
    }
    printf("%d\n", total + count(kept));
    free_tree(kept);
    return 0;
}
