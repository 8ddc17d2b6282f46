/* Translated from pi.bob. Edit that file, not this one. */
#define BC_SOURCE "pi.bob"
#define BC_VERSION 2
#include "bobcat.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Prints digits of pi in base 16, with no array and no number above 32 bits.
   The Bailey-Borwein-Plouffe formula gives any digit without the earlier ones:

     pi = the sum over k of (4/(8k+1) - 2/(8k+4) - 1/(8k+5) - 1/(8k+6)) / 16^k

   Multiplying by 16^n moves digit n + 1 to just after the point, and then only
   the fractional part matters. The integer f stands for the fraction f / 2^28. */

static int32_t one;

/* 16 to the given power, modulo m, by repeated squaring. */
static inline BC_RECURSIVE int32_t powerModulo(int32_t power, int32_t m) {
    if (power == 0) {
        return 1 % m;
    }
    if (power % 2 == 0) {
        return bc_sqr(powerModulo(power / 2, m)) % m;
    }
    return 16 * powerModulo(power - 1, m) % m;
}

/* The fractional part of a / b, by long division. */
static int32_t fraction(int32_t a, int32_t b) {
    int32_t result = 0;
    int32_t rest = a % b;
    for (int32_t place = 1; place <= 7; place++) {
        result = bc_int(16LL * result + 16 * rest / b);
        rest = 16 * rest % b;
    }
    return result;
}

/* The fractional part of the sum over k of 16^(n - k) / (8k + offset). */
static int32_t series(int32_t n, int32_t offset) {
    int32_t sum = 0;
    for (int32_t k = 0; k <= n + 6; k++) {
        const int32_t m = 8 * k + offset;
        const int32_t term =
            k <= n ? fraction(powerModulo(n - k, m), m) : fraction(1, m) / bc_expt(16, k - n);
        sum = bc_add(sum, term) % one;
    }
    return sum;
}

/* The digit that has n others between it and the point. Adding 4 * one keeps
   the total from being negative, and leaves its fractional part alone. */
static int32_t digitAfter(int32_t n) {
    const int32_t total = 4 * series(n, 1) - 2 * series(n, 4) - series(n, 5) - series(n, 6);
    return bc_add(total, 4 * one) % one / (one / 16);
}

static inline unsigned char hexDigit(int32_t d) {
    return d < 10 ? bc_int_to_digit(d, "47:18") : (unsigned char)('A' + d - 10);
}

static void program(void) {
    bc_writes("3.\n");
    for (int32_t n = 0; n <= 191; n++) {
        bc_writec(hexDigit(digitAfter(n)));
        if (n % 64 == 63) {
            bc_writec('\n');
        } else if (n % 8 == 7) {
            bc_writec(' ');
        }
    }
}

static void start(void) {
    one = bc_expt(16, 7);
    program();
}

int main(void) {
    return bc_run(start);
}
