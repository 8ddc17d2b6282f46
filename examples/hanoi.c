/* Translated from hanoi.bob. Edit that file, not this one. */
#define BC_VERSION 2
#include "bobcat.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* The Towers of Hanoi: move a pile of discs from one peg to another. */
static void move(int32_t discs, unsigned char from, unsigned char onto, unsigned char spare) {
    if (discs > 0) {
        move(discs - 1, from, spare, onto);
        bc_printf("%c -> %c\n", from, onto);
        move(discs - 1, spare, onto, from);
    }
}

static void program(void) {
    move(3, 'A', 'C', 'B');
}

int main(void) {
    return bc_run(program);
}
