/* Records, arrays and strings. Only the functions and macros that say so can collect. */
#ifndef BOBCAT_HEAP_H
#define BOBCAT_HEAP_H

#include "bobcat_gc.h"

/* Records */

/* Lets BC_NEW make a struct. The offsets are those of the fields that are references. */
#define BC_RECORD(tag, ...)                                                                \
    static const size_t bc_offsets_of_##tag[] = {__VA_ARGS__};                             \
    BC_DEFINE_RECORD(tag, sizeof bc_offsets_of_##tag / sizeof(size_t), bc_offsets_of_##tag)

/* The same, for a struct with no references. */
#define BC_PLAIN_RECORD(tag) BC_DEFINE_RECORD(tag, 0, NULL)

/* Only the rare path takes an address, of a copy, so the fields can stay in registers. */
#define BC_DEFINE_RECORD(tag, count, offsets)                                          \
    static bc_pool bc_pool_of_##tag = {                                                \
        .cell_size = BC_ROUND_UP(sizeof(struct tag), BC_GRANULE),                      \
        .layout = {false, count, offsets},                                             \
    };                                                                                 \
    BC_INLINE struct tag *bc_record_##tag(struct tag bc_fields) {                      \
        if (BC_RARELY(bc_pool_of_##tag.next == bc_pool_of_##tag.limit)) {              \
            const struct tag bc_copy = bc_fields;                                      \
            bc_restock(&bc_pool_of_##tag, &bc_copy);                                   \
        }                                                                              \
        struct tag *bc_record =                                                        \
            bc_take_cell(&bc_pool_of_##tag, BC_ROUND_UP(sizeof bc_fields, BC_GRANULE)); \
        *bc_record = bc_fields;                                                        \
        return bc_record;                                                              \
    }                                                                                  \
    struct tag

/* A new record: BC_NEW(point, .x = 1, .y = 2). It may collect. */
#define BC_NEW(tag, ...) bc_record_##tag((struct tag){__VA_ARGS__})

BC_INLINE void bc_check_nil(const void *record, const char *at) {
    if (record == NULL) {
        bc_fail(at, "the record is nil");
    }
}

/* The record, once it is checked. It is evaluated twice. */
#define BC_NOT_NIL(record, at) (bc_check_nil(record, at), record)

/* Arrays. Each array type is a struct of an int32_t length and a flexible array, items. */

typedef struct {
    int32_t length;
    int32_t items[];
} bc_integers;

BC_INLINE int32_t bc_check_index(int32_t index, int32_t length, const char *at) {
    if ((uint32_t)index >= (uint32_t)length) {
        bc_fail(at, "index %ld is outside an array of size %ld", (long)index, (long)length);
    }
    return index;
}

/* An element, once its index is checked. The array is evaluated twice. */
#define BC_AT(array, index, at) (array)->items[bc_check_index(index, (array)->length, at)]

BC_INLINE size_t bc_array_size(int32_t length, size_t head, size_t item, const char *at) {
    if (length < 0) {
        bc_fail(at, "the array size %ld is negative", (long)length);
    }
    if ((size_t)length > (BC_LARGEST_OBJECT - head) / item) {
        bc_out_of_memory();
    }
    return head + (size_t)length * item;
}

/* A new array of integers. It may collect. */
BC_OUTLINE void *bc_new_int_array(int32_t length, int32_t value, const char *at) {
    const size_t size = bc_array_size(length, offsetof(bc_integers, items), sizeof value, at);
    int32_t *words = bc_allocate(size, false, NULL, NULL);
    words[0] = length;
    if (value == 0 && size < BC_ZEROED_BLOCK) {
        memset(words + 1, 0, size - sizeof length);
    } else if (value != 0) {
        for (size_t i = 1; i <= (size_t)length; i++) {
            words[i] = value;
        }
    }
    return words;
}

/* A new array of records, arrays or strings. It may collect. */
BC_OUTLINE void *bc_new_array(int32_t length, const void *value, const char *at) {
    const size_t head = offsetof(bc_references, items);
    const size_t size = bc_array_size(length, head, sizeof value, at);
    unsigned char *bytes = bc_allocate(size, true, value, NULL);
    memcpy(bytes, &length, sizeof length);
    for (size_t offset = head; offset < size; offset += sizeof value) {
        memcpy(bytes + offset, &value, sizeof value);
    }
    return bytes;
}

/* Strings, which never change. Those of no or one character are always bc_short_strings. */

typedef const bc_string_head *bc_string;

BC_INLINE int32_t bc_size(bc_string s) {
    return s->length;
}

BC_INLINE const unsigned char *bc_bytes(bc_string s) {
    return (const unsigned char *)s + sizeof *s;
}

/* With no check. It is no C index, which gcc would hold against bc_short_strings whatever the length. */
BC_INLINE int32_t bc_byte_at(bc_string s, int32_t i) {
    return *(const unsigned char *)((uintptr_t)bc_bytes(s) + (uintptr_t)i);
}

BC_INLINE bc_string bc_short_string(int32_t code) {
    return (const void *)&bc_short_strings[code];
}

BC_INLINE unsigned char *bc_start_string(bc_string_head *s, int32_t length) {
    s->length = length;
    return (unsigned char *)s + sizeof *s;
}

/* Each literal is copied out of the program once, and then found by its address. */
typedef struct {
    const char *text;
    bc_string string;
} bc_literal_entry;

static struct {
    bc_literal_entry *entries;
    size_t count, capacity; /* capacity is a power of two, and at least twice count */
} bc_literals;

BC_INLINE bc_literal_entry *bc_find_literal(const char *text, int32_t length) {
    for (size_t i = (size_t)((uintptr_t)text * 40503u >> 4);; i++) {
        bc_literal_entry *entry = &bc_literals.entries[i & (bc_literals.capacity - 1)];
        if (entry->text == NULL || (entry->text == text && entry->string->length == length)) {
            return entry;
        }
    }
}

BC_COLD void bc_grow_literals(void) {
    bc_literal_entry *old = bc_literals.entries;
    const size_t old_capacity = bc_literals.capacity;
    bc_literals.capacity = old_capacity == 0 ? 64 : 2 * old_capacity;
    bc_literals.entries = calloc(bc_literals.capacity, sizeof *old);
    if (bc_literals.entries == NULL) {
        bc_out_of_memory();
    }
    for (size_t i = 0; i < old_capacity; i++) {
        if (old[i].text != NULL) {
            *bc_find_literal(old[i].text, old[i].string->length) = old[i];
        }
    }
    free(old);
}

BC_OUTLINE bc_string bc_long_literal(const char *text, int32_t length) {
    if (BC_RARELY(2 * bc_literals.count >= bc_literals.capacity)) {
        bc_grow_literals();
    }
    bc_literal_entry *entry = bc_find_literal(text, length);
    if (BC_RARELY(entry->text == NULL)) {
        bc_string_head *s = bc_new_block(sizeof *s + (size_t)length, &(bc_layout){.count = 0});
        if (s == NULL) {
            bc_out_of_memory();
        }
        memcpy(bc_start_string(s, length), text, (size_t)length);
        *entry = (bc_literal_entry){text, s};
        bc_literals.count++;
    }
    return entry->string;
}

BC_INLINE bc_string bc_literal(const char *text, int32_t length) {
    if (length <= 1) {
        return bc_short_string(length == 0 ? BC_EMPTY_STRING : (unsigned char)text[0]);
    }
    return bc_long_literal(text, length);
}

/* The string for a literal, or for a static array that ends in a NUL. */
#define BC_STR(text) bc_literal(text, (int32_t)sizeof(text) - 1)

BC_INLINE bool bc_equal(bc_string a, bc_string b) {
    return a == b || (b->length > 1 && a->length == b->length &&
                      memcmp(bc_bytes(a), bc_bytes(b), (size_t)a->length) == 0);
}

/* Less than, equal to or greater than 0, as a is to b. */
BC_INLINE int bc_compare(bc_string a, bc_string b) {
    const int32_t shorter = a->length < b->length ? a->length : b->length;
    for (int32_t i = 0; i < shorter; i++) {
        if (bc_bytes(a)[i] != bc_bytes(b)[i]) {
            return bc_bytes(a)[i] - bc_bytes(b)[i];
        }
    }
    return (a->length > b->length) - (a->length < b->length);
}

BC_INLINE int32_t bc_strcmp(bc_string a, bc_string b) {
    const int order = bc_compare(a, b);
    return (order > 0) - (order < 0);
}

BC_INLINE void bc_print(bc_string s) {
    bc_write_text(bc_bytes(s), (size_t)s->length);
}

/* Flushes the output first, so that the two streams keep their order. */
BC_OUTLINE void bc_print_err(bc_string s) {
    bc_flush();
    for (int32_t sent = 0; sent < s->length;) {
        const long count = bc_os_write(BC_STDERR, bc_bytes(s) + sent, (size_t)(s->length - sent));
        if (count < 0) {
            return; /* there is nowhere to report it */
        }
        sent += (int32_t)count;
    }
}

BC_INLINE bc_string bc_getchar(void) {
    const int32_t c = bc_read_byte();
    return bc_short_string(c < 0 ? BC_EMPTY_STRING : c);
}

BC_INLINE int32_t bc_ord(bc_string s) {
    return s->length == 0 ? -1 : bc_bytes(s)[0];
}

BC_INLINE bc_string bc_char(int32_t i, const char *at) {
    if (i < 0 || i > 255) {
        bc_fail(at, "char: %ld is outside 0 to 255", (long)i);
    }
    return bc_short_string(i);
}

/* bc_char, for a language that calls it chr. */
BC_INLINE bc_string bc_string_chr(int32_t i, const char *at) {
    return bc_short_string(bc_chr(i, at));
}

BC_OUTLINE bc_string bc_copy_part(bc_string s, int32_t first, int32_t count) {
    bc_string_head *part = bc_allocate(sizeof *part + (size_t)count, false, s, NULL);
    memcpy(bc_start_string(part, count), bc_bytes(s) + first, (size_t)count);
    return part;
}

/* It may collect, unless count is at most 1. */
BC_INLINE bc_string bc_substring(bc_string s, int32_t first, int32_t count, const char *at) {
    if (first < 0 || count < 0 || count > s->length - first) {
        bc_fail(at, "substring: start %ld and count %ld do not fit a string of size %ld",
                (long)first, (long)count, (long)s->length);
    }
    if (count <= 1) {
        return bc_short_string(count == 0 ? BC_EMPTY_STRING : bc_byte_at(s, first));
    }
    return count == s->length ? s : bc_copy_part(s, first, count);
}

/* It may collect. */
BC_OUTLINE bc_string bc_concat(bc_string a, bc_string b) {
    if (a->length == 0 || b->length == 0) {
        return a->length == 0 ? b : a;
    }
    if (a->length > INT32_MAX - b->length) {
        bc_out_of_memory();
    }
    const int32_t length = a->length + b->length;
    const size_t size = sizeof *a + (size_t)length;
    if (size > BC_LARGEST_OBJECT) {
        bc_out_of_memory();
    }
    bc_string_head *both = bc_allocate(size, false, a, b);
    /* Text is mostly built a character at a time, from short strings: neither needs a call. */
    if (size <= BC_GRANULE) {
        memcpy(both, a, BC_GRANULE);
    } else {
        memcpy(both, a, sizeof *a + (size_t)a->length);
    }
    unsigned char *rest = bc_start_string(both, length) + a->length;
    if (b->length == 1) {
        *rest = *bc_bytes(b);
    } else {
        memcpy(rest, bc_bytes(b), (size_t)b->length);
    }
    return both;
}

#endif
