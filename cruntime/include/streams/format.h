/* bc_printf is as printf, but with only %d for an int32_t, %c for a character, %s for a bc_string,
 * and %%. It takes up to eight values. Each function here writes the start of a format, and
 * returns the rest. */

BC_INLINE BC_ALWAYS_INLINE const char *bc_format_until_percent(const char *format) {
    const size_t size = strcspn(format, "%");
    if (size > 0) {
        bc_write_text(format, size);
    }
    return format + size;
}

/* Stops at the next value. */
BC_INLINE BC_ALWAYS_INLINE const char *bc_format_text(const char *format) {
    format = bc_format_until_percent(format);
    while (format[0] == '%' && format[1] == '%') {
        bc_writec('%');
        format = bc_format_until_percent(format + 2);
    }
    return format;
}

BC_INLINE BC_ALWAYS_INLINE const char *bc_format_integer(const char *format, int32_t value) {
    if (format[1] == 'c') {
        bc_writec(value);
    } else {
        bc_writei(value);
    }
    return bc_format_text(format + 2);
}

BC_INLINE BC_ALWAYS_INLINE const char *bc_format_string(const char *format, bc_string s) {
    bc_write_text((const void *)(s.home + s.start), (size_t)s.length);
    return bc_format_text(format + 2);
}

#if defined(__GNUC__) && !defined(__TINYC__) && !defined(BOBCAT_ISO_C)
/* The compiler reads the format, so the call costs no more than the writes that it stands for.
 * tcc cannot have this, since it miscompiles a ?: inside sizeof. */
#define bc_printf(format, ...)                                                           \
    (void)BC_NINTH(__VA_ARGS__, BC_FORMAT_8, BC_FORMAT_7, BC_FORMAT_6, BC_FORMAT_5,      \
                   BC_FORMAT_4, BC_FORMAT_3, BC_FORMAT_2, BC_FORMAT_1,                   \
                   ~)(bc_format_text(format), __VA_ARGS__)
#define BC_NINTH(a, b, c, d, e, f, g, h, ninth, ...) ninth
#define BC_FORMAT_1(rest, x)                                                \
    __builtin_choose_expr(sizeof(x) == sizeof(bc_string), bc_format_string, \
                          bc_format_integer)(rest, x)
#define BC_FORMAT_2(rest, x, ...) BC_FORMAT_1(BC_FORMAT_1(rest, x), __VA_ARGS__)
#define BC_FORMAT_3(rest, x, ...) BC_FORMAT_2(BC_FORMAT_1(rest, x), __VA_ARGS__)
#define BC_FORMAT_4(rest, x, ...) BC_FORMAT_3(BC_FORMAT_1(rest, x), __VA_ARGS__)
#define BC_FORMAT_5(rest, x, ...) BC_FORMAT_4(BC_FORMAT_1(rest, x), __VA_ARGS__)
#define BC_FORMAT_6(rest, x, ...) BC_FORMAT_5(BC_FORMAT_1(rest, x), __VA_ARGS__)
#define BC_FORMAT_7(rest, x, ...) BC_FORMAT_6(BC_FORMAT_1(rest, x), __VA_ARGS__)
#define BC_FORMAT_8(rest, x, ...) BC_FORMAT_7(BC_FORMAT_1(rest, x), __VA_ARGS__)
#else
BC_OUTLINE void bc_printf(const char *format, ...) {
    va_list values;
    va_start(values, format);
    for (format = bc_format_text(format); *format != '\0';) {
        format = format[1] == 's' ? bc_format_string(format, va_arg(values, bc_string))
                                  : bc_format_integer(format, va_arg(values, int32_t));
    }
    va_end(values);
}
#endif
