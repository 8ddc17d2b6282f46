/* The runtime of stream programs: 30-bit arithmetic that is checked, and rows of columns. */
#ifndef BOBCAT_ROWS_H
#define BOBCAT_ROWS_H

#include "bobcat.h"

#define BC_INT_MIN (-536870912)
#define BC_INT_MAX 536870911
#define BC_INT_RANGE "-536870912 to 536870911"

/* Arithmetic */

BC_INLINE void bc_check_range(int64_t result, const char *at) {
    if (result < BC_INT_MIN || result > BC_INT_MAX) {
        bc_fail(at, "the result is outside Int's range, " BC_INT_RANGE);
    }
}

/* The result, once it is checked. */
BC_INLINE int32_t bc_in_range(int64_t result, const char *at) {
    bc_check_range(result, at);
    return (int32_t)result;
}

BC_INLINE int32_t bc_checked_pow(int32_t base, int32_t exponent, const char *at) {
    int32_t result = 1;
    if (exponent < 0) {
        bc_fail(at, "the exponent %ld is negative", (long)exponent);
    }
    if (base >= -1 && base <= 1) {
        return bc_expt(base, exponent, at);
    }
    for (; exponent > 0; exponent--) { /* out of range within 30 passes */
        result = bc_in_range((int64_t)result * base, at);
    }
    return result;
}
#define bc_checked_pow(...) bc_checked_pow(BC_AT_2(__VA_ARGS__))

/* Whether C's division, which truncates, gave one more than rounding down would. */
BC_INLINE bool bc_rounded_up(int32_t a, int32_t b) {
    return (a % b != 0) & ((a < 0) != (b < 0));
}

/* Division that rounds down, and its remainder, with no check. */
BC_INLINE int32_t bc_div_down(int32_t a, int32_t b) {
    return a / b - bc_rounded_up(a, b);
}

BC_INLINE int32_t bc_mod_down(int32_t a, int32_t b) {
    return a % b + bc_rounded_up(a, b) * b;
}

BC_INLINE int32_t bc_floor_div(int32_t a, int32_t b, const char *at) {
    bc_check_divisor(b, at);
    return bc_in_range(bc_div_down(a, b), at);
}
#define bc_floor_div(...) bc_floor_div(BC_AT_2(__VA_ARGS__))

BC_INLINE int32_t bc_floor_mod(int32_t a, int32_t b, const char *at) {
    bc_check_divisor(b, at);
    return bc_mod_down(a, b);
}
#define bc_floor_mod(...) bc_floor_mod(BC_AT_2(__VA_ARGS__))

/* Output */

BC_INLINE void bc_write_row(const int32_t *columns, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bc_writei(columns[i]);
        bc_writec(i + 1 < count ? ' ' : '\n');
    }
}

/* Writes its arguments as one line. sizeof does not evaluate them again. */
#define BC_WRITE_ROW(...) \
    bc_write_row((int32_t[]){__VA_ARGS__}, sizeof((int32_t[]){__VA_ARGS__}) / sizeof(int32_t))

/* Input */

#define BC_UTF16_ADVICE "the input looks like UTF-16, so save it as UTF-8"
#define BC_SEPARATOR_ADVICE "; columns are separated by spaces or tabs, not "

static struct {
    unsigned long long line, first_line; /* first_line is 0 before the first row */
    unsigned long column;                /* how many have been taken from this row */
} bc_row;

BC_INLINE bool bc_is_blank(int32_t c) {
    return c == ' ' || c == '\t';
}

BC_INLINE bool bc_ends_row(int32_t c) {
    return c == '\n' || c == '\r' || c < 0;
}

BC_INLINE int32_t bc_skip_blanks(void) {
    int32_t c;
    while (bc_is_blank(c = bc_peek(0))) {
        bc_in.next++;
    }
    return c;
}

/* It reads ahead only while the bytes match a mark, so a short first row does not wait for more. */
BC_COLD void bc_skip_byte_order_mark(const char *at) {
    const int32_t first = bc_peek(0);
    if (first == 0xEF && bc_peek(1) == 0xBB && bc_peek(2) == 0xBF) {
        bc_in.next += 3;
    } else if ((first == 0xFF && bc_peek(1) == 0xFE) || (first == 0xFE && bc_peek(1) == 0xFF)) {
        bc_fail(at, "input line 1, column 1: " BC_UTF16_ADVICE);
    }
}

/* Moves to the next line that is not blank. It is false at the end of input. */
BC_INLINE bool bc_next_row(const char *at) {
    int32_t c;
    if (BC_RARELY(bc_row.line == 0)) {
        bc_skip_byte_order_mark(at);
        bc_row.line = 1;
    } else {
        while (!bc_ends_row(bc_peek(0))) {
            bc_in.next++;
        }
    }
    while (bc_ends_row(c = bc_skip_blanks())) {
        if (c < 0) {
            return false;
        }
        bc_in.next++;
        if (c == '\r' && bc_peek(0) == '\n') {
            bc_in.next++;
        }
        bc_row.line++;
    }
    if (BC_RARELY(bc_row.first_line == 0)) {
        bc_row.first_line = bc_row.line;
    }
    bc_row.column = 0;
    return true;
}
#define bc_next_row(at) bc_next_row("" at)

enum { BC_QUOTED_BYTES = 40 };

/* A column of any length, in constant space. */
typedef struct {
    unsigned char start[BC_QUOTED_BYTES];
    size_t length;        /* of start */
    bool looks_too_large; /* judging by start */
    bool cut, is_number, in_range;
    int32_t value;
} bc_column;

BC_INLINE bc_column bc_scan_column(void) {
    bc_column column = {.in_range = true};
    const int32_t sign = bc_peek(0);
    const int64_t largest = sign == '-' ? -(int64_t)BC_INT_MIN : BC_INT_MAX;
    int64_t magnitude = 0;
    bool has_other = false;
    for (int32_t c; !bc_is_blank(c = bc_peek(0)) && !bc_ends_row(c); bc_in.next++) {
        column.cut = column.length == BC_QUOTED_BYTES;
        if (column.cut && (has_other || !column.in_range)) {
            break;
        }
        if (!bc_is_digit(c)) {
            has_other |= column.length > 0 || (c != '-' && c != '+');
        } else if (column.in_range) {
            magnitude = magnitude * 10 + (c - '0');
            column.in_range = magnitude <= largest;
            column.is_number = true;
        }
        if (!column.cut) {
            column.start[column.length++] = (unsigned char)c;
            column.looks_too_large = !column.in_range && !has_other;
        }
    }
    column.is_number &= !has_other;
    column.value = column.in_range ? (int32_t)(sign == '-' ? -magnitude : magnitude) : 0;
    return column;
}

BC_INLINE bool bc_column_holds(const bc_column *column, const char *bytes, size_t size) {
    for (size_t i = 0; i + size <= column->length; i++) {
        if (memcmp(column->start + i, bytes, size) == 0) {
            return true;
        }
    }
    return false;
}

BC_INLINE bool bc_column_is(const bc_column *column, const char *word) {
    return column->length == strlen(word) && bc_column_holds(column, word, column->length);
}

/* Whether the column, apart from any quotes around it, is a word that could head a column. */
BC_INLINE bool bc_column_is_heading(const bc_column *column) {
    const unsigned char *word = column->start, *end = word + column->length;
    while (word < end && (*word == '"' || *word == '\'')) {
        word++;
    }
    while (word < end && (end[-1] == '"' || end[-1] == '\'')) {
        end--;
    }
    if (word == end || (end - word == 4 && memcmp(word, "true", 4) == 0) ||
        (end - word == 5 && memcmp(word, "false", 5) == 0)) {
        return false;
    }
    return bc_is_letter(*word) || *word == '#';
}

BC_INLINE const char *bc_column_advice(const bc_column *column) {
    if (column->looks_too_large) {
        return "; an Int is from " BC_INT_RANGE;
    } else if (bc_column_holds(column, "\0", 1)) {
        return "; " BC_UTF16_ADVICE;
    } else if (bc_column_holds(column, ";", 1)) {
        return BC_SEPARATOR_ADVICE "semicolons";
    } else if (bc_column_holds(column, ",", 1)) {
        return BC_SEPARATOR_ADVICE "commas";
    } else if (bc_column_holds(column, "\xC2\xA0", 2)) {
        return BC_SEPARATOR_ADVICE "no-break spaces";
    } else if (bc_row.line == bc_row.first_line && bc_row.column == 1 &&
               bc_column_is_heading(column)) {
        return "; if this is a header row, remove it";
    } else if (bc_column_holds(column, "\"", 1) || bc_column_holds(column, "'", 1)) {
        return "; write values without quotes";
    }
    return "";
}

BC_FATAL void bc_bad_column(const bc_column *column, bool is_bool, const char *name,
                            const char *at) {
    char found[4 * BC_QUOTED_BYTES + 16] = "but the row ends";
    if (column->length > 0) {
        size_t used = (size_t)snprintf(found, sizeof found, "found \"");
        for (size_t i = 0; i < column->length; i++) {
            const unsigned char c = column->start[i];
            const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
            used += (size_t)snprintf(found + used, 5, plain ? "%c" : "\\x%02X", c);
        }
        snprintf(found + used, 5, "%s\"", column->cut ? "..." : "");
    }
    bc_fail(at, "input line %llu, column %lu: expected %s for '%s', %s%s", bc_row.line,
            bc_row.column, is_bool ? "a Bool" : "an Int", name, found, bc_column_advice(column));
}

BC_OUTLINE int32_t bc_read_any_column(bool is_bool, const char *name, const char *at) {
    const bc_column column = bc_scan_column();
    if (column.is_number && column.in_range) {
        return column.value;
    } else if (is_bool && bc_column_is(&column, "true")) {
        return 1;
    } else if (is_bool && bc_column_is(&column, "false")) {
        return 0;
    }
    bc_bad_column(&column, is_bool, name, at);
    return 0;
}

/* Reads a short number that ends inside the buffer itself. bc_read_any_column does the rest. */
BC_INLINE int32_t bc_read_column(bool is_bool, const char *name, const char *at) {
    const bool negative = bc_skip_blanks() == '-';
    const size_t start = bc_in.next + negative;
    size_t end = start;
    uint32_t magnitude = 0;
    bc_row.column++;
    for (; bc_is_digit(bc_in.bytes[end]); end++) {
        magnitude = magnitude * 10 + (uint32_t)(bc_in.bytes[end] - '0');
    }
    const unsigned char after = bc_in.bytes[end];
    if (BC_RARELY(end == start || end - start > 9 || magnitude > BC_INT_MAX ||
                  !(bc_is_blank(after) || bc_ends_row(after)))) {
        return bc_read_any_column(is_bool, name, at);
    }
    bc_in.next = end;
    return negative ? -(int32_t)magnitude : (int32_t)magnitude;
}

/* The next column of the row, for the pattern variable with this name. */
BC_INLINE int32_t bc_int_column(const char *name, const char *at) {
    return bc_read_column(false, name, at);
}
#define bc_int_column(...) bc_int_column(BC_AT_1(__VA_ARGS__))

BC_INLINE bool bc_bool_column(const char *name, const char *at) {
    return bc_read_column(true, name, at) != 0;
}
#define bc_bool_column(...) bc_bool_column(BC_AT_1(__VA_ARGS__))

#endif
