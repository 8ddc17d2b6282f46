/* Translated from library.bob. Edit that file, not this one. */
#define BC_SOURCE "library.bob"
#include "bobcat.h"

/* The names of <poll.h> are a program's to use. */
static int32_t POLLIN;

static void poll(bool b) {
    bc_writei(bc_bool_to_int(b));
}

static void show(int32_t n) {
    bc_writei(n);
    bc_writec(' ');
}

static int32_t away(int32_t n) {
    BC_KEEP_FRAME();
    return bc_add(1, away(bc_add(n, 1)));
}

static void program(void) {
    const int32_t n = POLLIN;
    const int32_t m = bc_readi(0, "8:16");
    show(bc_add(n, m));
    show(bc_sub(n, m));
    show(bc_mul(n, m));
    show(bc_div(n, m, "9:52"));
    show(bc_rem(n, m, "9:65"));
    show(bc_neg(n));
    show(bc_abs(m));
    show(bc_sqr(n));
    show(bc_expt(m, n, "10:39"));
    poll(bc_and(n > 0, bc_div(1, m, "11:24") > 0));
    poll(bc_or(bc_int_to_bool(m), bc_rem(n, m, "11:59") > 0));
    while (!bc_eof()) {
        const unsigned char c = bc_readc("13:21");
        poll(bc_is_digit(c));
        poll(bc_is_letter(c));
        poll(bc_is_lowercase(c));
        poll(bc_is_uppercase(c));
        poll(bc_is_whitespace(c));
        bc_writec(bc_lowercase(c));
        bc_writec(bc_uppercase(c));
        if (bc_is_digit(c)) {
            show(bc_digit_to_int(c, "16:35"));
        }
    }
    bc_writec(bc_chr(bc_mul(n, 10), "18:13"));
    bc_writec(bc_int_to_digit(n, "18:34"));
    bc_writes("done\n");
    if (n == 0) {
        show(away(0));
    }
    bc_error("the end", "20:6");
}

static void start(void) {
    POLLIN = bc_readi(0, "2:15");
    program();
}

int main(void) {
    return bc_run(start);
}
