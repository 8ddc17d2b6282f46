/* For C with #line, whose tools should see the source and nothing else. Include it after the
 * runtime's other headers. Most of it takes effect only with -DBOBCAT_DEBUG. */
#ifndef BOBCAT_DEBUG_H
#define BOBCAT_DEBUG_H

#include "bobcat.h"

/* Marks a function that has no line in the source, so that gcov does not look for one. */
#if defined(__clang__) ? __clang_major__ >= 13 : __GNUC__ >= 7
#define BC_UNCOUNTED __attribute__((__no_profile_instrument_function__))
#else
#define BC_UNCOUNTED
#endif

#if defined(BOBCAT_DEBUG) && defined(BOBCAT_HEAP_H)
/* The usual BC_NEW calls a function on the line of the type, into which a debugger would step. */
BC_OUTLINE void *bc_new_record(bc_pool *pool, const void *fields, size_t size) {
    if (pool->next == pool->limit) {
        bc_restock(pool, fields);
    }
    return memcpy(bc_take_cell(pool, pool->cell_size), fields, size);
}
#undef BC_NEW
#define BC_NEW(tag, ...) \
    ((struct tag *)bc_new_record(&bc_pool_of_##tag, &(struct tag){__VA_ARGS__}, sizeof(struct tag)))
#endif

#if defined(BOBCAT_DEBUG) && defined(__GNUC__) && defined(__ELF__)
/* gdb runs the script in this section, if the executable is on its safe path. */
__asm__(".pushsection .debug_gdb_scripts, \"MS\", %progbits, 1\n"
        ".byte 4\n"
        ".ascii \"bobcat.py\\n\"\n"
#include "debug/gdb.py"
        ".byte 0\n"
        ".popsection\n");
#endif

/* A breakpoint at main should stop where the source starts. So BC_MAIN_IS gives that name to one
 * of the program's functions, and C's own main is called earlier, under another name. */
#if defined(BOBCAT_DEBUG) && defined(__GNUC__) && defined(__ELF__) && !defined(BC_LIBRARY)
#define main bc_main
int bc_main(void);

#define BC_CONSTRUCTOR static __attribute__((__constructor__))
BC_CONSTRUCTOR void bc_before_main(void) {
    exit(bc_main());
}

#define BC_MAIN_IS(function) \
    void bc_source_main(void) __asm__("main") __attribute__((__alias__(#function)))
#else
#define BC_MAIN_IS(function) struct bc_no_declaration
#endif

#endif
