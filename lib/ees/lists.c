#include "ees/lists.h"

#include <string.h>

/* Doubles that are not negative order as their bits do. */
static uint64_t key_of(double estimate)
{
    uint64_t key = 0;
    memcpy(&key, &estimate, sizeof key);
    return key;
}

static mf_heap_entry by_estimate(const mf_lists *lists, uint32_t id)
{
    const mf_listing *listing = &lists->listings.items[id];
    return (mf_heap_entry){key_of(listing->estimate), listing->node->conflicts, id};
}

static mf_heap_entry by_conflicts(const mf_lists *lists, uint32_t id)
{
    const mf_node *node = lists->listings.items[id].node;
    return (mf_heap_entry){node->conflicts, (uint32_t)node->cost, id};
}

void mf_lists_add(mf_lists *lists, mf_node *node, double estimate)
{
    if (lists->listings.count == UINT32_MAX) {
        mf_scope_stop(lists->scope, MAPF_LIMIT_MEMORY);
    }
    uint32_t id = (uint32_t)lists->listings.count;
    MF_PUSH(lists->scope, lists->listings, (mf_listing){node, estimate});
    mf_heap_entry by_bound = {(uint64_t)node->bound, node->conflicts, id};
    mf_heap_push(&lists->cleanup, lists->scope, by_bound);
    mf_heap_push(&lists->open, lists->scope, by_estimate(lists, id));
    mf_heap_push(&lists->outside, lists->scope, by_estimate(lists, id));
}

static mf_listing *top_of(mf_lists *lists, mf_heap *heap)
{
    while (heap->count && !lists->listings.items[heap->items[0].item].node) {
        mf_heap_pop(heap);
        mf_spend(lists->scope, 1);
    }
    return heap->count ? &lists->listings.items[heap->items[0].item] : NULL;
}

mf_listing *mf_lists_top_of_cleanup(mf_lists *lists)
{
    return top_of(lists, &lists->cleanup);
}

mf_listing *mf_lists_top_of_open(mf_lists *lists)
{
    return top_of(lists, &lists->open);
}

mf_listing *mf_lists_top_of_focal(mf_lists *lists)
{
    const mf_listing *least = mf_lists_top_of_open(lists);
    if (!least) {
        return NULL;
    }
    double threshold = lists->w * least->estimate;
    mf_listing *top = NULL;
    while ((top = top_of(lists, &lists->outside)) && top->estimate <= threshold) {
        uint32_t id = mf_heap_pop(&lists->outside).item;
        mf_heap_push(&lists->focal, lists->scope, by_conflicts(lists, id));
        mf_spend(lists->scope, 1);
    }
    while ((top = top_of(lists, &lists->focal)) && top->estimate > threshold) {
        uint32_t id = mf_heap_pop(&lists->focal).item;
        mf_heap_push(&lists->outside, lists->scope, by_estimate(lists, id));
        mf_spend(lists->scope, 1);
    }
    return top;
}

mf_node *mf_lists_take(mf_listing *listing)
{
    mf_node *node = listing->node;
    listing->node = NULL;
    return node;
}
