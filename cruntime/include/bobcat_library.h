/* What a library's exported functions do around each call. The C defines BC_LIBRARY before it
 * includes any of the runtime's headers, and includes this one after the others. */
#ifndef BOBCAT_LIBRARY_H
#define BOBCAT_LIBRARY_H

#include "bobcat.h"

#include "library/streams.h"

#include "library/errors.h"

/* The C defines it. It makes the globals roots, and gives them their first values. */
static void bc_prepare(void);

static struct {
    bool is_prepared;
    size_t global_roots;
    char *result; /* the last string that was given to the host, from malloc */
    size_t result_size;
} bc_library;

#if defined(BOBCAT_HEAP_H)

/* Marking stops only if memory runs out. The marks then say nothing of which cells are free. */
BC_COLD void bc_abandon_marking(void) {
    for (bc_pool *pool = bc_heap.pools; pool != NULL; pool = pool->next_pool) {
        pool->sweeping = NULL;
    }
    for (void *memory = bc_heap.blocks; memory != NULL; memory = bc_block_in(memory)->next) {
        bc_block_in(memory)->is_marked = false;
    }
    bc_heap.pending.top = bc_heap.pending.bottom;
    bc_heap.is_marking = false;
}

/* Drops the roots that the last call left, all of which were on a stack that has gone. */
BC_INLINE void bc_tidy_heap(void) {
    if (bc_heap.is_marking) {
        bc_abandon_marking();
    }
    if (bc_heap.roots.bottom != NULL) {
        bc_heap.roots.top = bc_heap.roots.bottom + bc_library.global_roots;
    }
}

/* The globals are cleared too, since they are roots again before they have new values. */
BC_COLD void bc_free_heap(void) {
    const void *const nothing = NULL;
    bc_tidy_heap();
    while (bc_heap.roots.top != bc_heap.roots.bottom) {
        memcpy(*--bc_heap.roots.top, &nothing, sizeof nothing);
    }
    bc_collect(NULL, NULL);
    bc_free_spare_blocks();
    bc_free_empty_batches();
    free(bc_heap.roots.bottom);
    free(bc_heap.pending.bottom);
    memset(&bc_heap, 0, sizeof bc_heap);
    bc_library.global_roots = 0;
}

BC_INLINE size_t bc_count_roots(void) {
    return bc_height(bc_heap.roots);
}

BC_OUTLINE bc_string bc_copy_from_host(bc_string *root, const char *text, const char *name) {
    if (text == NULL) {
        bc_fail(NULL, "the argument %s is NULL", name);
    }
    const size_t length = strlen(text);
    if (length > INT32_MAX) {
        bc_out_of_memory();
    }
    *root = bc_literal(text, (int32_t)length);
    if (length > 1) {
        *root = bc_copy_part(*root);
        bc_root(root);
    }
    return *root;
}

/* A copy of one of the host's strings, which is a root until the call ends. It may collect. */
#define BC_FROM_HOST(text) bc_copy_from_host(&(bc_string){0, 0, 0}, text, #text)

BC_OUTLINE const char *bc_to_host(bc_string s) {
    char *copy = realloc(bc_library.result, (size_t)s.length + 1);
    if (copy == NULL) {
        bc_out_of_memory();
    }
    memcpy(copy, bc_bytes(s), (size_t)s.length);
    copy[s.length] = '\0';
    bc_library.result = copy;
    bc_library.result_size = (size_t)s.length;
    return copy;
}

#else
#define bc_tidy_heap() ((void)0)
#define bc_free_heap() ((void)0)
#define bc_count_roots() 0
#endif

/* Runs the globals' initialisers, once bc_prepare has made its roots. */
BC_OUTLINE void bc_initialise(bc_program *initialisers) {
    bc_library.global_roots = bc_count_roots();
    initialisers();
}

BC_OUTLINE void bc_enter(void) {
    bc_call.error = NULL;
    bc_call.length = 0;
    bc_tidy_heap();
    if (!bc_library.is_prepared) {
        bc_free_heap(); /* an initialiser may have failed */
        bc_prepare();
        bc_library.is_prepared = true;
    }
}

/* Starts an exported function. After an error it returns zero, which is empty for a procedure. */
#define BC_ENTER(zero)                  \
    if (setjmp(bc_call.way_out) != 0) { \
        return zero;                    \
    }                                   \
    bc_enter()

/* Marks an exported function. gcc would inline the library's code into it, and then
 * optimise that badly and warn of it, because of the setjmp. */
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__)
#define BC_EXPORTED __attribute__((__optimize__("O0")))
#else
#define BC_EXPORTED
#endif

/* Ends an exported function, by handing the streams back. */
BC_OUTLINE void bc_leave(void) {
    bc_flush();
    bc_return_input();
}

BC_INLINE const char *bc_last_error(void) {
    return bc_call.error;
}

BC_INLINE size_t bc_last_size(void) {
    return bc_library.result_size;
}

BC_OUTLINE void bc_shut_down(void) {
    bc_free_heap();
    free(bc_library.result);
    free(bc_call.line);
    memset(&bc_library, 0, sizeof bc_library);
    memset(&bc_call, 0, sizeof bc_call);
}

/* The runtime's own flush only hands its output to stdio. A program's means more. */
BC_OUTLINE void bc_flush_stdout(void) {
    bc_flush();
    if (fflush(stdout) != 0) {
        bc_stop("runtime error: cannot write standard output\n");
    }
}
#define bc_flush() bc_flush_stdout()

#endif
