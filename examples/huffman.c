/* Translated from huffman.tig. Edit that file, not this one. */
#define BC_SOURCE "huffman.tig"
#define BC_VERSION 2
#include "bobcat_heap.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Builds a Huffman code for the bytes of the input, and prints it.
   The commoner a byte is, the shorter its code. */

struct counts {
    int32_t length;
    int32_t items[];
};

/* A leaf has a symbol, and no branches. */
struct tree {
    int32_t weight;
    int32_t symbol;
    struct tree *zero;
    struct tree *one;
};
BC_RECORD(tree, offsetof(struct tree, zero), offsetof(struct tree, one));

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
        const int32_t code = bc_read_byte();
        if (code < 0) {
            break;
        }
        bc_increment(&count->items[code]);
        bc_increment(&bytes);
    }
}

/* Keeps a forest in order of weight. Among equals the older tree comes first. */
static struct forest *insert(struct tree *t, struct forest *f) {
    if (f == NULL || t->weight < f->lightest->weight) {
        return BC_NEW(forest, .lightest = t, .rest = f);
    }
    bc_root(&f);
    struct forest *rest = insert(t, f->rest);
    bc_unroot(1);
    return BC_NEW(forest, .lightest = f->lightest, .rest = rest);
}

static struct forest *leaves(void) {
    struct forest *f = NULL;
    bc_root(&f);
    for (int32_t code = 0; code <= 255; code++) {
        if (count->items[code] > 0) {
            f = insert(BC_NEW(tree, .weight = count->items[code], .symbol = code, .zero = NULL,
                              .one = NULL),
                       f);
        }
    }
    bc_unroot(1);
    return f;
}

/* Joins the two lightest trees, until one is left. */
static struct tree *join(const struct forest *f) {
    bc_check_nil(f, "37:10");
    if (f->rest == NULL) {
        return f->lightest;
    }
    struct tree *a = f->lightest;
    struct tree *b = f->rest->lightest;
    bc_root(&f);
    struct tree *new_tree =
        BC_NEW(tree, .weight = bc_add(a->weight, b->weight), .symbol = EOF, .zero = a, .one = b);
    bc_unroot(1);
    return join(insert(new_tree, f->rest->rest));
}

static bc_string nameOf(int32_t symbol) {
    if (symbol == '\n') {
        return BC_STR("newline");
    }
    if (symbol == ' ') {
        return BC_STR("space");
    }
    if (symbol < ' ' || symbol >= '\177') {
        return BC_STR("?");
    }
    return bc_string_of(symbol);
}

static void printCodes(const struct tree *t, bc_string code) {
    bc_check_nil(t, "53:10");
    if (t->zero == NULL) {
        bc_printf("%s\t%d\t%s\n", nameOf(t->symbol), t->weight, code);
        bits = bc_int(bits + (int64_t)t->weight * bc_size(code));
    } else {
        BC_ROOTS(&t, &code);
        printCodes(t->zero, bc_concat(code, BC_STR("0")));
        bc_unroot(1);
        printCodes(t->one, bc_concat(code, BC_STR("1")));
        bc_unroot(1);
    }
}

static void program(void) {
    count = bc_new_int_array(256, 0);
    countInput();
    bc_writes("byte\tcount\tcode\n");
    if (bytes > 0) {
        const struct tree *root = join(leaves());
        /* Even a lone symbol needs one bit. */
        printCodes(root, root->zero == NULL ? BC_STR("0") : BC_STR(""));
    }
    bc_printf("%d bits become %d\n", bc_mul(8, bytes), bits);
}

int main(void) {
    bc_root(&count);
    return bc_run(program);
}
