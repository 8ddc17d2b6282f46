/* Translated from numerals.bob. Edit that file, not this one. */
#define BC_SOURCE "numerals.bob"
#define BC_VERSION 2
#include "bobcat.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Converts between Roman and Arabic numerals. Each word of the input is one
   or the other, and is printed in both. */

/* Writes one decimal digit with the letters for 1, 5 and 10 in its place. */
static void writePlace(int32_t digit, unsigned char one, unsigned char five, unsigned char ten) {
    if (digit == 9) {
        bc_printf("%c%c", one, ten);
    } else if (digit == 4) {
        bc_printf("%c%c", one, five);
    } else {
        if (digit >= 5) {
            bc_writec(five);
        }
        for (int32_t i = 1; i <= digit % 5; i++) {
            bc_writec(one);
        }
    }
}

static void writeRoman(int32_t n) {
    for (int32_t i = 1; i <= n / 1000; i++) {
        bc_writec('M');
    }
    writePlace(n / 100 % 10, 'C', 'D', 'M');
    writePlace(n / 10 % 10, 'X', 'L', 'C');
    writePlace(n % 10, 'I', 'V', 'X');
}

static int32_t valueOf(unsigned char letter) {
    switch (letter) {
    case 'I':
        return 1;
    case 'V':
        return 5;
    case 'X':
        return 10;
    case 'L':
        return 50;
    case 'C':
        return 100;
    case 'D':
        return 500;
    case 'M':
        return 1000;
    default:
        bc_error("a Roman numeral has only the letters I, V, X, L, C, D and M", "25:8");
    }
}

static unsigned char nextCharacter(void) {
    return bc_eof() ? ' ' : bc_uppercase(bc_readc());
}

/* Reads up to white space. A letter before a greater one is subtracted, and
   as it has been added by then, it comes off twice. */
static int32_t readRoman(void) {
    int32_t total = 0;
    int32_t previous = 0;
    unsigned char letter = nextCharacter();
    while (!bc_is_whitespace(letter)) {
        const int32_t value = valueOf(letter);
        total = bc_add(total, value);
        if (previous < value) {
            total = bc_sub(total, 2 * previous);
        }
        previous = value;
        letter = nextCharacter();
    }
    return total;
}

static void writeBoth(int32_t n) {
    bc_writei(n);
    if (n < 1 || n > 3999) {
        bc_writes(" has no Roman numeral");
    } else {
        bc_writes(" = ");
        writeRoman(n);
    }
    bc_writec('\n');
}

/* readi skips white space, and leaves a word that is no number unread. */
static void program(void) {
    while (!bc_eof()) {
        const int32_t n = bc_readi(INT32_MIN, "54:18");
        if (n != INT32_MIN) {
            writeBoth(n);
        } else if (!bc_eof()) {
            writeBoth(readRoman());
        }
    }
}

int main(void) {
    return bc_run(program);
}
