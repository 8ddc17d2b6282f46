/* Translated from wordfreq.hob. Edit that file, not this one. */
#define BC_SOURCE "wordfreq.hob"
#include "bobcat_heap.h"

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
        node->count = bc_add(node->count, 1);
        if (node->count > highestCount) {
            highestCount = node->count;
        }
    }
    bc_unroot(1);
    return node;
}

static bc_string toLower(bc_string c) {
    return bc_compare(c, BC_STR("A")) >= 0 && bc_compare(c, BC_STR("Z")) <= 0
               ? bc_char(bc_ord(c) - 'A' + 'a', "27:33")
               : c;
}

static int32_t isLetter(bc_string c) {
    return bc_compare(c, BC_STR("a")) >= 0 && bc_compare(c, BC_STR("z")) <= 0;
}

/* Gives the next run of letters, or "" at the end of the input. */
static bc_string readWord(void) {
    bc_string word = BC_STR("");
    bc_string c = toLower(bc_getchar());
    while (!bc_equal(c, BC_STR("")) && !isLetter(c)) {
        c = toLower(bc_getchar());
    }
    bc_root(&c);
    bc_root(&word);
    while (isLetter(c)) {
        word = bc_concat(word, c);
        c = toLower(bc_getchar());
    }
    bc_unroot(2);
    return word;
}

/* The decimal digits of a number that is not negative. */
static bc_string decimal(int32_t number) {
    if (number < 10) {
        return bc_char('0' + number, "48:7");
    }
    bc_string decimal_result = decimal(number / 10);
    bc_root(&decimal_result);
    bc_string result = bc_concat(decimal_result, decimal(number % 10));
    bc_unroot(1);
    return result;
}

static void printRow(struct tree *node) {
    bc_check_nil(node, "54:36");
    bc_root(&node);
    bc_string digits = decimal(node->count);
    bc_unroot(1);
    for (int32_t column = bc_add(bc_size(digits), 1); column <= 4; column++) {
        bc_writes(" ");
    }
    bc_print(digits);
    bc_writes(" ");
    bc_print(node->word);
    bc_writes("\n");
}

/* Goes from z to a, so that adding at the front leaves each list sorted. */
static void distribute(struct tree *node, struct entries *withCount) {
    if (node != NULL) {
        bc_root(&node);
        bc_root(&withCount);
        distribute(node->right, withCount);
        struct entry *new_entry =
            BC_NEW(entry, .node = node, .next = BC_AT(withCount, node->count, "74:77"));
        bc_unroot(2);
        BC_AT(withCount, node->count, "74:21") = new_entry;
        distribute(node->left, withCount);
    }
}

static void printTable(void) {
    /* For each count, the words that have it. */
    struct entries *withCount = bc_new_array(bc_add(highestCount, 1), NULL, "68:24");
    bc_root(&withCount);
    distribute(words, withCount);
    const int32_t last = bc_sub(highestCount, 1);
    for (int32_t rank = 0; rank <= last; rank++) {
        struct entry *rest = BC_AT(withCount, bc_sub(highestCount, rank), "80:34");
        bc_root(&rest);
        while (rest != NULL) {
            printRow(rest->node);
            rest = rest->next;
        }
        bc_unroot(1);
        if (rank == last) {
            break; /* or ++ could overflow */
        }
    }
    bc_unroot(1);
}

static void program(void) {
    bc_string word = readWord();
    bc_root(&word);
    while (!bc_equal(word, BC_STR(""))) {
        words = tally(words, word);
        word = readWord();
    }
    bc_unroot(1);
    printTable();
}

int main(void) {
    bc_root(&words);
    return bc_run(program);
}
