/* Marking: finds what the roots can reach. */

BC_INLINE bool bc_is_cell(const void *object) {
    return (uintptr_t)object % BC_GRANULE == 0;
}

BC_INLINE bc_page *bc_page_of(const void *cell) {
    return (bc_page *)((uintptr_t)cell / BC_PAGE_SIZE * BC_PAGE_SIZE);
}

BC_INLINE bc_block *bc_block_of(void *object) {
    return (bc_block *)((uintptr_t)object / sizeof(void *) * sizeof(void *) - sizeof(bc_block));
}

BC_INLINE bool bc_has_references(const bc_layout *layout) {
    return layout->count > 0 || layout->item_size > 0;
}

/* Marks an object. reference is the address of a variable, field or item that refers to it. */
BC_INLINE void bc_mark(bc_pointer_stack *pending, const void *reference) {
    void *object;
    const bc_layout *layout;
    memcpy(&object, reference, sizeof object);
    if (object == NULL || (uintptr_t)object % 2 == 1) { /* odd: a string outside the heap */
        return;
    }
    if (bc_is_cell(object)) {
        bc_page *page = bc_page_of(object);
        unsigned char *mark = &page->marks[(uintptr_t)object % BC_PAGE_SIZE / BC_GRANULE];
        if (*mark) {
            return;
        }
        *mark = 1;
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
    if (bc_has_references(layout)) {
        if (BC_RARELY(pending->top == pending->limit)) {
            *pending = bc_grown(*pending, 1);
            bc_heap.pending = *pending; /* a library outlives a failure to grow it again */
        }
        *pending->top++ = object;
    }
}

BC_INLINE void bc_mark_references(bc_pointer_stack *pending, const void *object, bc_layout layout) {
    const unsigned char *bytes = object;
    if (layout.item_size > 0) {
        int32_t length;
        memcpy(&length, object, sizeof length);
        for (size_t i = 0; i < (size_t)length; i++) {
            bc_mark(pending, bytes + BC_FIRST_ITEM + i * layout.item_size);
        }
    }
    for (size_t i = layout.count; i > 0; i--) {
        bc_mark(pending, bytes + layout.offsets[i - 1]);
    }
}

/* Objects wait in a short queue, so that several are on their way from memory at once. */
BC_INLINE void bc_mark_from_roots(void) {
    enum { bc_queue_size = 16 };
    void *queue[bc_queue_size];
    bc_pointer_stack pending = bc_heap.pending;
    for (void **root = bc_heap.roots.bottom; root != bc_heap.roots.top; root++) {
        bc_mark(&pending, *root);
    }
    for (size_t joined = 0, served = 0;;) {
        while (joined - served < bc_queue_size && pending.top != pending.bottom) {
            void *object = *--pending.top;
            BC_PREFETCH(object);
            queue[joined++ % bc_queue_size] = object;
        }
        if (served == joined) {
            break;
        }
        void *object = queue[served++ % bc_queue_size];
        const bc_layout *layout =
            bc_is_cell(object) ? &bc_page_of(object)->layout : &bc_block_of(object)->layout;
        bc_mark_references(&pending, object, *layout);
    }
    bc_heap.pending = pending;
}
