/* Translated from calculator.bob. Edit that file, not this one. */
#define BC_SOURCE "calculator.bob"
#define BC_VERSION 2
#include "bobcat.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* A desk calculator. It reads one expression a line and prints its value.

     sum     = product { ("+" | "-") product }
     product = signed { ("*" | "/" | "%") signed }
     signed  = "-" signed | power
     power   = atom [ "^" signed ]
     atom    = number | "_" | "(" sum ")"

   "_" is the last answer. A bad line gets a message, and the next is read. */

static BC_RECURSIVE int32_t product(void);
static BC_RECURSIVE int32_t signed_(void);
static BC_RECURSIVE int32_t power(void);
static BC_RECURSIVE int32_t atom(void);
static int32_t number(void);

/* The next character to parse. The end of the input reads as a line end. */
static unsigned char next = '\n';

/* The last answer. */
static int32_t answer = 0;

/* Whether this line has had its message. */
static bool failed = false;

static void advance(void) {
    next = bc_eof() ? '\n' : bc_readc();
}

static void skipBlanks(void) {
    while (next != '\n' && bc_is_whitespace(next)) {
        advance();
    }
}

/* Consumes c, if that is what comes next. */
static bool accept(unsigned char c) {
    skipBlanks();
    if (next == c) {
        advance();
        return true;
    }
    return false;
}

/* Starts a message, unless this line has had one; tells whether it did. */
static bool complain(void) {
    if (failed) {
        return false;
    }
    failed = true;
    bc_writes("error: ");
    return true;
}

static void unexpected(void) {
    if (complain()) {
        if (next == '\n') {
            bc_writes("the line ends too soon\n");
        } else {
            bc_printf("unexpected %c\n", next);
        }
    }
}

/* Gives n, or after a message a stand-in that is safe to divide by. */
static int32_t divisor(int32_t n) {
    if (n != 0) {
        return n;
    }
    if (complain()) {
        bc_writes("division by zero\n");
    }
    return 1;
}

static int32_t exponent(int32_t n) {
    if (n >= 0) {
        return n;
    }
    if (complain()) {
        bc_writes("negative exponent\n");
    }
    return 0;
}

static BC_RECURSIVE int32_t sum(void) {
    int32_t value = product();
    bool more = true;
    while (more) {
        BC_MAY_LOOP_FOREVER();
        if (accept('+')) {
            value = bc_add(value, product());
        } else if (accept('-')) {
            value = bc_sub(value, product());
        } else {
            more = false;
        }
    }
    return value;
}

static BC_RECURSIVE int32_t product(void) {
    int32_t value = signed_();
    bool more = true;
    while (more) {
        BC_MAY_LOOP_FOREVER();
        if (accept('*')) {
            value = bc_mul(value, signed_());
        } else if (accept('/')) {
            value = bc_div(value, divisor(signed_()), "62:48");
        } else if (accept('%')) {
            value = bc_rem(value, divisor(signed_()), "63:48");
        } else {
            more = false;
        }
    }
    return value;
}

static BC_RECURSIVE int32_t signed_(void) {
    return accept('-') ? bc_neg(signed_()) : power();
}

static BC_RECURSIVE int32_t power(void) {
    const int32_t base = atom();
    return accept('^') ? bc_expt(base, exponent(signed_())) : base;
}

static BC_RECURSIVE int32_t atom(void) {
    if (accept('_')) {
        return answer;
    }
    if (accept('(')) {
        const int32_t value = sum();
        if (!accept(')')) {
            unexpected();
        }
        return value;
    }
    if (bc_is_digit(next)) {
        return number();
    }
    unexpected();
    return 0;
}

static int32_t number(void) {
    int32_t value = 0;
    while (bc_is_digit(next)) {
        value = bc_int(value * 10LL + bc_digit_to_int(next));
        advance();
    }
    return value;
}

/* Evaluates a line that is not blank, and leaves next at its end. */
static void evaluateLine(void) {
    const int32_t value = sum();
    if (next != '\n') {
        unexpected();
    }
    while (next != '\n') {
        advance();
    }
    if (!failed) {
        answer = value;
        bc_printf("%d\n", value);
    }
}

static void program(void) {
    while (!bc_eof()) {
        failed = false;
        advance();
        skipBlanks();
        if (next != '\n') {
            evaluateLine();
        }
    }
}

int main(void) {
    return bc_run(program);
}
