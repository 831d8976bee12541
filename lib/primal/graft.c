#include "primal/graft.h"

/* Places the team's paths, and leaves the agents that it lifted for them in `blockers`. */
static void place_team(mf_group *blockers, const mf_team *team, const mf_path *paths)
{
    mf_working_copy *copy = blockers->copy;
    blockers->agents.count = 0;
    for (uint32_t member = 0; member < team->count; member++) {
        mf_working_copy_lift(copy, team->agents[member]);
    }
    for (uint32_t member = 0; member < team->count; member++) {
        mf_group_add_blockers(blockers, team->agents[member], paths[member], SIZE_MAX);
    }
    for (size_t i = 0; i < blockers->agents.count; i++) {
        mf_working_copy_lift(copy, blockers->agents.items[i]);
    }
    for (uint32_t member = 0; member < team->count; member++) {
        mf_working_copy_place(copy, team->agents[member], paths[member]);
    }
}

/* By how much the agent's edit lowers the cost. */
static int64_t gain_of(const mf_working_copy *copy, uint32_t agent)
{
    return (int64_t)mf_route_path(copy->base[agent]).cost - mf_working_copy_path(copy, agent).cost;
}

/* Returns the first that finds no path, with `spare` more steps for them all, or MF_NO_AGENT. */
static uint32_t replan(const mf_group *blockers, int64_t spare)
{
    mf_working_copy *copy = blockers->copy;
    for (size_t i = 0; i < blockers->agents.count; i++) {
        uint32_t agent = blockers->agents.items[i];
        mf_query query = mf_working_copy_query(copy, agent);
        int64_t max_cost = copy->base[agent]->cost + spare;
        query.focal.max_cost = (uint32_t)MF_MIN(max_cost, (int64_t)MAPF_MAX_TIME);
        mf_path path = mf_search_run(copy->search, &query).path;
        if (!path.steps) {
            return agent;
        }
        mf_working_copy_place(copy, agent, path);
        spare += gain_of(copy, agent);
    }
    return MF_NO_AGENT;
}

uint32_t mf_graft(mf_group *room, const mf_team *team, const mf_path *paths)
{
    mf_working_copy *copy = room->copy;
    place_team(room, team, paths);
    int64_t gain = 0;
    for (uint32_t member = 0; member < team->count; member++) {
        gain += gain_of(copy, team->agents[member]);
    }
    int64_t spare = copy->totals.missing > 0 ? MF_NEVER : gain - 1;
    uint32_t obstacle = spare >= 0 ? replan(room, spare) : MF_NO_AGENT;
    if (spare >= 0 && obstacle == MF_NO_AGENT) {
        mf_working_copy_commit(copy);
    }
    mf_working_copy_undo(copy);
    return obstacle;
}
