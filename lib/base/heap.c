#include "base/heap.h"

static bool precedes(mf_heap_entry a, mf_heap_entry b)
{
    if (a.key != b.key) {
        return a.key < b.key;
    }
    return a.tie != b.tie ? a.tie < b.tie : a.item > b.item;
}

void mf_heap_push(mf_heap *heap, mf_scope *scope, mf_heap_entry entry)
{
    MF_RESERVE(scope, *heap, heap->count + 1);
    size_t hole = heap->count++;
    while (hole > 0 && precedes(entry, heap->items[(hole - 1) / 2])) {
        heap->items[hole] = heap->items[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap->items[hole] = entry;
}

mf_heap_entry mf_heap_pop(mf_heap *heap)
{
    mf_heap_entry *items = heap->items;
    mf_heap_entry least = items[0];
    mf_heap_entry last = items[--heap->count];
    size_t hole = 0;
    for (size_t child = 1; child < heap->count; child = 2 * hole + 1) {
        if (child + 1 < heap->count && precedes(items[child + 1], items[child])) {
            child++;
        }
        if (!precedes(items[child], last)) {
            break;
        }
        items[hole] = items[child];
        hole = child;
    }
    items[hole] = last;
    return least;
}
