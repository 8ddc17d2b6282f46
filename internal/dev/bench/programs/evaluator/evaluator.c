#include <stdio.h>
#include <stdlib.h>

struct expr {
    enum { NUMBER, VARIABLE, BINARY, CHOICE, BINDING, SUM } kind;
    union {
        struct { int value; } number;
        struct { int name; } variable;
        struct { int operator; struct expr *left, *right; } binary;
        struct { struct expr *test, *even, *odd; } choice;
        struct { int name; struct expr *value, *body; } binding;
        struct { int name, last; struct expr *term; } sum;
    };
};

struct scope {
    int name, value;
    const struct scope *outer;
};

static int seed = 1;

static int below(int n) {
    seed = (seed * 1021 + 7) % 2000003;
    return seed % n;
}

static struct expr *generate(int depth, int names) {
    int pick = depth == 0 ? below(2) : 2 + below(10);
    struct expr *e = malloc(sizeof *e);
    if (pick == 0) {
        e->kind = NUMBER;
        e->number.value = below(100);
    } else if (pick == 1) {
        e->kind = VARIABLE;
        e->variable.name = below(names);
    } else if (pick < 8) {
        e->kind = BINARY;
        e->binary.operator = below(3);
        e->binary.left = generate(depth - 1, names);
        e->binary.right = generate(depth - 1, names);
    } else if (pick < 10) {
        e->kind = CHOICE;
        e->choice.test = generate(depth - 1, names);
        e->choice.even = generate(depth - 1, names);
        e->choice.odd = generate(depth - 1, names);
    } else if (pick == 10) {
        e->kind = BINDING;
        e->binding.name = names;
        e->binding.value = generate(depth - 1, names);
        e->binding.body = generate(depth - 1, names + 1);
    } else {
        e->kind = SUM;
        e->sum.name = names;
        e->sum.last = 2 + below(3);
        e->sum.term = generate(depth - 1, names + 1);
    }
    return e;
}

static void free_expr(struct expr *e) {
    switch (e->kind) {
    case BINARY: free_expr(e->binary.left); free_expr(e->binary.right); break;
    case CHOICE: free_expr(e->choice.test); free_expr(e->choice.even); free_expr(e->choice.odd); break;
    case BINDING: free_expr(e->binding.value); free_expr(e->binding.body); break;
    case SUM: free_expr(e->sum.term); break;
    default: break;
    }
    free(e);
}

static int look_up(int name, const struct scope *s) {
    while (s->name != name) s = s->outer;
    return s->value;
}

static int apply(int operator, int a, int b) {
    return (operator == 0 ? a + b : operator == 1 ? a - b + 10007 : a * b) % 10007;
}

static int evaluate(const struct expr *e, const struct scope *s) {
    switch (e->kind) {
    case NUMBER: return e->number.value;
    case VARIABLE: return look_up(e->variable.name, s);
    case BINARY: {
        int left = evaluate(e->binary.left, s);
        return apply(e->binary.operator, left, evaluate(e->binary.right, s));
    }
    case CHOICE: return evaluate(evaluate(e->choice.test, s) % 2 == 0 ? e->choice.even : e->choice.odd, s);
    case BINDING: return evaluate(e->binding.body, &(struct scope){e->binding.name, evaluate(e->binding.value, s), s});
    default: {
        int total = 0;
        for (int i = 1; i <= e->sum.last; i++) total += evaluate(e->sum.term, &(struct scope){e->sum.name, i, s});
        return total % 10007;
    }
    }
}

int main(void) {
    int rounds, checksum = 0;
    if (scanf("%d", &rounds) != 1) return 1;
    for (int round = 0; round < rounds; round++) {
        struct expr *e = generate(10, 1);
        for (int x = 1; x <= 20; x++) checksum = (checksum * 31 + evaluate(e, &(struct scope){0, x, NULL})) % 1000003;
        free_expr(e);
    }
    printf("%d\n", checksum);
    return 0;
}
