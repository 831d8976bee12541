#include "ct/pair.h"

/* More rarely raises the bound, and every hard pair would pay for it. */
enum { MAX_EXPANSIONS = 8 };

void mf_pair_solver_init(mf_pair_solver *solver, mf_chooser *chooser)
{
    mf_tree_settings optimal = {
        .w = MF_ONE, .policy = *mapf_flex_builtin(MAPF_FLEX_NONE), .bypass = true};
    *solver = (mf_pair_solver){0};
    mf_tree_init(&solver->tree, chooser, optimal, 2);
    mf_tuples_init(&solver->known, chooser->search->scope, 2);
}

static void open_node(mf_pair_solver *solver, mf_node *node)
{
    mf_scope *scope = solver->tree.search->scope;
    mf_heap_entry entry = {(uint64_t)node->bound, node->conflicts, (uint32_t)solver->nodes.count};
    MF_PUSH(scope, solver->nodes, node);
    mf_heap_push(&solver->open, scope, entry);
}

size_t mf_expand_optimally(mf_tree *tree, mf_node *node, mf_node *successors[2])
{
    mf_tree_state state = {.lower_bound = node->bound, .least_node = node};
    mf_node_view_show(&tree->view, node);
    mf_split split = mf_choose_split(tree->chooser, &tree->view, true);
    size_t count = 0;
    for (int side = 0; side < 2; side++) {
        mf_node *child = mf_tree_branch(tree, node, &split.branches[side], &state);
        if (child && mf_tree_bypass(tree, child, &state)) {
            successors[0] = node;
            return 1;
        }
        successors[count] = child;
        count += child != NULL;
    }
    return count;
}

static void expand(mf_pair_solver *solver, mf_node *node)
{
    mf_node *successors[2];
    size_t count = mf_expand_optimally(&solver->tree, node, successors);
    for (size_t i = 0; i < count; i++) {
        open_node(solver, successors[i]);
    }
}

static uint32_t solve(mf_pair_solver *solver, mf_constraint_set *one, mf_constraint_set *two)
{
    mf_node *root = mf_tree_plant(&solver->tree);
    solver->open.count = 0;
    solver->nodes.count = 0;
    if (mf_tree_add_to_root(&solver->tree, one) && mf_tree_add_to_root(&solver->tree, two)) {
        open_node(solver, root);
    }
    for (int expansions = 0; solver->open.count; expansions++) {
        mf_node *best = solver->nodes.items[mf_heap_pop(&solver->open).item];
        if (best->conflicts == 0 || expansions == MAX_EXPANSIONS) {
            return (uint32_t)best->bound;
        }
        expand(solver, best);
    }
    return MF_PAIR_IMPOSSIBLE;
}

uint32_t mf_pair_bound(mf_pair_solver *solver, mf_constraint_set *one, mf_constraint_set *two)
{
    const uint32_t key[2] = {MF_MIN(one->id, two->id), MF_MAX(one->id, two->id)};
    uint32_t index = mf_tuples_intern(&solver->known, key);
    if (index < solver->bounds.count) {
        solver->recalled++;
    } else {
        uint32_t bound = solve(solver, one, two);
        MF_PUSH(solver->tree.search->scope, solver->bounds, bound);
    }
    return solver->bounds.items[index];
}
