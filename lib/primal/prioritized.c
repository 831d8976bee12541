#include "primal/prioritized.h"

#include "base/sort.h"

void mf_lineup_init(mf_lineup *lineup, const mf_draft *draft)
{
    const mf_problem *problem = draft->problem;
    lineup->order = MF_NEW_UNSET(draft->scope, uint32_t, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        lineup->order[lineup->count] = agent;
        lineup->count += !draft->routes[agent];
    }
    /* Long trips can steer round parked agents. A short one would have to wait to park. */
    mf_sort_by_key(draft->scope, lineup->order, lineup->count, problem->least_costs);
}

static uint32_t next_agent(mf_prioritized *planner)
{
    mf_numbers *displaced = &planner->displaced;
    if (displaced->count) {
        uint32_t *pick =
            &displaced->items[mf_random_below(&planner->draft->search->random, displaced->count)];
        uint32_t agent = *pick;
        *pick = displaced->items[--displaced->count];
        return agent;
    }
    mf_lineup *lineup = planner->lineup;
    uint32_t turn = atomic_load(&lineup->next);
    turn = turn < lineup->count ? atomic_fetch_add(&lineup->next, 1) : turn;
    return turn < lineup->count ? lineup->order[turn] : MF_NO_AGENT;
}

static mf_path force_way(mf_prioritized *planner, mf_query query)
{
    mf_draft *draft = planner->draft;
    query.may_collide = true;
    query.focal.w = 2 * MF_ONE;
    query.focal.flex = 32 * MF_ONE;
    mf_path path = mf_search_run(draft->search, &query).path;
    const mf_conflicts *conflicts = mf_draft_conflicts(draft, query.agent, path);
    for (size_t i = 0; i < conflicts->count; i++) {
        uint32_t other = conflicts->items[i].other;
        if (draft->routes[other]) {
            mf_draft_lift(draft, other);
            MF_PUSH(draft->scope, planner->displaced, other);
            planner->displacements++;
        }
    }
    return path;
}

bool mf_prioritized_step(mf_prioritized *planner)
{
    mf_draft *draft = planner->draft;
    uint32_t agent = next_agent(planner);
    if (agent == MF_NO_AGENT) {
        return false;
    }
    mf_draft_catch_up(draft);
    if (draft->routes[agent]) {
        return true;
    }
    mf_query query = mf_draft_query(draft, agent);
    query.patience = planner->patience;
    mf_path path = mf_search_run(draft->search, &query).path;
    mf_draft_place(draft, agent, path.steps ? path : force_way(planner, query));
    if (!mf_draft_commit(draft)) {
        MF_PUSH(draft->scope, planner->displaced, agent);
    }
    return true;
}
