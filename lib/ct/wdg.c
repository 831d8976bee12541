#include "ct/wdg.h"

typedef struct agent_pair {
    uint32_t agents[2];
} agent_pair;

mf_wdg *mf_wdg_create(mf_chooser *chooser)
{
    mf_scope *scope = chooser->search->scope;
    mf_wdg *wdg = MF_NEW(scope, mf_wdg, 1);
    wdg->place = MF_NEW(scope, uint32_t, chooser->search->problem->agent_count);
    mf_pair_solver_init(&wdg->pairs, chooser);
    mf_tuples_init(&wdg->dependent, scope, 2);
    return wdg;
}

/* Solves a pair with no constraints, and keeps it for every node's graph if it is dependent. */
static void keep_if_dependent(mf_wdg *wdg, uint32_t one, uint32_t two)
{
    mf_constraint_set *empty = wdg->pairs.tree.chooser->store.empty;
    uint32_t joint = mf_pair_bound(&wdg->pairs, &empty[one], &empty[two]);
    if (joint > empty[one].optimal_cost + empty[two].optimal_cost) {
        const uint32_t pair[2] = {MF_MIN(one, two), MF_MAX(one, two)};
        mf_tuples_intern(&wdg->dependent, pair);
    }
}

/* The best bound on one agent alone. */
static uint32_t own_bound(mf_wdg *wdg, const mf_role *role)
{
    uint32_t optimal = mf_constraints_optimal_cost(role->constraints, wdg->pairs.tree.search);
    return MF_MAX(role->bound, optimal);
}

static uint32_t enrol(mf_wdg *wdg, uint32_t agent)
{
    if (!wdg->place[agent]) {
        MF_PUSH(wdg->pairs.tree.search->scope, wdg->members, agent);
        wdg->place[agent] = (uint32_t)wdg->members.count;
    }
    return wdg->place[agent] - 1;
}

/* False if the two cannot both have a path. */
static bool add_pair(mf_wdg *wdg, const mf_node_view *view, agent_pair pair)
{
    const mf_role *one = view->roles[pair.agents[0]];
    const mf_role *two = view->roles[pair.agents[1]];
    if (!one || !two) {
        return true; /* the tree is for a group that they are not both in */
    }
    uint32_t apart = 0;
    mf_cover_edge edge = {0};
    for (int side = 0; side < 2; side++) {
        apart += own_bound(wdg, side ? two : one);
        edge.ends[side] = enrol(wdg, pair.agents[side]);
    }
    uint32_t joint = mf_pair_bound(&wdg->pairs, one->constraints, two->constraints);
    edge.weight = joint - apart;
    if (joint > apart) {
        MF_PUSH(view->scope, wdg->edges, edge);
    }
    return joint != MF_PAIR_IMPOSSIBLE;
}

/* The dependent pairs come first, then those that conflict. */
static agent_pair nth_pair(mf_wdg *wdg, const mf_node_view *view, size_t n, size_t dependent_count)
{
    if (n < dependent_count) {
        const uint32_t *agents = mf_tuples_get(&wdg->dependent, (uint32_t)n);
        return (agent_pair){{agents[0], agents[1]}};
    }
    const mf_conflict *conflict = &view->conflicts.items[n - dependent_count];
    if (!view->node->parent) {
        keep_if_dependent(wdg, conflict->agent, conflict->other);
    }
    return (agent_pair){{conflict->agent, conflict->other}};
}

int64_t mf_wdg_bound(mf_wdg *wdg, const mf_node_view *view, uint64_t work_limit, bool *complete)
{
    size_t dependent_count = wdg->dependent.count;
    size_t pair_count = dependent_count + view->conflicts.count;
    size_t solved_before = wdg->pairs.bounds.count;
    bool possible = true;
    size_t done = 0;
    while (done < pair_count && possible &&
           (view->scope->work < work_limit || wdg->pairs.bounds.count == solved_before)) {
        possible = add_pair(wdg, view, nth_pair(wdg, view, done++, dependent_count));
    }
    *complete = done == pair_count || !possible;

    int64_t bound = view->node->sum_of_bounds;
    bound += mf_cover_bound(view->scope, wdg->edges.items, wdg->edges.count,
                            (uint32_t)wdg->members.count);
    wdg->edges.count = 0;
    while (wdg->members.count) {
        uint32_t agent = wdg->members.items[--wdg->members.count];
        bound += own_bound(wdg, view->roles[agent]) - view->roles[agent]->bound;
        wdg->place[agent] = 0;
    }
    return possible ? bound : MF_NO_PLAN_BELOW;
}
