/* Allocating, and when to collect. */

/* The budget is at least what survived last time, so collecting costs in proportion to allocating. */
BC_INLINE bool bc_collection_is_due(void) {
#if defined(BOBCAT_GC_STRESS)
    return ++bc_heap.stress_count % (BOBCAT_GC_STRESS) == 0;
#else
    return bc_heap.allocated >= BC_SMALLEST_BUDGET && bc_heap.allocated >= bc_heap.budget;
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

/* Huge pages save page faults and address look-ups. A vast array does without them, since a program
 * may touch only a little of it, here and there. */
BC_INLINE void *bc_with_huge_pages(void *memory, size_t size) {
    if (memory != NULL && size >= (size_t)1 << 22 && size <= (size_t)1 << 27) {
        bc_os_prefer_huge_pages(memory, size);
    }
    return memory;
}

/* The most that a block takes beside its object: its head, and room to place both. */
#define BC_BLOCK_OVERHEAD (sizeof(bc_block) + BC_VECTOR + 2 * BC_CACHE_LINE)
#define BC_LARGEST_OBJECT ((size_t)PTRDIFF_MAX - BC_BLOCK_OVERHEAD)

BC_INLINE void *bc_block_memory(size_t size) {
    const size_t lines = bc_block_lines(size), whole = lines * BC_CACHE_LINE - BC_MALLOC_HEAD;
    if (lines < BC_SPARE_LINES && bc_heap.spare_blocks[lines] != NULL) {
        void *spare = bc_heap.spare_blocks[lines];
        bc_heap.spare_blocks[lines] = bc_block_in(spare)->next;
        return spare;
    }
    return bc_with_huge_pages(size >= BC_ZEROED_BLOCK ? calloc(whole, 1) : malloc(whole), whole);
}

BC_INLINE bool bc_take_block(bc_pool *pool, bool is_record) {
    const size_t size = pool->cell_size;
    unsigned char *memory = bc_block_memory(size);
    if (memory == NULL) {
        bc_free_spare_blocks();
        bc_free_empty_batches();
        memory = bc_block_memory(size);
    }
    if (memory == NULL) {
        return false;
    }
    /* What follows an array's length is aligned for vector instructions. So the object itself is
     * just short of a multiple of BC_GRANULE, which is how the collector tells it from a cell. */
    const bool may_hold_pointers = is_record || bc_has_references(&pool->layout);
    const size_t head = may_hold_pointers ? sizeof(void *) : sizeof(int32_t);
    bc_block *block = bc_block_in(memory);
    unsigned char *object = (unsigned char *)(block + 1) + sizeof(void *) - head;
    *block = (bc_block){pool->layout, bc_heap.blocks, size, false};
    bc_heap.blocks = memory;
    bc_heap.allocated += size;
    pool->next = object;
    pool->limit = object + size;
    return true;
}

/* The offset just past a page's last cell. */
BC_INLINE size_t bc_end_of_cells(size_t cell_size) {
    return BC_PAGE_SIZE - (BC_PAGE_SIZE - BC_FIRST_CELL) % cell_size;
}

BC_INLINE void bc_start_run(bc_pool *pool, bc_page *page, size_t start, size_t end) {
    pool->next = (unsigned char *)page + start;
    pool->limit = (unsigned char *)page + end;
    pool->run_size = end - start;
}

BC_INLINE bool bc_take_unmarked_cells(bc_pool *pool) {
    const size_t size = pool->cell_size;
    for (; pool->sweeping != NULL; pool->sweeping = pool->sweeping->next) {
        const unsigned char *marks = pool->sweeping->marks;
        const bool is_full = BC_FIRST_CELL + (pool->sweeping->marked + 1) * size > BC_PAGE_SIZE;
        size_t start = is_full ? BC_PAGE_SIZE : pool->swept;
        while (start + size <= BC_PAGE_SIZE && marks[start / BC_GRANULE]) {
            start += size;
        }
        if (start + size <= BC_PAGE_SIZE) {
            const unsigned char *taken =
                memchr(marks + start / BC_GRANULE, 1, (BC_PAGE_SIZE - start) / BC_GRANULE);
            pool->swept =
                taken == NULL ? bc_end_of_cells(size) : (size_t)(taken - marks) * BC_GRANULE;
            bc_start_run(pool, pool->sweeping, start, pool->swept);
            return true;
        }
        pool->swept = BC_FIRST_CELL;
    }
    return false;
}

BC_INLINE bool bc_take_batch(size_t page_count) {
    const size_t size = sizeof(bc_batch) + (page_count + 1) * BC_PAGE_SIZE;
    bc_batch *batch = bc_with_huge_pages(malloc(size), size);
    if (batch == NULL) {
        bc_free_spare_blocks(); /* for the next try */
        return false;
    }
    *batch = (bc_batch){.next = bc_heap.batches};
    bc_heap.batches = batch;
    unsigned char *memory = (unsigned char *)(batch + 1);
    bc_heap.fresh_pages = memory + (0 - (uintptr_t)memory) % BC_PAGE_SIZE;
    bc_heap.fresh_page_count = page_count;
    return true;
}

/* A page with no marks, or NULL. */
BC_INLINE bc_page *bc_empty_page(void) {
    bc_page *page = bc_heap.free_pages;
    if (page != NULL) {
        bc_heap.free_pages = page->next;
        return page;
    }
    if (bc_heap.fresh_page_count == 0) {
        const bool has_grown = bc_heap.batches != NULL && bc_heap.batches->next != NULL;
        if (!(has_grown && bc_take_batch(BC_LARGE_BATCH)) && !bc_take_batch(BC_SMALL_BATCH)) {
            return NULL;
        }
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
    if (pool->pages == NULL) {
        pool->next_pool = bc_heap.pools;
        bc_heap.pools = pool;
    }
    page->batch->pages_in_use++;
    page->layout = pool->layout;
    page->next = pool->pages;
    pool->pages = page;
    bc_start_run(pool, page, BC_FIRST_CELL, bc_end_of_cells(pool->cell_size));
    return true;
}

/* Gives the pool a run of free cells. It may collect. first is as for bc_collect, and only a
 * record has one. */
BC_OUTLINE void bc_restock(bc_pool *pool, const void *first) {
    /* A run counts once it is used up. If it counted when it was handed out, a program with
     * many pools would spend its budget on cells that it had not used. */
    bc_heap.allocated += pool->run_size;
    for (bool collects = bc_collection_is_due();; collects = true) {
        if (collects) {
            bc_collect(first, &pool->layout);
        }
        if (bc_fits_a_cell(pool->cell_size) ? bc_take_unmarked_cells(pool) || bc_take_page(pool)
                                            : bc_take_block(pool, first != NULL)) {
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

/* Strings and arrays share pools: first by their layout's item_size, and then by their own size.
 * The largest item is a string, which is at most three pointers. */
static bc_pool bc_sized_pools[4][BC_LARGEST_CELL / BC_GRANULE + 1];

BC_INLINE bc_pool *bc_sized_pool(size_t cell_size, size_t item_size) {
    return &bc_sized_pools[item_size / sizeof(void *)][cell_size / BC_GRANULE];
}

/* The bytes that an object of this size really gets. */
BC_INLINE size_t bc_size_taken(size_t size) {
    return bc_fits_a_cell(size) ? BC_ROUND_UP(size, BC_GRANULE) : size;
}

BC_OUTLINE void *bc_allocate_slowly(size_t size, size_t item_size, const void *a, const void *b) {
    if (size > BC_LARGEST_OBJECT) {
        bc_out_of_memory();
    }
    size = bc_size_taken(size);
    bc_pool own = {.next = NULL};
    bc_pool *pool = bc_fits_a_cell(size) ? bc_sized_pool(size, item_size) : &own;
    pool->cell_size = size;
    pool->layout.item_size = item_size;
    BC_ROOTS(&a, &b);
    bc_restock(pool, NULL);
    bc_unroot(2);
    return bc_take_cell(pool, size);
}

/* A buffer or an array of this many bytes, not yet filled. It may collect, which keeps a and b. */
BC_INLINE void *bc_allocate(size_t size, size_t item_size, const void *a, const void *b) {
    if (bc_fits_a_cell(size)) {
        const size_t cell_size = bc_size_taken(size);
        bc_pool *pool = bc_sized_pool(cell_size, item_size);
        if (!BC_RARELY(pool->next == pool->limit)) {
            return bc_take_cell(pool, cell_size);
        }
    }
    return bc_allocate_slowly(size, item_size, a, b);
}
