/* Records, arrays and strings. Only the functions and macros that say so can collect. */
#ifndef BOBCAT_HEAP_H
#define BOBCAT_HEAP_H

#include "bobcat_gc.h"

#include "heap/strings.h"

/* Records */

/* Lets BC_NEW make a struct. The offsets are those of the fields that are references. */
#define BC_RECORD(tag, ...)                                                                \
    static const size_t bc_offsets_of_##tag[] = {__VA_ARGS__};                             \
    BC_DEFINE_RECORD(tag, sizeof bc_offsets_of_##tag / sizeof(size_t), bc_offsets_of_##tag)

/* The same, for a struct with no references. */
#define BC_PLAIN_RECORD(tag) BC_DEFINE_RECORD(tag, 0, NULL)

/* Defines a record type's pool, and the function behind BC_NEW. A collection needs the address of
 * the new fields. It gets that of a copy, so that the fields themselves can stay in registers. */
#define BC_DEFINE_RECORD(tag, count, offsets)                                          \
    static bc_pool bc_pool_of_##tag = {                                                \
        .cell_size = BC_ROUND_UP(sizeof(struct tag), BC_GRANULE),                      \
        .layout = {0, count, offsets},                                                 \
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

BC_FATAL void bc_found_nil(const char *at) {
    bc_fail(at, "the record is nil");
}

BC_INLINE void bc_check_nil(const void *record, const char *at) {
    if (record == NULL) {
        bc_found_nil(at);
    }
}

/* The record, once it is checked. It is evaluated twice. The test is written out, since in a loop
 * clang's analyser stops following calls. */
#define BC_NOT_NIL(record, at) ((record) == NULL ? bc_found_nil(at) : (void)0, record)

/* Arrays. Each array type is a struct of an int32_t length and a flexible array, items. */

BC_INLINE int32_t bc_check_index(int32_t index, int32_t length, const char *at) {
    BC_ASSUME(length >= 0); /* so a compiler sees that an index which passes is not negative */
    if ((uint32_t)index >= (uint32_t)length) {
        bc_fail(at, "index %ld is outside an array of size %ld", (long)index, (long)length);
    }
    return index;
}

/* An element, once its index is checked. The array is evaluated twice. */
#define BC_AT(array, index, at) (array)->items[bc_check_index(index, (array)->length, at)]

#include "heap/runs.h"

BC_INLINE size_t bc_array_size(int32_t length, size_t head, size_t item, const char *at) {
    if (length < 0) {
        bc_fail(at, "the array size %ld is negative", (long)length);
    }
    if ((size_t)length > (BC_LARGEST_OBJECT - head) / item) {
        bc_out_of_memory();
    }
    return head + (size_t)length * item;
}

BC_OUTLINE BC_UNALIASED void *bc_filled_with_integer(int32_t length, int32_t value, const char *at) {
    const size_t size = bc_array_size(length, sizeof length, sizeof value, at);
    int32_t *array = bc_allocate(size, 0, NULL, NULL);
    if (value == 0 && size < BC_ZEROED_BLOCK) {
        memset(array, 0, size);
    } else if (value != 0) {
        const int32_t four[] = {value, value, value, value};
        for (size_t i = 0; i < (size_t)length / 4; i++) {
            memcpy(array + 1 + 4 * i, four, sizeof four);
        }
        memcpy(array + 1 + length / 4 * 4, four, (size_t)length % 4 * sizeof value);
    }
    return array;
}

/* An array filled with copies of item, whose first member is a reference. */
BC_INLINE void *bc_filled_with(int32_t length, const void *item, size_t item_size, const char *at) {
    const size_t size = bc_array_size(length, BC_FIRST_ITEM, item_size, at);
    void *reference;
    memcpy(&reference, item, sizeof reference);
    unsigned char *array = bc_allocate(size, item_size, reference, NULL);
    for (size_t offset = BC_FIRST_ITEM; offset < size; offset += item_size) {
        memcpy(array + offset, item, item_size);
    }
    return array;
}

BC_OUTLINE void *bc_filled_with_reference(int32_t length, const void *value, const char *at) {
    bc_rows_changed(); /* it may take the address of a grid that is gone */
    return bc_filled_with(length, &value, sizeof value, at);
}

BC_OUTLINE void *bc_filled_with_string(int32_t length, bc_string value, const char *at) {
    return bc_filled_with(length, &value, sizeof value, at);
}

/* This is inline so that the compiler knows a new array's length, and can drop checks against it. */
BC_INLINE void *bc_with_length(void *array, int32_t length) {
    *(int32_t *)array = length;
    return array;
}

/* A new array of integers, of records or arrays, or of strings. Each may collect. */

BC_INLINE void *bc_new_int_array(int32_t length, int32_t value, const char *at) {
    return bc_with_length(bc_filled_with_integer(length, value, at), length);
}
#define bc_new_int_array(...) bc_new_int_array(BC_AT_2(__VA_ARGS__))

BC_INLINE void *bc_new_array(int32_t length, const void *value, const char *at) {
    return bc_with_length(bc_filled_with_reference(length, value, at), length);
}
#define bc_new_array(...) bc_new_array(BC_AT_2(__VA_ARGS__))

BC_INLINE void *bc_new_string_array(int32_t length, bc_string value, const char *at) {
    return bc_with_length(bc_filled_with_string(length, value, at), length);
}
#define bc_new_string_array(...) bc_new_string_array(BC_AT_2(__VA_ARGS__))

#endif
