/* A precise mark-and-sweep collector. Objects never move, and have no header.
 *
 * Small objects are cells in aligned pages. A page belongs to one pool, which knows
 * the size of its cells and where their references are. Any other object has a block
 * from malloc to itself, at an address that no cell can have.
 *
 * The roots are the variables given to bc_root; the C stack is never scanned.
 *
 * -DBOBCAT_GC_STRESS=N collects at every Nth allocation and puts each object in a block,
 * so that a sanitizer sees any use of a freed one.
 */
#ifndef BOBCAT_GC_H
#define BOBCAT_GC_H

#include "bobcat.h"

enum {
    BC_GRANULE = 16, /* cells start at multiples of this, and objects in blocks half way */
    BC_LARGEST_CELL = 2048,
    BC_ZEROED_BLOCK = 1 << 25, /* from this size on, the system zeroes pages as they are used */
    BC_PAGE_SIZE = 1 << 15,
    BC_PAGES_AT_ONCE = 32,
    BC_SMALLEST_BUDGET = 1 << 19
};

/* Where an object's references are. */
typedef struct {
    bool in_elements; /* it is a bc_references */
    size_t count;
    const size_t *offsets;
} bc_layout;

typedef struct {
    int32_t length;
    void *items[];
} bc_references;

/* The start of the memory that BC_PAGES_AT_ONCE pages are cut from. */
typedef struct bc_batch {
    struct bc_batch *next;
    size_t pages_in_use;
} bc_batch;

typedef struct bc_page {
    bc_layout layout;
    bc_batch *batch;
    struct bc_page *next;
    size_t marked;
    bool marks[BC_PAGE_SIZE / BC_GRANULE]; /* between collections: the cells that are taken */
} bc_page;

#define BC_ROUND_UP(size, unit) (((size) + (unit) - 1) / (unit) * (unit))
#define BC_FIRST_CELL BC_ROUND_UP(sizeof(bc_page), BC_GRANULE)

typedef struct bc_pool {
    unsigned char *next, *limit; /* a run of free cells */
    size_t cell_size;
    bc_layout layout;
    bc_page *pages;
    bc_page *sweeping; /* the search for free cells goes on in this page, */
    size_t swept;      /* at this offset */
    struct bc_pool *next_pool;
    bool is_listed;
} bc_pool;

/* Stands just before its object. */
typedef struct bc_block {
    bc_layout layout;
    struct bc_block *next;
    void *memory;
    size_t size;
    bool is_marked;
} bc_block;

typedef struct {
    void **items;
    size_t count, capacity;
} bc_pointer_stack;

static struct {
    bc_pointer_stack roots;   /* the addresses of variables */
    bc_pointer_stack pending; /* marked objects whose references are not yet marked */
    bc_pool *pools;
    bc_block *blocks;
    bc_page *free_pages;
    bc_batch *batches;
    unsigned char *fresh_pages; /* of the first batch: never used, so not yet committed */
    size_t fresh_page_count;
    size_t allocated; /* bytes since the last collection */
    size_t survived;  /* bytes after it */
    size_t stress_count;
} bc_heap;

/* The strings of no and one character, which are outside the heap. */
typedef struct {
    int32_t length; /* the bytes follow */
} bc_string_head;

#define BC_FOUR(n) {{1}, (n)}, {{1}, (n) + 1}, {{1}, (n) + 2}, {{1}, (n) + 3}
#define BC_SIXTEEN(n) BC_FOUR(n), BC_FOUR((n) + 4), BC_FOUR((n) + 8), BC_FOUR((n) + 12)
#define BC_SIXTY_FOUR(n) \
    BC_SIXTEEN(n), BC_SIXTEEN((n) + 16), BC_SIXTEEN((n) + 32), BC_SIXTEEN((n) + 48)

enum { BC_EMPTY_STRING = 256 };

static const struct {
    bc_string_head head;
    unsigned char byte;
} bc_short_strings[BC_EMPTY_STRING + 1] = {
    BC_SIXTY_FOUR(0), BC_SIXTY_FOUR(64), BC_SIXTY_FOUR(128), BC_SIXTY_FOUR(192), {{0}, 0},
};

BC_FATAL void bc_out_of_memory(void) {
    bc_flush();
    bc_stop("runtime error: out of memory\n");
}

BC_COLD void bc_grow(bc_pointer_stack *stack) {
    stack->capacity = stack->capacity == 0 ? 1024 : 2 * stack->capacity;
    stack->items = stack->capacity > PTRDIFF_MAX / sizeof(void *)
                       ? NULL
                       : realloc(stack->items, stack->capacity * sizeof(void *));
    if (stack->items == NULL) {
        bc_out_of_memory();
    }
}

BC_INLINE void bc_push(bc_pointer_stack *stack, void *item) {
    if (BC_RARELY(stack->count == stack->capacity)) {
        bc_grow(stack);
    }
    stack->items[stack->count++] = item;
}

/* Roots */

/* Keeps alive whatever the variable at this address refers to, until bc_unroot. */
BC_INLINE void bc_root(void *variable) {
    bc_push(&bc_heap.roots, variable);
}

/* Forgets the latest roots. */
BC_INLINE void bc_unroot(size_t count) {
    bc_heap.roots.count -= count;
}

/* Marking */

BC_INLINE bool bc_is_cell(const void *object) {
    return (uintptr_t)object % BC_GRANULE == 0;
}

BC_INLINE bc_page *bc_page_of(const void *cell) {
    return (bc_page *)((uintptr_t)cell / BC_PAGE_SIZE * BC_PAGE_SIZE);
}

BC_INLINE bc_block *bc_block_of(void *object) {
    return (bc_block *)((uintptr_t)object - sizeof(bc_block));
}

/* Marks the object that the reference stored at this address refers to. */
BC_INLINE void bc_mark(const void *reference) {
    void *object;
    const bc_layout *layout;
    memcpy(&object, reference, sizeof object);
    if (object == NULL ||
        (uintptr_t)object - (uintptr_t)bc_short_strings < sizeof bc_short_strings) {
        return;
    }
    if (bc_is_cell(object)) {
        bc_page *page = bc_page_of(object);
        bool *mark = &page->marks[(uintptr_t)object % BC_PAGE_SIZE / BC_GRANULE];
        if (*mark) {
            return;
        }
        *mark = true;
        page->marked++;
        layout = &page->layout;
    } else {
        bc_block *block = bc_block_of(object);
        if (block->is_marked) {
            return;
        }
        block->is_marked = true;
        layout = &block->layout;
    }
    if (layout->count > 0 || layout->in_elements) {
        bc_push(&bc_heap.pending, object);
    }
}

BC_INLINE void bc_mark_references(const void *object, const bc_layout *layout) {
    const unsigned char *bytes = object;
    if (layout->in_elements) {
        int32_t length;
        memcpy(&length, object, sizeof length);
        for (size_t i = 0; i < (size_t)length; i++) {
            bc_mark(bytes + offsetof(bc_references, items) + i * sizeof(void *));
        }
    }
    for (size_t i = layout->count; i > 0; i--) {
        bc_mark(bytes + layout->offsets[i - 1]);
    }
}

BC_INLINE void bc_mark_from_roots(void) {
    for (size_t i = 0; i < bc_heap.roots.count; i++) {
        bc_mark(bc_heap.roots.items[i]);
    }
    while (bc_heap.pending.count > 0) {
        void *object = bc_heap.pending.items[--bc_heap.pending.count];
        bc_mark_references(object, bc_is_cell(object) ? &bc_page_of(object)->layout
                                                      : &bc_block_of(object)->layout);
    }
}

/* Sweeping */

BC_INLINE void bc_clear_marks(bc_pool *pool) {
    for (bc_page *page = pool->pages; page != NULL; page = page->next) {
        if (page->marked > 0) {
            memset(page->marks, 0, sizeof page->marks);
            page->marked = 0;
        }
    }
}

/* Gives up the pool's empty pages. The others are swept as the pool needs cells. */
BC_INLINE void bc_free_empty_pages(bc_pool *pool) {
    for (bc_page **link = &pool->pages, *page; (page = *link) != NULL;) {
        if (page->marked == 0) {
            *link = page->next;
            page->batch->pages_in_use--;
            page->next = bc_heap.free_pages;
            bc_heap.free_pages = page;
        } else {
            bc_heap.survived += page->marked * pool->cell_size;
            link = &page->next;
        }
    }
    pool->next = pool->limit = NULL;
    pool->sweeping = pool->pages;
    pool->swept = BC_FIRST_CELL;
}

BC_INLINE void bc_free_unmarked_blocks(void) {
    for (bc_block **link = &bc_heap.blocks, *block; (block = *link) != NULL;) {
        if (block->is_marked) {
            block->is_marked = false;
            bc_heap.survived += block->size;
            link = &block->next;
        } else {
            *link = block->next;
            free(block->memory);
        }
    }
}

/* Gives back to malloc the batches that hold nothing, for it to use as blocks. */
BC_COLD void bc_free_empty_batches(void) {
    for (bc_page **link = &bc_heap.free_pages, *page; (page = *link) != NULL;) {
        if (page->batch->pages_in_use == 0) {
            *link = page->next;
        } else {
            link = &page->next;
        }
    }
    if (bc_heap.batches != NULL && bc_heap.batches->pages_in_use == 0) {
        bc_heap.fresh_page_count = 0;
    }
    for (bc_batch **link = &bc_heap.batches, *batch; (batch = *link) != NULL;) {
        if (batch->pages_in_use == 0) {
            *link = batch->next;
            free(batch);
        } else {
            link = &batch->next;
        }
    }
}

/* first is a record that is being made, and is not yet in the heap; or NULL. */
BC_OUTLINE void bc_collect(const void *first, const bc_layout *layout) {
    for (bc_pool *pool = bc_heap.pools; pool != NULL; pool = pool->next_pool) {
        bc_clear_marks(pool);
    }
    if (first != NULL) {
        bc_mark_references(first, layout);
    }
    bc_mark_from_roots();
    bc_heap.allocated = 0;
    bc_heap.survived = bc_heap.roots.count * sizeof(void *);
    for (bc_pool *pool = bc_heap.pools; pool != NULL; pool = pool->next_pool) {
        bc_free_empty_pages(pool);
    }
    bc_free_unmarked_blocks();
}

/* Allocating */

/* The heap may double between collections, so their cost is in proportion to allocation. */
BC_INLINE bool bc_collection_is_due(void) {
#if defined(BOBCAT_GC_STRESS)
    return ++bc_heap.stress_count % (BOBCAT_GC_STRESS) == 0;
#else
    return bc_heap.allocated >= BC_SMALLEST_BUDGET && bc_heap.allocated >= bc_heap.survived;
#endif
}

BC_INLINE bool bc_fits_a_cell(size_t size) {
#if defined(BOBCAT_GC_STRESS)
    (void)size;
    return false;
#else
    return size <= BC_LARGEST_CELL;
#endif
}

#define BC_LARGEST_OBJECT ((size_t)PTRDIFF_MAX - sizeof(bc_block) - BC_GRANULE)

BC_INLINE void *bc_block_memory(size_t size) {
    const size_t whole = sizeof(bc_block) + BC_GRANULE + size;
    return size >= BC_ZEROED_BLOCK ? calloc(whole, 1) : malloc(whole);
}

/* An object in a block that is on no list, and so is never freed; or NULL. */
BC_INLINE void *bc_new_block(size_t size, const bc_layout *layout) {
    unsigned char *memory = bc_block_memory(size);
    if (memory == NULL) {
        bc_free_empty_batches();
        memory = bc_block_memory(size);
    }
    if (memory == NULL) {
        return NULL;
    }
    unsigned char *object = memory + sizeof(bc_block);
    object += (BC_GRANULE / 2 - (uintptr_t)object) % BC_GRANULE;
    *bc_block_of(object) = (bc_block){.layout = *layout, .memory = memory, .size = size};
    return object;
}

BC_INLINE bool bc_take_block(bc_pool *pool) {
    unsigned char *object = bc_new_block(pool->cell_size, &pool->layout);
    if (object == NULL) {
        return false;
    }
    bc_block_of(object)->next = bc_heap.blocks;
    bc_heap.blocks = bc_block_of(object);
    pool->next = object;
    pool->limit = object + pool->cell_size;
    return true;
}

BC_INLINE bool bc_take_unmarked_cells(bc_pool *pool) {
    const size_t size = pool->cell_size;
    for (; pool->sweeping != NULL; pool->sweeping = pool->sweeping->next) {
        const bool *marks = pool->sweeping->marks;
        const bool is_full = BC_FIRST_CELL + (pool->sweeping->marked + 1) * size > BC_PAGE_SIZE;
        size_t start = is_full ? BC_PAGE_SIZE : pool->swept;
        while (start + size <= BC_PAGE_SIZE && marks[start / BC_GRANULE]) {
            start += size;
        }
        size_t end = start;
        while (end + size <= BC_PAGE_SIZE && !marks[end / BC_GRANULE]) {
            end += size;
        }
        if (end > start) {
            pool->next = (unsigned char *)pool->sweeping + start;
            pool->limit = (unsigned char *)pool->sweeping + end;
            pool->swept = end;
            return true;
        }
        pool->swept = BC_FIRST_CELL;
    }
    return false;
}

/* A page with no marks, or NULL. */
BC_INLINE bc_page *bc_empty_page(void) {
    bc_page *page = bc_heap.free_pages;
    if (page != NULL) {
        bc_heap.free_pages = page->next;
        return page;
    }
    if (bc_heap.fresh_page_count == 0) {
        bc_batch *batch = malloc(sizeof *batch + (size_t)(BC_PAGES_AT_ONCE + 1) * BC_PAGE_SIZE);
        if (batch == NULL) {
            return NULL;
        }
        *batch = (bc_batch){.next = bc_heap.batches};
        bc_heap.batches = batch;
        unsigned char *memory = (unsigned char *)(batch + 1);
        bc_heap.fresh_pages = memory + (0 - (uintptr_t)memory) % BC_PAGE_SIZE;
        bc_heap.fresh_page_count = BC_PAGES_AT_ONCE;
    }
    page = memset(bc_heap.fresh_pages, 0, sizeof *page);
    page->batch = bc_heap.batches;
    bc_heap.fresh_pages += BC_PAGE_SIZE;
    bc_heap.fresh_page_count--;
    return page;
}

BC_INLINE bool bc_take_page(bc_pool *pool) {
    bc_page *page = bc_empty_page();
    if (page == NULL) {
        return false;
    }
    if (!pool->is_listed) {
        pool->is_listed = true;
        pool->next_pool = bc_heap.pools;
        bc_heap.pools = pool;
    }
    page->batch->pages_in_use++;
    page->layout = pool->layout;
    page->next = pool->pages;
    pool->pages = page;
    pool->next = (unsigned char *)page + BC_FIRST_CELL;
    pool->limit = pool->next + (BC_PAGE_SIZE - BC_FIRST_CELL) / pool->cell_size * pool->cell_size;
    return true;
}

/* Finds the pool a run of free cells. It may collect, which keeps the references in first. */
BC_OUTLINE void bc_restock(bc_pool *pool, const void *first) {
    for (bool collects = bc_collection_is_due();; collects = true) {
        if (collects) {
            bc_collect(first, &pool->layout);
        }
        if (bc_fits_a_cell(pool->cell_size) ? bc_take_unmarked_cells(pool) || bc_take_page(pool)
                                            : bc_take_block(pool)) {
            bc_heap.allocated += (size_t)(pool->limit - pool->next);
            return;
        }
        if (collects) {
            bc_out_of_memory();
        }
    }
}

BC_INLINE void *bc_take_cell(bc_pool *pool, size_t cell_size) {
    void *cell = pool->next;
    pool->next += cell_size;
    return cell;
}

/* A string or an array of this many bytes, not yet filled. It may collect. */
BC_INLINE void *bc_allocate(size_t size, bool has_references) {
    enum { bc_fine_sizes = 256, bc_classes = BC_LARGEST_CELL / BC_GRANULE + 1 };
    static bc_pool pools[2][bc_classes];
    if (BC_RARELY(!bc_fits_a_cell(size))) {
        bc_pool own = {.cell_size = size, .layout = {.in_elements = has_references}};
        bc_restock(&own, NULL);
        return own.next;
    }
    const size_t cell_size =
        size <= bc_fine_sizes ? BC_ROUND_UP(size, BC_GRANULE) : BC_ROUND_UP(size, 8 * BC_GRANULE);
    bc_pool *pool = &pools[has_references][cell_size / BC_GRANULE];
    if (BC_RARELY(pool->next == pool->limit)) {
        pool->cell_size = cell_size;
        pool->layout.in_elements = has_references;
        bc_restock(pool, NULL);
    }
    return bc_take_cell(pool, cell_size);
}

#endif
