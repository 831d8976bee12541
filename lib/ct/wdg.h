/* The weighted dependency graph heuristic (Li et al., IJCAI 2019), as EECBS adapts it. */
#ifndef MF_WDG_H
#define MF_WDG_H

#include "ct/cover.h"
#include "ct/pair.h"

/* The bound of a node that holds no plan. */
#define MF_NO_PLAN_BELOW MF_NO_COST

typedef struct mf_wdg {
    mf_pair_solver pairs;
    /*
     * Pairs that hinder each other with no constraint at all. They stay in every node's graph: a
     * suboptimal path may hide their conflict, but they still owe its cost.
     */
    mf_tuples dependent;

    MF_ARRAY(mf_cover_edge) edges;
    mf_numbers members; /* the agents in the graph */
    uint32_t *place;    /* by agent: its index in `members` plus 1, or 0 */
} mf_wdg;

mf_wdg *mf_wdg_create(mf_chooser *chooser);

/*
 * Returns a bound on every plan below the node on `view`, or MF_NO_PLAN_BELOW. It stops solving
 * pairs once the scope's work reaches `work_limit`, and then clears `complete`; a later call gets
 * further, since answers are remembered.
 */
int64_t mf_wdg_bound(mf_wdg *wdg, const mf_node_view *view, uint64_t work_limit, bool *complete);

#endif
