/* The high level of EECBS, one step at a time, so that other work can run between the steps. */
#ifndef MF_EES_H
#define MF_EES_H

#include <mapf/observe.h>

#include "ct/wdg.h"
#include "ees/estimate.h"
#include "ees/lists.h"

typedef enum mf_pick_rule { MF_RULE_E1 = 1, MF_RULE_E2, MF_RULE_E3 } mf_pick_rule;

typedef struct mf_ees_settings {
    mf_tree_settings tree;
    mf_chooser *chooser;
    mf_wdg *wdg;               /* NULL for no heuristic */
    const mf_path *warm_paths; /* by agent: paths to try in the root; may be NULL */
    void *user;
    void (*on_event)(void *user, mapf_trace_event *event); /* may be NULL */
    /* Told of a node with no conflict that costs less than `upper_bound`. */
    void (*on_plan)(void *user, const mf_path *paths);
} mf_ees_settings;

typedef struct mf_ees_counts {
    uint64_t expanded;
    uint64_t generated;
    uint64_t globally_bounded;
    uint64_t evaluations;
    uint64_t bypasses;
    uint64_t cardinal_splits;
    uint64_t picks[MF_RULE_E3 + 1];
    uint64_t splits[MF_SPLIT_KINDS];
    uint64_t warm_paths;
    uint32_t depth;
    int64_t root_sum_of_bounds;
    int64_t root_bound;
} mf_ees_counts;

typedef struct mf_ees {
    mf_ees_settings settings;
    mf_scope *scope;
    mf_tree tree;

    mf_lists lists;
    mf_estimator estimator;
    mf_node *root;
    uint32_t *root_order;
    uint32_t root_size;
    /* Between steps, the caller may tighten these two by what others have found. */
    int64_t lower_bound; /* LB; MF_NO_PLAN_BELOW once it is proved that there is no plan */
    int64_t upper_bound; /* the best plan's cost, or MF_NO_COST */
    mf_ees_counts counts;
} mf_ees;

/* `lower_bound` is any bound known beforehand. */
mf_ees *mf_ees_create(const mf_ees_settings *settings, int64_t lower_bound);

/* Plans one agent of the root, evaluates one node, or expands one. */
void mf_ees_step(mf_ees *ees);

#endif
