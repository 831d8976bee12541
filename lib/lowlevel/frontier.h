/*
 * OPEN and FOCAL of the single-agent search.
 *
 * Only the labels of FOCAL that have the fewest conflicts are kept in order. The rest of FOCAL, and
 * the rest of OPEN, wait in plain lists that most searches never come back to.
 */
#ifndef MF_FRONTIER_H
#define MF_FRONTIER_H

#include "base/buckets.h"
#include "base/factor.h"
#include "lowlevel/problem.h"

/* Conflict counts stop rising at this less 1. They only order the search. */
enum { MF_CONFLICT_LEVELS = 64 };

/* A way to be on `vertex` from `time` through `until` with no further conflict. */
typedef struct mf_label {
    mapf_vertex vertex;
    uint32_t time;
    uint32_t until;
    uint32_t distance; /* h */
    uint32_t f;        /* the least f of what it has yet to generate; at first, time + h */
    uint32_t toll;     /* the traffic or the fines on the way here, if the search cares */
    uint32_t parent;
    uint32_t sibling; /* the next label on the same vertex, or 0 */
    uint8_t conflicts;
    uint8_t expansions;
    bool open;
    bool finishes; /* the path ends here */
} mf_label;

typedef struct mf_waiting_labels {
    mf_numbers ids;
    uint32_t least_f;
} mf_waiting_labels;

/*
 * Among equal conflicts, the label with the least of this is next:
 * stride * (max(f, floor) - floor) + min(h + toll, ceiling)
 */
typedef struct mf_label_order {
    uint32_t floor;
    uint32_t stride;
    uint32_t ceiling;
} mf_label_order;

/* FOCAL holds the labels with `f <= min(w * bound + flex, max_cost)`: Equation (4). */
typedef struct mf_focal_rule {
    mf_millionths w;
    mf_millionths flex;
    uint32_t max_cost;
} mf_focal_rule;

typedef struct mf_frontier {
    mf_scope *scope;
    MF_ARRAY(mf_label) labels; /* label 0 is unused */
    mf_focal_rule rule;
    mf_label_order order;
    uint32_t bound;     /* the greatest f_min seen, or known beforehand */
    uint32_t threshold; /* tau */
    uint8_t level;      /* the most conflicts of a label in `best` */
    mf_buckets best;
    uint64_t waiting_levels; /* a bit for each list of `waiting` that is not empty */
    mf_waiting_labels waiting[MF_CONFLICT_LEVELS];
    mf_waiting_labels beyond; /* above the threshold */
} mf_frontier;

/* `frontier` must be zeroed. */
void mf_frontier_init(mf_frontier *frontier, mf_scope *scope);

/* Empties the lists, but not `labels`. Set `order` before the first push. */
void mf_frontier_restart(mf_frontier *frontier, mf_focal_rule rule, uint32_t bound);

/* Raises the bound and threshold to what OPEN now proves, and refills `best`. False if empty. */
bool mf_frontier_advance(mf_frontier *frontier);

void mf_frontier_postpone(mf_frontier *frontier, uint32_t id);

/* max(f_min, bound): Equation (6). */
uint32_t mf_frontier_lower_bound(const mf_frontier *frontier);

MF_INLINE void mf_frontier_push(mf_frontier *frontier, uint32_t id)
{
    const mf_label *label = &frontier->labels.items[id];
    if (label->conflicts > frontier->level || label->f > frontier->threshold) {
        mf_frontier_postpone(frontier, id);
        return;
    }
    mf_label_order order = frontier->order;
    uint64_t excess = MF_MAX(label->f, order.floor) - order.floor;
    uint64_t key = excess * order.stride + MF_MIN(label->distance + label->toll, order.ceiling);
    mf_buckets_push(&frontier->best, key, id);
}

/* The top of FOCAL, which stays marked open, or 0 if OPEN is empty. */
MF_INLINE uint32_t mf_frontier_pop(mf_frontier *frontier)
{
    for (;;) {
        uint32_t id = mf_buckets_pop(&frontier->best);
        if (id == MF_NO_ITEM) {
            if (!mf_frontier_advance(frontier)) {
                return 0;
            }
        } else if (frontier->labels.items[id].open) {
            return id;
        }
    }
}

#endif
