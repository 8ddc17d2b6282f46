#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct tree {
    char *word;
    int count;
    struct tree *left, *right;
};

static struct tree *add(struct tree *t, const char *word) {
    if (t == NULL) {
        t = malloc(sizeof *t);
        *t = (struct tree){strdup(word), 1, NULL, NULL};
        return t;
    }
    int order = strcmp(word, t->word);
    if (order < 0) t->left = add(t->left, word);
    else if (order > 0) t->right = add(t->right, word);
    else t->count++;
    return t;
}

static void show_and_free(struct tree *t) {
    if (t == NULL) return;
    show_and_free(t->left);
    printf("%s %d\n", t->word, t->count);
    show_and_free(t->right);
    free(t->word);
    free(t);
}

int main(void) {
    struct tree *words = NULL;
    char word[100];
    while (scanf("%99s", word) == 1) words = add(words, word);
    show_and_free(words);
    return 0;
}
