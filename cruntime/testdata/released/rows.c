/* Translated from rows.spl. Edit that file, not this one. */
#define BC_SOURCE "rows.spl"
#include "bobcat_rows.h"

static void Work(int32_t a, int32_t b, bool wanted) {
    if (wanted) {
        const int32_t sum = bc_checked_add(a, b, "2:22");
        const int32_t difference = bc_checked_sub(a, b, "2:29");
        const int32_t product = bc_checked_mul(a, b, "2:36");
        const int32_t negated = bc_checked_neg(a, "2:41");
        const int32_t quotient = bc_floor_div(a, b, "2:47");
        const int32_t modulus = bc_floor_mod(a, b, "2:54");
        BC_WRITE_ROW(sum, difference, product, negated, quotient, modulus,
                     bc_checked_pow(b, a, "2:61"));
    }
}

static void program(void) {
    while (bc_next_row("3:1")) {
        const int32_t a = bc_int_column("a", "1:11");
        const int32_t b = bc_int_column("b", "1:20");
        Work(a, b, bc_bool_column("wanted", "1:29"));
    }
}

int main(void) {
    return bc_run(program);
}
