/* A binary min-heap of numbered items. A zeroed heap is empty. */
#ifndef MF_HEAP_H
#define MF_HEAP_H

#include "base/array.h"

/* Ordered by key, then by tie, and then the highest item first, which is usually the newest. */
typedef struct mf_heap_entry {
    uint64_t key;
    uint32_t tie;
    uint32_t item;
} mf_heap_entry;

typedef MF_ARRAY(mf_heap_entry) mf_heap;

void mf_heap_push(mf_heap *heap, mf_scope *scope, mf_heap_entry entry);

/* The heap must not be empty. Its least entry is items[0]. */
mf_heap_entry mf_heap_pop(mf_heap *heap);

#endif
