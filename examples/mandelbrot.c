/* Translated from mandelbrot.bob. Edit that file, not this one. */
#define BC_VERSION 2
#include "bobcat.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Draws the Mandelbrot set. Bobcat has no fractions, so the numbers are in
   fixed point: the integer n stands for n / 4096. */

enum { one = 4096, maxSteps = 64 };

static int32_t times(int32_t a, int32_t b) {
    return bc_mul(a, b) / one;
}

/* How many steps of z := z * z + c keep z within 2 of the origin. */
static int32_t stepsToEscape(int32_t cx, int32_t cy) {
    int32_t x = 0;
    int32_t y = 0;
    int32_t steps = 0;
    while (steps < maxSteps && times(x, x) + times(y, y) <= 4 * one) {
        const int32_t nextX = times(x, x) - times(y, y) + cx;
        y = 2 * times(x, y) + cy;
        x = nextX;
        steps++;
    }
    return steps;
}

/* The slower the escape, the darker the ink. */
static unsigned char shade(int32_t steps) {
    if (steps == maxSteps) {
        return '@';
    }
    if (steps >= 16) {
        return '*';
    }
    if (steps >= 9) {
        return '+';
    }
    if (steps >= 6) {
        return '-';
    }
    if (steps >= 4) {
        return ':';
    }
    return '.';
}

/* A character is about twice as tall as it is wide. */
static void program(void) {
    for (int32_t row = -14; row <= 14; row++) {
        for (int32_t column = -52; column <= 19; column++) {
            bc_writec(shade(stepsToEscape(column * one / 24, row * one / 12)));
        }
        bc_writec('\n');
    }
}

int main(void) {
    return bc_run(program);
}
