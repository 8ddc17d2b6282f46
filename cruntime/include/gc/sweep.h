/* Sweeping: frees what marking did not reach. */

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
            /* A page is cleared and swept whole, however little of it is live. */
            const size_t live = page->marked * pool->cell_size;
            bc_heap.budget += live > BC_PAGE_UPKEEP ? live : BC_PAGE_UPKEEP;
            link = &page->next;
        }
    }
    pool->next = pool->limit = NULL;
    pool->run_size = 0;
    pool->sweeping = pool->pages;
    pool->swept = BC_FIRST_CELL;
}

/* glibc would give the blocks that a collection frees back to the system, and then fault them in
 * again. It keeps up to twice the largest block that has ever been freed, so this frees one.
 * A library leaves that choice to its host. */
BC_INLINE void bc_let_malloc_keep_memory(void) {
#if !defined(BC_LIBRARY)
    void *volatile block = malloc(BC_AMPLE_BUDGET);
    free(block);
#endif
}

BC_COLD void bc_free_spare_blocks(void) {
    for (size_t lines = 0; lines < BC_SPARE_LINES; lines++) {
        for (void *memory; (memory = bc_heap.spare_blocks[lines]) != NULL;) {
            bc_heap.spare_blocks[lines] = bc_block_in(memory)->next;
            free(memory);
        }
    }
}

/* A small block is kept until the next collection, since using it again is quicker than malloc. */
BC_INLINE void bc_retire_block(void *memory) {
#if !defined(BOBCAT_GC_STRESS)
    bc_block *block = bc_block_in(memory);
    const size_t lines = bc_block_lines(block->size);
    if (lines < BC_SPARE_LINES) {
        block->next = bc_heap.spare_blocks[lines];
        bc_heap.spare_blocks[lines] = memory;
        return;
    }
#endif
    free(memory);
}

BC_INLINE void bc_free_unmarked_blocks(void) {
    bc_free_spare_blocks();
    for (void **link = &bc_heap.blocks, *memory; (memory = *link) != NULL;) {
        bc_block *block = bc_block_in(memory);
        if (block->is_marked) {
            block->is_marked = false;
            bc_heap.budget += block->size;
            link = &block->next;
        } else {
            *link = block->next;
            bc_retire_block(memory);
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

/* first is NULL, or the fields of a record that is being made. What they refer to is kept. */
BC_OUTLINE void bc_collect(const void *first, const bc_layout *layout) {
    bc_heap.is_marking = true;
    for (bc_pool *pool = bc_heap.pools; pool != NULL; pool = pool->next_pool) {
        bc_clear_marks(pool);
    }
    if (first != NULL) {
        bc_mark_references(&bc_heap.pending, first, *layout);
    }
    bc_mark_from_roots();
    bc_heap.is_marking = false;
    if (bc_heap.collections++ == 0) {
        bc_let_malloc_keep_memory();
    }
    bc_heap.allocated = 0;
    bc_heap.budget = bc_height(bc_heap.roots) * sizeof(void *);
    for (bc_pool **link = &bc_heap.pools, *pool; (pool = *link) != NULL;) {
        bc_free_empty_pages(pool);
        if (pool->pages == NULL) {
            *link = pool->next_pool;
        } else {
            link = &pool->next_pool;
        }
    }
    bc_free_unmarked_blocks();
    if (bc_heap.budget < BC_AMPLE_BUDGET) {
        const size_t grown = BC_GROWTH * bc_heap.budget;
        bc_heap.budget = grown < BC_AMPLE_BUDGET ? grown : BC_AMPLE_BUDGET;
    }
}
