/* Translated from wordfreq.hob. Edit that file, not this one. */
#define BC_SOURCE "wordfreq.hob"
#define BC_VERSION 2
#include "bobcat_heap.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Counts the words of the input, ignoring case, and prints a table of them:
   the commonest first, and equally common ones in alphabetical order. */

/* A binary search tree, ordered by word. */
struct tree {
    bc_string word;
    int32_t count;
    struct tree *left;
    struct tree *right;
};
BC_RECORD(tree, offsetof(struct tree, word), offsetof(struct tree, left),
          offsetof(struct tree, right));

struct entry {
    struct tree *node;
    struct entry *next;
};
BC_RECORD(entry, offsetof(struct entry, node), offsetof(struct entry, next));

struct entries {
    int32_t length;
    struct entry *items[];
};

static struct tree *words = NULL;
static int32_t highestCount = 1;

/* Gives the tree with one more sighting of the word. */
static struct tree *tally(struct tree *node, bc_string word) {
    if (node == NULL) {
        return BC_NEW(tree, .word = word, .count = 1, .left = NULL, .right = NULL);
    }
    bc_root(&node);
    if (bc_compare(word, node->word) < 0) {
        node->left = tally(node->left, word);
    } else if (bc_compare(word, node->word) > 0) {
        node->right = tally(node->right, word);
    } else {
        bc_increment(&node->count);
        if (node->count > highestCount) {
            highestCount = node->count;
        }
    }
    bc_unroot(1);
    return node;
}

static int32_t toLower(int32_t c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool isLetter(int32_t c) {
    return c >= 'a' && c <= 'z';
}

/* Gives the next run of letters, or "" at the end of the input. */
static bc_string readWord(void) {
    bc_string word = BC_STR("");
    int32_t c = toLower(bc_read_byte());
    while (c != EOF && !isLetter(c)) {
        c = toLower(bc_read_byte());
    }
    while (isLetter(c)) {
        word = bc_append(word, c);
        c = toLower(bc_read_byte());
    }
    return word;
}

/* The decimal digits of a number that is not negative. */
static bc_string decimal(int32_t number) {
    if (number < 10) {
        return bc_char('0' + number, "48:7");
    }
    bc_string prefix = decimal(number / 10);
    bc_root(&prefix);
    bc_string suffix = decimal(number % 10);
    bc_unroot(1);
    return bc_concat(prefix, suffix);
}

static void printRow(const struct tree *node) {
    bc_string digits = decimal(node->count);
    for (int32_t column = bc_add(bc_size(digits), 1); column <= 4; column++) {
        bc_writec(' ');
    }
    bc_printf("%s %s\n", digits, node->word);
}

/* Goes from z to a, so that adding at the front leaves each list sorted. */
static void distribute(struct tree *node, struct entries *withCount) {
    if (node != NULL) {
        bc_root(&node);
        distribute(node->right, withCount);
        struct entry *new_entry =
            BC_NEW(entry, .node = node, .next = BC_AT(withCount, node->count, "74:77"));
        bc_unroot(1);
        withCount->items[node->count] = new_entry;
        distribute(node->left, withCount);
    }
}

static void printTable(void) {
    /* For each count, the words that have it. */
    struct entries *withCount = bc_new_array(bc_add(highestCount, 1), NULL, "68:24");
    bc_root(&withCount);
    distribute(words, withCount);
    for (int32_t rank = 0; rank < highestCount; rank++) {
        const struct entry *rest = BC_AT(withCount, highestCount - rank, "80:34");
        bc_root(&rest);
        while (rest != NULL) {
            printRow(rest->node);
            rest = rest->next;
        }
        bc_unroot(1);
    }
    bc_unroot(1);
}

static void program(void) {
    bc_string word = readWord();
    while (bc_size(word) > 0) {
        words = tally(words, word);
        word = readWord();
    }
    printTable();
}

int main(void) {
    bc_root(&words);
    return bc_run(program);
}
