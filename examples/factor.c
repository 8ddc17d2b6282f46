/* Translated from factor.kit. Edit that file, not this one. */
#define BC_SOURCE "factor.kit"
#define BC_VERSION 2
#include "bobcat.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Prints the prime factors of each number in the input, up to the first that
   is less than 2. */

static void program(void) {
    int32_t n = bc_readi(0, "3:14");
    while (n >= 2) {
        int32_t divisor = 2;
        int32_t separator = '=';
        bc_writei(n);
        while (n > 1) {
            BC_MAY_LOOP_FOREVER();
            int32_t power = 0;
            /* With no divisor up to its square root, n is itself prime.
               The test divides, because divisor * divisor could wrap. */
            if (divisor > bc_div(n, divisor, "12:29")) {
                divisor = n;
            }
            while (bc_rem(n, divisor, "13:22") == 0) {
                BC_MAY_LOOP_FOREVER();
                n = bc_div(n, divisor, "14:24");
                bc_increment(&power);
            }
            if (power) {
                bc_printf(" %c %d", separator, divisor);
                if (power > 1) {
                    bc_printf("^%d", power);
                }
                separator = '*';
            }
            bc_increment(&divisor);
        }
        bc_writec('\n');
        n = bc_readi(0, "23:14");
    }
}

int main(void) {
    return bc_run(program);
}
