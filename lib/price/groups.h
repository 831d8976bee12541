/*
 * The bound where robots are sparse, and prices fall a few steps short of the optimum. A tree for
 * all agents multiplies the sizes of unrelated troubles. Here each group has a tree of its own, and
 * their optima add up. It is independence detection, with CBS in place of a joint search.
 *
 * Each group keeps optimal paths. Where two groups conflict and neither agent can dodge, they are
 * merged. With no conflict left, the paths are an optimal plan.
 */
#ifndef MF_GROUPS_H
#define MF_GROUPS_H

#include "price/group_search.h"

/* One for each agent. Only a leader's `size` and `bound` count. */
typedef struct mf_membership {
    uint32_t leader;
    uint32_t size;
    int64_t bound;
} mf_membership;

typedef struct mf_groups {
    mf_search *search;
    mf_tree whole; /* only a root, which has every agent's path and their conflicts */
    mf_membership *members;
    uint32_t seeded; /* the agents before this one have a path */
    mf_conflicts conflicts;

    mf_group_search merger;
    uint32_t merging[2]; /* the leaders of the groups that it solves as one */
    bool is_merging;
    mf_tuples parted; /* pairs of leaders that were solved as one at no cost, and left apart */

    int64_t sum_of_bounds; /* of the groups as they stand */
    int64_t lower_bound;
    const mf_path *plan; /* by agent: an optimal one, once found */
} mf_groups;

/* `wdg` may be NULL. */
mf_groups *mf_groups_create(mf_chooser *chooser, mf_wdg *wdg);

/* The problem must have a plan. The best so far, or NULL, lends paths wherever it is optimal. */
void mf_groups_step(mf_groups *groups, const mapf_plan *best);

/* About the memory that it holds; the same on every machine. */
uint64_t mf_groups_bytes(const mf_groups *groups);

#endif
