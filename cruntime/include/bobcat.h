/* The Bobcat runtime: arithmetic that wraps, the standard library, and bc_run.
 * It is all in headers, so `cc program.c` builds a program. Names that start
 * with bc_, BC_ or BOBCAT_ are its own. */
#ifndef BOBCAT_H
#define BOBCAT_H

#include "bobcat_streams.h"

#if !defined(BC_LIBRARY)

/* This and what it calls are BC_UNSANITIZED, since the address sanitizer would warn of the depth. */
BC_FATAL BC_UNSANITIZED void bc_stack_overflow(void) {
    bc_has_overflowed = true;
    bc_flush();
    bc_stop("runtime error: stack overflow: the recursion is too deep\n");
}

/* Runs a program on a deep stack, flushes its output, and gives the status for main. */
BC_OUTLINE int bc_run(bc_program *program) {
    bc_out.inline_limit = bc_os_prepare() ? 0 : BC_BUFFER_SIZE;
    bc_os_run(program, bc_stack_overflow);
    bc_flush();
    return 0;
}

#endif

static volatile uintptr_t bc_kept_frame BC_UNUSED;

/* Starts a recursive function that has no way to return, and so must end in a stack overflow.
 * It stores the address of a local, which stops an optimiser from making the recursion a loop. */
#define BC_KEEP_FRAME() (bc_kept_frame = (uintptr_t)&(char){0})

/* Gives x, and hides from gcc where it came from. It does the job of BC_RECURSIVE for a result
 * that is passed back into the recursion: f(0, bc_opaque(f(n))). */
BC_INLINE int32_t bc_opaque(int32_t x) {
#if defined(__GNUC__) && !defined(__clang__)
    __asm__("" : "+r"(x));
#endif
    return x;
}

/* Loops */

/* Starts the body of a loop that might run for ever and do nothing that can be seen.
 * From C11 on, a compiler may assume that such a loop ends, and delete it. */
#define BC_MAY_LOOP_FOREVER() BC_SIDE_EFFECT()

/* A loop from first to last, both included and evaluated once. Unlike i <= last with i++,
 * it ends where last is the largest integer. */
#define BC_FOR(i, first, last)                                                       \
    for (int32_t i = (first), bc_last_##i = (last), bc_more_##i = i <= bc_last_##i; \
         bc_more_##i; bc_more_##i = i < bc_last_##i && (i++, true))

/* Arithmetic, which wraps to 32 bits */

/* The integer with these bits. A cast would be implementation-defined; this costs no more. */
BC_INLINE int32_t bc_wrap(uint32_t bits) {
    const union {
        uint32_t bits;
        int32_t value;
    } both = {bits};
    return both.value;
}

/* The low 32 bits of a result that was computed in 64. It is a macro so that a compiler
 * sees the cast beside the arithmetic, and does that in 32 bits. */
#define bc_int(wide) bc_wrap((uint32_t)(wide))

BC_INLINE int32_t bc_add(int32_t a, int32_t b) {
    return bc_wrap((uint32_t)a + (uint32_t)b);
}

BC_INLINE int32_t bc_sub(int32_t a, int32_t b) {
    return bc_wrap((uint32_t)a - (uint32_t)b);
}

BC_INLINE int32_t bc_mul(int32_t a, int32_t b) {
    return bc_int((int64_t)a * b);
}

BC_INLINE int32_t bc_neg(int32_t a) {
    return bc_sub(0, a);
}

BC_INLINE void bc_increment(int32_t *n) {
    *n = bc_wrap((uint32_t)*n + 1);
}

BC_INLINE void bc_decrement(int32_t *n) {
    *n = bc_sub(*n, 1);
}

BC_INLINE void bc_check_divisor(int32_t divisor, const char *at) {
    if (divisor == 0) {
        bc_fail(at, "division by zero");
    }
}

BC_INLINE int32_t bc_div(int32_t a, int32_t b, const char *at) {
    bc_check_divisor(b, at);
    return BC_RARELY(b == -1) ? bc_neg(a) : a / b;
}
#define bc_div(...) bc_div(BC_AT_2(__VA_ARGS__))

BC_INLINE int32_t bc_rem(int32_t a, int32_t b, const char *at) {
    bc_check_divisor(b, at);
    return BC_RARELY(b == -1) ? 0 : a % b;
}
#define bc_rem(...) bc_rem(BC_AT_2(__VA_ARGS__))

/* bc_div and bc_rem, of operands that first go through bc_int. */
#define bc_int_div(...) BC_NARROWED(bc_div, __VA_ARGS__, NULL, ~)
#define bc_int_rem(...) BC_NARROWED(bc_rem, __VA_ARGS__, NULL, ~)
#define BC_NARROWED(operation, a, b, at, ...) operation(bc_int(a), bc_int(b), at)

BC_INLINE int32_t bc_abs(int32_t x) {
    return x < 0 ? bc_neg(x) : x;
}

BC_INLINE int32_t bc_min(int32_t a, int32_t b) {
    return b < a ? b : a;
}

BC_INLINE int32_t bc_max(int32_t a, int32_t b) {
    return b > a ? b : a;
}

BC_INLINE int32_t bc_sqr(int32_t x) {
    return bc_mul(x, x);
}

BC_INLINE int32_t bc_expt(int32_t base, int32_t power, const char *at) {
    int32_t result = 1;
    if (power < 0) {
        bc_fail(at, "expt: the power %ld is negative", (long)power);
    }
    for (; power > 0; power /= 2) {
        if (power % 2 == 1) {
            result = bc_mul(result, base);
        }
        base = bc_sqr(base);
    }
    return result;
}
#define bc_expt(...) bc_expt(BC_AT_2(__VA_ARGS__))

/* Logic */

BC_INLINE bool bc_and(bool a, bool b) {
    return a && b;
}

BC_INLINE bool bc_or(bool a, bool b) {
    return a || b;
}

/* Bobcat's manual converts true to 0, and 0 to true. */
BC_INLINE int32_t bc_bool_to_int(bool b) {
    return b ? 0 : 1;
}

BC_INLINE bool bc_int_to_bool(int32_t i) {
    return i == 0;
}

/* Characters, which are ASCII in every locale */

BC_INLINE bool bc_is_digit(int32_t c) {
    return c >= '0' && c <= '9';
}

BC_INLINE bool bc_is_lowercase(int32_t c) {
    return c >= 'a' && c <= 'z';
}

BC_INLINE bool bc_is_uppercase(int32_t c) {
    return c >= 'A' && c <= 'Z';
}

BC_INLINE bool bc_is_letter(int32_t c) {
    return bc_is_lowercase(c | ('a' - 'A'));
}

BC_INLINE bool bc_is_whitespace(int32_t c) {
    return (c == ' ') | ((c >= '\t') & (c <= '\r'));
}

BC_INLINE unsigned char bc_lowercase(unsigned char c) {
    return (unsigned char)(c + bc_is_uppercase(c) * ('a' - 'A'));
}

BC_INLINE unsigned char bc_uppercase(unsigned char c) {
    return (unsigned char)(c - bc_is_lowercase(c) * ('a' - 'A'));
}

BC_INLINE unsigned char bc_chr(int32_t i, const char *at) {
    if (i < 0 || i > 255) {
        bc_fail(at, "chr: %ld is outside 0 to 255", (long)i);
    }
    return (unsigned char)i;
}
#define bc_chr(...) bc_chr(BC_AT_1(__VA_ARGS__))

BC_INLINE int32_t bc_digit_to_int(unsigned char d, const char *at) {
    if (!bc_is_digit(d)) {
        bc_fail(at, "digitToInt: character %d is not a digit", d);
    }
    return d - '0';
}
#define bc_digit_to_int(...) bc_digit_to_int(BC_AT_1(__VA_ARGS__))

BC_INLINE unsigned char bc_int_to_digit(int32_t i, const char *at) {
    if (i < 0 || i > 9) {
        bc_fail(at, "intToDigit: %ld is outside 0 to 9", (long)i);
    }
    return (unsigned char)('0' + i);
}
#define bc_int_to_digit(...) bc_int_to_digit(BC_AT_1(__VA_ARGS__))

/* Skips white space and reads an integer. If there is no integer, it returns its first argument. */
BC_OUTLINE int32_t bc_readi(int32_t otherwise, const char *at) {
    while (bc_is_whitespace(bc_peek(0))) {
        bc_in.next++;
    }
    const bool negative = bc_in.bytes[bc_in.next] == '-';
    if (!bc_is_digit(bc_peek(negative))) {
        return otherwise;
    }
    bc_in.next += negative;
    const uint64_t largest = (uint64_t)INT32_MAX + negative;
    uint64_t magnitude = 0;
    do {
        size_t next = bc_in.next;
        for (; bc_is_digit(bc_in.bytes[next]); next++) {
            magnitude = magnitude * 10 + (uint64_t)(bc_in.bytes[next] - '0');
            if (magnitude > largest) {
                bc_fail(at, "readi: the number does not fit in 32 bits");
            }
        }
        bc_in.next = next;
    } while (BC_RARELY(bc_in.next == bc_in.end) && bc_refill());
    return bc_wrap(negative ? 0u - (uint32_t)magnitude : (uint32_t)magnitude);
}
#define bc_readi(...) bc_readi(BC_AT_1(__VA_ARGS__))

#endif
