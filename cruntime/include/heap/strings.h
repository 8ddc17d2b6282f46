/* Strings. A bc_string is passed by value, and names a run of bytes that never change. They are in
 * one of three homes: the table of characters, a literal of the program, or a bc_buffer in the heap.
 *
 * Strings share a buffer where they can. Adding to a string fills the free room after it, which
 * no other string can see, and a large part of a string is a shorter run of the same bytes. */

/* The bytes follow this head. Both counts include the head, as a string's start does. */
typedef struct {
    uint32_t used, size;
} bc_buffer;

#define BC_FOUR(n) (n), (n) + 1, (n) + 2, (n) + 3
#define BC_SIXTEEN(n) BC_FOUR(n), BC_FOUR((n) + 4), BC_FOUR((n) + 8), BC_FOUR((n) + 12)
#define BC_SIXTY_FOUR(n) \
    BC_SIXTEEN(n), BC_SIXTEEN((n) + 16), BC_SIXTEEN((n) + 32), BC_SIXTEEN((n) + 48)

/* The home of every string of at most one character. So such a string is never allocated, and its
 * start is its character's code. The first two members put the bytes at an odd address. */
static const struct {
    uint16_t even;
    unsigned char odd, bytes[256];
} bc_characters = {
    0, 0, {BC_SIXTY_FOUR(0), BC_SIXTY_FOUR(64), BC_SIXTY_FOUR(128), BC_SIXTY_FOUR(192)},
};

BC_INLINE bc_string bc_empty_string(void) {
    return (bc_string){(uintptr_t)bc_characters.bytes, 0, 0};
}

BC_INLINE bc_string bc_short_string(int32_t code) {
    return (bc_string){(uintptr_t)bc_characters.bytes, (uint32_t)code, 1};
}

/* A program keeps a string of at most one character as what bc_ord gives for it. */
#if !defined(EOF)
#define EOF (-1)
#elif EOF != -1
#error "the code of the empty string is written EOF, which must be -1"
#endif

BC_INLINE bc_string bc_string_of(int32_t code) {
    return code == EOF ? bc_empty_string() : bc_short_string(code);
}

BC_INLINE bc_string bc_literal(const char *text, int32_t length) {
    const uint32_t start = ~(uintptr_t)text & 1; /* so that the home is odd */
    if (length <= 1) {
        return length == 0 ? bc_empty_string() : bc_short_string((unsigned char)text[0]);
    }
    return (bc_string){(uintptr_t)text - start, start, length};
}

/* The string for a literal, or for a static array that ends in a NUL. */
#define BC_STR(text) bc_literal(text, (int32_t)sizeof(text) - 1)

/* Reading */

BC_INLINE int32_t bc_size(bc_string s) {
    return s.length;
}

BC_INLINE const unsigned char *bc_bytes(bc_string s) {
    return (const unsigned char *)(s.home + s.start);
}

/* The caller has checked the index. */
BC_INLINE int32_t bc_byte_at(bc_string s, int32_t i) {
    return *(const unsigned char *)(s.home + s.start + (uintptr_t)i);
}

BC_INLINE int32_t bc_ord(bc_string s) {
    if (s.length <= 1) {
        return s.length == 0 ? -1 : (int32_t)s.start;
    }
    return bc_byte_at(s, 0);
}

BC_INLINE bool bc_equal(bc_string a, bc_string b) {
    if (a.length != b.length) {
        return false;
    }
    return b.length <= 1 ? a.start == b.start
                         : memcmp(bc_bytes(a), bc_bytes(b), (size_t)b.length) == 0;
}

/* Less than, equal to or greater than 0, as a is to b. */
BC_OUTLINE BC_PURE int bc_compare(bc_string a, bc_string b) {
    const int32_t shorter = a.length < b.length ? a.length : b.length;
    for (int32_t i = 0; i < shorter && i < 8; i++) { /* most differ too early to be worth a call */
        if (bc_byte_at(a, i) != bc_byte_at(b, i)) {
            return bc_byte_at(a, i) - bc_byte_at(b, i);
        }
    }
    const int order = shorter > 8 ? memcmp(bc_bytes(a), bc_bytes(b), (size_t)shorter) : 0;
    return order != 0 ? order : a.length - b.length;
}

BC_INLINE int32_t bc_strcmp(bc_string a, bc_string b) {
    const int order = bc_compare(a, b);
    return (order > 0) - (order < 0);
}

/* Input, output and characters */

BC_INLINE void bc_print(bc_string s) {
    if (s.length == 1) {
        bc_writec(bc_ord(s));
    } else {
        bc_write_bytes(bc_bytes(s), (size_t)s.length);
    }
}

/* Flushes the output first, so that the two streams keep their order. */
BC_OUTLINE void bc_print_err(bc_string s) {
    bc_flush();
    bc_report_bytes(bc_bytes(s), (size_t)s.length);
}

BC_INLINE bc_string bc_getchar(void) {
    return bc_eof() ? bc_empty_string() : bc_short_string(bc_in.bytes[bc_in.next++]);
}

BC_INLINE bc_string bc_char(int32_t i, const char *at) {
    if (i < 0 || i > 255) {
        bc_fail(at, "char: %ld is outside 0 to 255", (long)i);
    }
    return bc_short_string(i);
}
#define bc_char(...) bc_char(BC_AT_1(__VA_ARGS__))

/* bc_char, for a language that calls it chr. */
BC_INLINE bc_string bc_string_chr(int32_t i, const char *at) {
    return bc_short_string(bc_chr(i, at));
}
#define bc_string_chr(...) bc_string_chr(BC_AT_1(__VA_ARGS__))

/* Cutting and joining */

BC_INLINE bool bc_has_buffer(bc_string s) {
    return s.home % 2 == 0;
}

BC_INLINE bc_buffer *bc_buffer_of(bc_string s) {
    return (bc_buffer *)s.home;
}

BC_INLINE uint32_t bc_end_of(bc_string s) {
    return s.start + (uint32_t)s.length;
}

/* Whether nothing has been added to s yet, so that any room after it is free. */
BC_INLINE bool bc_is_last_in_buffer(bc_string s) {
    return bc_has_buffer(s) && bc_end_of(s) == bc_buffer_of(s)->used;
}

/* Adds more to s, which is the last in a buffer that has the room. */
BC_INLINE bc_string bc_extend(bc_string s, bc_string more) {
    unsigned char *end = (unsigned char *)(s.home + bc_end_of(s));
    s.length += more.length;
    bc_buffer_of(s)->used = bc_end_of(s);
    if (more.length == 1) {
        *end = (unsigned char)bc_ord(more);
    } else {
        memcpy(end, bc_bytes(more), (size_t)more.length);
    }
    return s;
}

/* A copy of s, in a new buffer with room for so many bytes. It may collect, which keeps other. */
BC_INLINE bc_string bc_copy(bc_string s, int32_t room, bc_string other) {
    const size_t size = bc_size_taken(sizeof(bc_buffer) + (size_t)room);
    bc_buffer *buffer = bc_allocate(size, 0, (void *)s.home, (void *)other.home);
    buffer->size = (uint32_t)size;
    return bc_extend((bc_string){(uintptr_t)buffer, sizeof *buffer, 0}, s);
}

BC_OUTLINE bc_string bc_copy_part(bc_string part) {
    return bc_copy(part, part.length, part);
}

BC_INLINE void bc_check_part(int32_t first, int32_t count, int32_t size, const char *at) {
    if (first < 0 || count < 0 || count > size - first) {
        bc_fail(at, "substring: start %ld and count %ld do not fit a string of size %ld",
                (long)first, (long)count, (long)size);
    }
}

/* It may collect, unless count is at most 1. */
BC_INLINE bc_string bc_substring(bc_string s, int32_t first, int32_t count, const char *at) {
    bc_check_part(first, count, s.length, at);
    if (count <= 1) {
        return count == 0 ? bc_empty_string() : bc_short_string(bc_byte_at(s, first));
    }
    /* A part keeps its whole buffer alive. So if it is less than a quarter of that, it is copied. */
    const bc_string part = {s.home, s.start + (uint32_t)first, count};
    const bool is_small = bc_has_buffer(s) && (uint32_t)count + 16 < bc_buffer_of(s)->size / 4;
    return is_small ? bc_copy_part(part) : part;
}
#define bc_substring(...) bc_substring(BC_AT_3(__VA_ARGS__))

/* Whether b already follows a in its buffer, as when the same two are joined again. */
BC_INLINE bool bc_follows(bc_string a, bc_string b) {
    return bc_has_buffer(a) && (uint32_t)b.length <= bc_buffer_of(a)->used - bc_end_of(a) &&
           bc_byte_at(a, a.length) == bc_ord(b) &&
           memcmp(bc_bytes(a) + a.length, bc_bytes(b), (size_t)b.length) == 0;
}

BC_OUTLINE bc_string bc_concat_slowly(bc_string a, bc_string b) {
    if (a.length == 0 || b.length == 0) {
        return a.length == 0 ? b : a;
    }
    if (a.length > INT32_MAX - b.length) {
        bc_out_of_memory();
    }
    int32_t room = a.length + b.length;
    if (bc_is_last_in_buffer(a)) {
        if ((uint32_t)b.length <= bc_buffer_of(a)->size - bc_end_of(a)) {
            return bc_extend(a, b);
        }
        /* a has outgrown its buffer, so it will probably grow again. */
        room = a.length <= INT32_MAX - room ? room + a.length : INT32_MAX;
    } else if (bc_follows(a, b)) {
        return (bc_string){a.home, a.start, room};
    }
    return bc_extend(bc_copy(a, room, b), b);
}

/* Text is mostly built a character at a time. This adds one, if s has the room. */
BC_INLINE bool bc_add_in_place(bc_string *s, int32_t code) {
    const uint32_t end = bc_end_of(*s);
    bc_buffer *buffer = bc_buffer_of(*s);
    if (BC_RARELY(!bc_has_buffer(*s) || end != buffer->used || end == buffer->size)) {
        return false;
    }
    buffer->used = end + 1;
    ((unsigned char *)buffer)[end] = (unsigned char)code;
    s->length++;
    return true;
}

/* It may collect. */
BC_OUTLINE bc_string bc_concat(bc_string a, bc_string b) {
    return b.length == 1 && bc_add_in_place(&a, bc_ord(b)) ? a : bc_concat_slowly(a, b);
}

/* The string comes in pieces. To pass it whole, gcc would load its start and length as one word
 * in the caller's loop, and that load would wait for the last store of the length. */
BC_OUTLINE bc_string bc_append_slowly(uintptr_t home, uint32_t start, int32_t length, int32_t code) {
    return bc_concat_slowly((bc_string){home, start, length}, bc_short_string(code));
}

/* s, and then one character, or none for EOF. It may collect. */
BC_INLINE bc_string bc_append(bc_string s, int32_t code) {
    if (BC_RARELY(code == EOF)) {
        return s;
    }
    return bc_add_in_place(&s, code) ? s : bc_append_slowly(s.home, s.start, s.length, code);
}

enum { BC_MOST_JOINED = 32 };

/* Joins parts to a string that has no room for them, which makes one of this length. */
BC_OUTLINE bc_string bc_join_slowly(bc_string joined, bc_string *parts, size_t count,
                                    int32_t length) {
    for (size_t i = 0; i < count; i++) {
        bc_root(&parts[i]);
    }
    /* A long first part is probably being added to, and bc_concat leaves room for that. */
    const bool is_new = joined.length < length / 2;
    if (is_new) {
        joined = bc_copy(joined, length, joined);
    }
    for (size_t i = 0; i < count; i++) {
        joined = is_new ? bc_extend(joined, parts[i]) : bc_concat(joined, parts[i]);
    }
    bc_unroot(count);
    return joined;
}

/* So many strings, one after another. It may collect. */
BC_OUTLINE bc_string bc_join(int count, ...) {
    bc_string parts[BC_MOST_JOINED];
    bc_string *end = parts;
    va_list arguments;
    va_start(arguments, count);
    bc_string joined = va_arg(arguments, bc_string);
    int64_t length = joined.length;
    while (--count > 0) {
        *end = va_arg(arguments, bc_string);
        length += end++->length;
    }
    va_end(arguments);
    if (length > INT32_MAX) {
        bc_out_of_memory();
    }
    if (!bc_is_last_in_buffer(joined) || joined.start + length > bc_buffer_of(joined)->size) {
        return bc_join_slowly(joined, parts, (size_t)(end - parts), (int32_t)length);
    }
    for (const bc_string *part = parts; part < end; part++) {
        joined = bc_extend(joined, *part);
    }
    return joined;
}
