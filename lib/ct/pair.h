/* What two agents must cost together, found by a small optimal search of their own. */
#ifndef MF_PAIR_H
#define MF_PAIR_H

#include "ct/tree.h"

#define MF_PAIR_IMPOSSIBLE UINT32_MAX

typedef struct mf_pair_solver {
    mf_tree tree;
    mf_heap open;
    MF_ARRAY(mf_node *) nodes;
    mf_tuples known;   /* pairs of constraint sets */
    mf_numbers bounds; /* by known pair */
    uint64_t recalled;
} mf_pair_solver;

void mf_pair_solver_init(mf_pair_solver *solver, mf_chooser *chooser);

/*
 * A lower bound on the joint cost under the two sets, exact unless the search hit its small limit,
 * or MF_PAIR_IMPOSSIBLE. Each answer is remembered.
 */
uint32_t mf_pair_bound(mf_pair_solver *solver, mf_constraint_set *one, mf_constraint_set *two);

/* One expansion of optimal CBS. Lists the node's children, or after a bypass the node itself. */
size_t mf_expand_optimally(mf_tree *tree, mf_node *node, mf_node *successors[2]);

#endif
