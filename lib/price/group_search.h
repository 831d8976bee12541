/* Optimal paths for one group of agents as if no others were there: CBS with WDG, step by step. */
#ifndef MF_GROUP_SEARCH_H
#define MF_GROUP_SEARCH_H

#include "ct/wdg.h"
#include "price/tuning.h"
#include "primal/joint.h"

typedef struct mf_group_search {
    mf_tree tree;
    mf_wdg *wdg;
    mf_heap open;
    MF_ARRAY(mf_node *) nodes;
    mf_joint *joint; /* in place of the tree, for a pair that it drowns in */

    mf_numbers agents; /* the caller fills these in */
    int64_t lower_bound;
    uint64_t work;
    MF_ARRAY(mf_path) paths; /* by place in `agents`, once solved; valid until it begins anew */
} mf_group_search;

void mf_group_search_init(mf_group_search *group, mf_chooser *chooser, mf_wdg *wdg);

/* The root takes those of `paths`, by agent, that are shortest. `bound` is known beforehand. */
void mf_group_search_begin(mf_group_search *group, const mf_path *paths, int64_t bound);

/* Returns true once it is solved. The paths may then be those of `best`, which may be NULL. */
bool mf_group_search_step(mf_group_search *group, const mapf_plan *best);

uint64_t mf_group_search_bytes(const mf_group_search *group);

#endif
