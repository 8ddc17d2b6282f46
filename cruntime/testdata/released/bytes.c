/* Translated from bytes.kit. Edit that file, not this one. */
#include "bobcat.h"

static void program(void) {
    int32_t c = bc_read_byte();
    while (c >= 0) {
        bc_writec(bc_add(c, 1));
        c = bc_read_byte();
    }
}

int main(void) {
    return bc_run(program);
}
