/* The shape of the heap, and its roots. */

enum {
    BC_GRANULE = 16, /* cells start at multiples of this, and objects in blocks never do */
    BC_VECTOR = 32,
    BC_CACHE_LINE = 64,
    BC_LARGEST_CELL = 496,
    BC_ZEROED_BLOCK = 1 << 25, /* blocks this large come from calloc, which takes no time */
    BC_SPARE_LINES = 64,       /* a dead block of fewer cache lines is kept to be used again */
    BC_PAGE_SIZE = 1 << 15,
    BC_SMALL_BATCH = 32, /* pages that are taken from malloc at once, at first */
    BC_LARGE_BATCH = 256,
    BC_SMALLEST_BUDGET = 1 << 19,
    BC_AMPLE_BUDGET = 1 << 24, /* up to this, a budget is BC_GROWTH times what survived */
    BC_GROWTH = 4,
    BC_PAGE_UPKEEP = BC_PAGE_SIZE / 4 /* the least that a page adds to the budget */
};

/* Where an object's references are: in each item of an array, or in some fields of a record. */
typedef struct {
    size_t item_size; /* 0 unless it is an array whose items each start with a reference */
    size_t count;     /* of offsets */
    const size_t *offsets;
} bc_layout;

typedef struct {
    int32_t length;
    void *items[];
} bc_references;

#define BC_FIRST_ITEM offsetof(bc_references, items)

/* Starts one piece of memory from malloc, which is cut into pages. */
typedef struct bc_batch {
    struct bc_batch *next;
    size_t pages_in_use;
} bc_batch;

typedef struct bc_page {
    bc_layout layout;
    bc_batch *batch;
    struct bc_page *next;
    size_t marked;
    unsigned char marks[BC_PAGE_SIZE / BC_GRANULE]; /* 1 where a cell that survived starts */
} bc_page;

#define BC_ROUND_UP(size, unit) (((size) + (unit) - 1) / (unit) * (unit))
#define BC_FIRST_CELL BC_ROUND_UP(sizeof(bc_page), BC_GRANULE)

typedef struct bc_pool {
    unsigned char *next, *limit; /* a run of free cells */
    size_t run_size;             /* in bytes; counted as allocated when the run is used up */
    size_t cell_size;
    bc_layout layout;
    bc_page *pages;
    bc_page *sweeping; /* the search for free cells goes on in this page, */
    size_t swept;      /* at this offset */
    struct bc_pool *next_pool;
} bc_pool;

/* Stands just before its object. A list holds each block by the address that malloc gave,
 * since a leak checker takes memory for lost if it finds only pointers into the middle. */
typedef struct {
    bc_layout layout;
    void *next;
    size_t size;
    bool is_marked;
} bc_block;

/* An object starts four or eight bytes before the first multiple of BC_VECTOR that leaves room. */
BC_INLINE bc_block *bc_block_in(void *memory) {
    const uintptr_t before_items = sizeof(bc_block) + sizeof(void *);
    return (bc_block *)(BC_ROUND_UP((uintptr_t)memory + before_items, BC_VECTOR) - before_items);
}

#define BC_MALLOC_HEAD (2 * sizeof(size_t))

/* The cache lines in a block, with malloc's own head. The number is odd so that the rows of a grid,
 * which are made one after another, fall in every set of the cache, and a whole column fits in it. */
BC_INLINE size_t bc_block_lines(size_t object_size) {
    const size_t needed = BC_MALLOC_HEAD + sizeof(bc_block) + BC_VECTOR + object_size;
    return BC_ROUND_UP(needed, BC_CACHE_LINE) / BC_CACHE_LINE | 1;
}

typedef struct {
    void **bottom, **top, **limit;
} bc_pointer_stack;

static struct {
    bc_pointer_stack roots;   /* the addresses of variables */
    bc_pointer_stack pending; /* marked objects whose references are not yet marked */
    bc_pool *pools;           /* those that have pages */
    void *blocks;
    void *spare_blocks[BC_SPARE_LINES]; /* by bc_block_lines; dead since the last collection */
    bc_page *free_pages;
    bc_batch *batches;
    unsigned char *fresh_pages; /* the newest batch's pages that have never been used */
    size_t fresh_page_count;
    size_t allocated; /* bytes since the last collection */
    size_t budget;    /* the next collection is due when allocated reaches this */
    size_t collections;
    size_t stress_count;
    bool is_marking;
} bc_heap;

BC_FATAL void bc_out_of_memory(void) {
    bc_flush();
    bc_stop("runtime error: out of memory\n");
}

BC_INLINE size_t bc_height(bc_pointer_stack stack) {
    return ((uintptr_t)stack.top - (uintptr_t)stack.bottom) / sizeof(void *);
}

/* The stack, with room for more. It is passed by value so that the caller can keep it in registers. */
BC_COLD bc_pointer_stack bc_grown(bc_pointer_stack stack, size_t more) {
    const size_t height = bc_height(stack), capacity = 2 * height + more + 1024;
    void **bottom = capacity > PTRDIFF_MAX / sizeof(void *)
                        ? NULL
                        : realloc(stack.bottom, capacity * sizeof(void *));
    if (bottom == NULL) {
        bc_out_of_memory();
    }
    return (bc_pointer_stack){bottom, bottom + height, bottom + capacity};
}

/* Roots */

BC_COLD void bc_grow_roots(size_t more) {
    bc_heap.roots = bc_grown(bc_heap.roots, more);
}

/* Keeps alive whatever the variable at this address refers to, until bc_unroot. */
BC_INLINE void bc_root(void *variable) {
    if (BC_RARELY(bc_heap.roots.top == bc_heap.roots.limit)) {
        bc_grow_roots(1);
    }
    *bc_heap.roots.top++ = variable;
}

BC_INLINE void bc_root_all(void *const *variables, size_t count) {
    const size_t room = (uintptr_t)bc_heap.roots.limit - (uintptr_t)bc_heap.roots.top;
    if (BC_RARELY(room < count * sizeof(void *))) {
        bc_grow_roots(count);
    }
    void **top = bc_heap.roots.top;
    for (size_t i = 0; i < count; i++) {
        top[i] = variables[i];
    }
    bc_heap.roots.top = top + count;
}

/* bc_root for several variables: BC_ROOTS(&left, &right). */
#define BC_ROOTS(...) \
    bc_root_all((void *[]){__VA_ARGS__}, sizeof((void *[]){__VA_ARGS__}) / sizeof(void *))

/* Forgets the latest roots. */
BC_INLINE void bc_unroot(size_t count) {
    bc_heap.roots.top -= count;
}

/* Puts other roots in place of the latest so many: BC_REROOT(1, &left). */
#define BC_REROOT(count, ...) (bc_unroot(count), BC_ROOTS(__VA_ARGS__))
