/* Translated from heap.hob. Edit that file, not this one. */
#define BC_SOURCE "heap.hob"
#include "bobcat_heap.h"

struct pollfd {
    int32_t x;
    int32_t y;
};
BC_PLAIN_RECORD(pollfd);

struct list {
    bc_string word;
    struct pollfd *place;
    struct list *next;
};
BC_RECORD(list, offsetof(struct list, word), offsetof(struct list, place),
          offsetof(struct list, next));

struct ints {
    int32_t length;
    int32_t items[];
};

struct lists {
    int32_t length;
    struct list *items[];
};

static bc_string second(struct list *l) {
    bc_check_nil(l, "6:40");
    return BC_NOT_NIL(l->next, "6:45")->word;
}

static void program(void) {
    bc_string line = BC_STR("");
    bc_string c = bc_getchar();
    bc_root(&line);
    bc_root(&c);
    struct ints *counts = bc_new_int_array(256, 0, "9:17");
    bc_root(&counts);
    struct lists *recent = bc_new_array(2, NULL, "10:17");
    bc_root(&recent);
    while (!bc_equal(c, BC_STR(""))) {
        line = bc_concat(line, c);
        const int32_t sum = bc_add(BC_AT(counts, bc_ord(c), "12:70"), 1);
        BC_AT(counts, bc_ord(c), "12:52") = sum;
        c = bc_getchar();
    }
    for (int32_t i = 0; i <= bc_size(line) - 3; i++) {
        bc_string word = bc_substring(line, i, 3, "14:35");
        bc_root(&word);
        recent->items[0] = BC_NEW(list, .word = word, .place = BC_NEW(pollfd, .x = i, .y = 0),
                                  .next = recent->items[0]);
        bc_unroot(1);
    }
    for (int32_t i = 1; i <= 100000; i++) {
        recent->items[1] = BC_NEW(list, .word = bc_concat(line, line), .place = NULL,
                                  .next = NULL);
    }
    bc_unroot(4);
    if (bc_compare(second(recent->items[0]), line) < 0 ||
        bc_equal(second(recent->items[0]), BC_STR("nan"))) {
        bc_print(second(recent->items[0]));
    }
    bc_print(bc_char(bc_add(bc_add(48, counts->items[97]),
                            BC_NOT_NIL(BC_NOT_NIL(recent->items[0], "18:42")->place, "18:48")->x),
                     "18:9"));
    bc_flush();
    bc_exit(3);
}

int main(void) {
    return bc_run(program);
}
