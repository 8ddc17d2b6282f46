/* Translated from base64.kit. Edit that file, not this one. */
#define BC_SOURCE "base64.kit"
#define BC_VERSION 2
#include "bobcat.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Encodes the input in Base64: each six bits become one character, and each
   three bytes four. Lines are broken after 76 characters. */

static void program(void) {
    int32_t c = bc_read_byte();
    int32_t bits = 0; /* read, and not yet written */
    int32_t span = 1; /* 2 to the power of how many those are */
    int32_t written = 0;
    while (c >= 0 || span > 1) {
        /* Gather six bits or more; past the end of the input, they are zeros. */
        if (span < 64) {
            if (c >= 0) {
                bits = bc_int(bits * 256LL + c);
                span *= 256;
                c = bc_read_byte();
            } else {
                bits = bc_int_div(bits * 64LL, span, "11:33");
                span = 64;
            }
        }
        if (written && written % 76 == 0) {
            bc_writec('\n');
        }
        span /= 64;
        const int32_t digit = bc_div(bits, span, "14:29");
        bc_writec(digit < 26 ? 'A' + digit
                  : digit < 52 ? 'a' + digit - 26
                  : digit < 62 ? '0' + digit - 52
                  : digit == 62 ? '+'
                  : '/');
        bits = bc_rem(bits, span, "21:20");
        bc_increment(&written);
    }
    /* Pad the last group to four characters. */
    while (written % 4 != 0) {
        bc_writec('=');
        bc_increment(&written);
    }
    if (written) {
        bc_writec('\n');
    }
}

int main(void) {
    return bc_run(program);
}
