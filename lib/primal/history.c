#include "primal/history.h"

#include "primal/path_block.h"

enum { STEPS_PER_WORK = 8 };

/* What an agent's cost is at least, given where it is at `time`. */
static uint32_t least_cost(const mf_problem *problem, const mf_pose_table *poses, uint32_t agent,
                           uint32_t where, uint32_t time)
{
    if (where == MAPF_NO_VERTEX) {
        return 0;
    }
    if (poses) {
        return poses->facts.items[where].has_finished ? 0 : time;
    }
    return where == problem->agents[agent].goal ? 0 : time + 1;
}

/* Each agent's last arrival. Returns the steps of all paths together. */
static size_t find_costs(const mf_problem *problem, const mf_pose_table *poses,
                         const mf_tuples *states, const mf_numbers *chain, uint32_t *costs)
{
    for (uint32_t time = 0; time < chain->count; time++) {
        const mapf_vertex *vertices = mf_tuples_get(states, chain->items[chain->count - 1 - time]);
        for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
            uint32_t least = least_cost(problem, poses, agent, vertices[agent], time);
            costs[agent] = MF_MAX(costs[agent], least);
        }
        mf_spend(states->scope, 1 + problem->agent_count / STEPS_PER_WORK);
    }
    size_t total = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        total += (size_t)costs[agent] + 1;
    }
    return total;
}

mf_path *mf_history_paths(const mf_problem *problem, const mf_pose_table *poses,
                          const mf_tuples *states, const uint32_t *parents, uint32_t last)
{
    mf_scope *scope = states->scope;
    mf_numbers chain = {0}; /* backwards */
    for (MF_PUSH(scope, chain, last); last != 0; MF_PUSH(scope, chain, last)) {
        last = parents[last];
    }
    uint32_t *costs = MF_NEW(scope, uint32_t, problem->agent_count);
    size_t total = find_costs(problem, poses, states, &chain, costs);

    mapf_vertex *steps = NULL;
    mf_path *paths = mf_path_block_create(scope, problem->agent_count, total, &steps);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        paths[agent] = (mf_path){steps, costs[agent]};
        for (uint32_t time = 0; time <= costs[agent]; time++) {
            uint32_t where = mf_tuples_get(states, chain.items[chain.count - 1 - time])[agent];
            *steps++ = poses ? poses->facts.items[where].vertex : where;
        }
        mf_spend(scope, 1 + costs[agent] / STEPS_PER_WORK);
    }
    mf_scope_free(scope, costs);
    mf_scope_free(scope, chain.items);
    return paths;
}
