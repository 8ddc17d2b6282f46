/* Translated from hello.bob. Edit that file, not this one. */
#include "bobcat.h"

static void program(void) {
    bc_writes("Hello, world!\n");
}

int main(void) {
    return bc_run(program);
}
