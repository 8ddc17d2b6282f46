/* Translated from hello.bob. Edit that file, not this one. */
#define BC_VERSION 2
#include "bobcat.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

static void program(void) {
    bc_writes("Hello, world!\n");
}

int main(void) {
    return bc_run(program);
}
