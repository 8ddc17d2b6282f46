/* For C that has no positions: the library's functions that can fail, without their last argument.
 * Include it after the runtime's other headers. */
#ifndef BOBCAT_UNCHECKED_H
#define BOBCAT_UNCHECKED_H

#include "bobcat.h"

#define bc_bool_column(name) bc_bool_column(name, NULL)
#define bc_char(i) bc_char(i, NULL)
#define bc_checked_pow(base, exponent) bc_checked_pow(base, exponent, NULL)
#define bc_chr(i) bc_chr(i, NULL)
#define bc_digit_to_int(d) bc_digit_to_int(d, NULL)
#define bc_expt(base, power) bc_expt(base, power, NULL)
#define bc_int_column(name) bc_int_column(name, NULL)
#define bc_int_to_digit(i) bc_int_to_digit(i, NULL)
#define bc_new_array(length, value) bc_new_array(length, value, NULL)
#define bc_new_int_array(length, value) bc_new_int_array(length, value, NULL)
#define bc_new_string_array(length, value) bc_new_string_array(length, value, NULL)
#define bc_next_row() bc_next_row(NULL)
#define bc_readc() bc_readc(NULL)
#define bc_readi(otherwise) bc_readi(otherwise, NULL)
#define bc_string_chr(i) bc_string_chr(i, NULL)
#define bc_substring(s, first, count) bc_substring(s, first, count, NULL)

#if defined(__TINYC__)
#undef bc_error
#define bc_error(message) for (;;) bc_error(message, NULL)
#else
#define bc_error(message) bc_error(message, NULL)
#endif

/* Unchecked C has no BC_MAY_LOOP_FOREVER. So if the compiler may delete an endless loop,
 * every while gets a side effect. */
#if defined(BC_ASSUMES_LOOPS_END)
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wkeyword-macro"
#endif
#define while(...) while (BC_SIDE_EFFECT(), (__VA_ARGS__))
#endif

#endif
