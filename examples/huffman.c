/* Translated from huffman.tig. Edit that file, not this one. */
#define BC_SOURCE "huffman.tig"
#include "bobcat_heap.h"

/* Builds a Huffman code for the bytes of the input, and prints it.
   The commoner a byte is, the shorter its code. */

struct counts {
    int32_t length;
    int32_t items[];
};

/* A leaf has a symbol, and no branches. */
struct tree {
    int32_t weight;
    bc_string symbol;
    struct tree *zero;
    struct tree *one;
};
BC_RECORD(tree, offsetof(struct tree, symbol), offsetof(struct tree, zero),
          offsetof(struct tree, one));

struct forest {
    struct tree *lightest;
    struct forest *rest;
};
BC_RECORD(forest, offsetof(struct forest, lightest), offsetof(struct forest, rest));

static struct counts *count;
static int32_t bytes = 0;
static int32_t bits = 0;

static void countInput(void) {
    while (true) {
        const int32_t code = bc_ord(bc_getchar());
        if (code < 0) {
            break;
        }
        count->items[code] = bc_add(count->items[code], 1);
        bytes = bc_add(bytes, 1);
    }
}

/* Keeps a forest in order of weight. Among equals the older tree comes first. */
static struct forest *insert(struct tree *t, struct forest *f) {
    bool holds = f == NULL;
    if (!holds) {
        const int32_t t_weight = BC_NOT_NIL(t, "24:20")->weight;
        holds = t_weight < BC_NOT_NIL(f->lightest, "24:40")->weight;
    }
    if (holds) {
        return BC_NEW(forest, .lightest = t, .rest = f);
    } else {
        bc_root(&f);
        struct forest *result = BC_NEW(forest, .lightest = f->lightest,
                                       .rest = insert(t, f->rest));
        bc_unroot(1);
        return result;
    }
}

static struct forest *leaves(void) {
    struct forest *f = NULL;
    bc_root(&f);
    for (int32_t code = 0; code <= 255; code++) {
        if (count->items[code] > 0) {
            f = insert(BC_NEW(tree, .weight = count->items[code],
                              .symbol = bc_string_chr(code, "31:60"), .zero = NULL, .one = NULL),
                       f);
        }
    }
    bc_unroot(1);
    return f;
}

/* Joins the two lightest trees, until one is left. */
static struct tree *join(struct forest *f) {
    bc_check_nil(f, "37:10");
    if (f->rest == NULL) {
        return f->lightest;
    }
    struct tree *a = f->lightest;
    struct tree *b = BC_NOT_NIL(f->rest, "41:25")->lightest;
    bc_check_nil(a, "43:38");
    bc_check_nil(b, "43:49");
    bc_root(&f);
    struct tree *result = join(insert(BC_NEW(tree, .weight = bc_add(a->weight, b->weight),
                                             .symbol = BC_STR(""), .zero = a, .one = b),
                                      BC_NOT_NIL(f->rest, "43:97")->rest));
    bc_unroot(1);
    return result;
}

static bc_string nameOf(bc_string symbol) {
    if (bc_equal(symbol, BC_STR("\n"))) {
        return BC_STR("newline");
    } else if (bc_equal(symbol, BC_STR(" "))) {
        return BC_STR("space");
    } else if (bc_compare(symbol, BC_STR(" ")) < 0 || bc_compare(symbol, BC_STR("\177")) >= 0) {
        return BC_STR("?");
    } else {
        return symbol;
    }
}

static void printCodes(struct tree *t, bc_string code) {
    bc_check_nil(t, "53:10");
    if (t->zero == NULL) {
        bc_print(nameOf(t->symbol));
        bc_writes("\t");
        bc_writei(t->weight);
        bc_writes("\t");
        bc_print(code);
        bc_writes("\n");
        bits = bc_add(bits, bc_mul(t->weight, bc_size(code)));
    } else {
        bc_root(&t);
        bc_root(&code);
        printCodes(t->zero, bc_concat(code, BC_STR("0")));
        bc_unroot(1);
        printCodes(t->one, bc_concat(code, BC_STR("1")));
        bc_unroot(1);
    }
}

static void program(void) {
    count = bc_new_int_array(256, 0, "10:16");
    countInput();
    bc_writes("byte\tcount\tcode\n");
    if (bytes > 0) {
        struct tree *root = join(leaves());
        /* Even a lone symbol needs one bit. */
        bc_check_nil(root, "69:32");
        printCodes(root, root->zero == NULL ? BC_STR("0") : BC_STR(""));
    }
    bc_writei(bc_mul(8, bytes));
    bc_writes(" bits become ");
    bc_writei(bits);
    bc_writes("\n");
}

int main(void) {
    bc_root(&count);
    return bc_run(program);
}
