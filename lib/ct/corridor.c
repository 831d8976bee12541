#include "ct/corridor.h"

/* A corridor ends at either agent's start or goal, so that each must cross all of it. */
static bool is_inside(const mf_problem *problem, const mf_conflict *conflict, mapf_vertex vertex)
{
    mf_agent one = problem->agents[conflict->agent];
    mf_agent two = problem->agents[conflict->other];
    return mf_adjacency_degree(&problem->graph->successors, vertex) == 2 && vertex != one.start &&
           vertex != one.goal && vertex != two.start && vertex != two.goal;
}

/* The length from `end` to the other end of the corridor that goes on through `inner`. */
static uint32_t measure(const mf_problem *problem, const mf_conflict *conflict, mapf_vertex end,
                        mapf_vertex inner)
{
    uint32_t length = 1;
    for (mapf_vertex behind = end; is_inside(problem, conflict, inner); length++) {
        const mapf_vertex *neighbours = mf_adjacency_begin(&problem->graph->successors, inner);
        mapf_vertex ahead = neighbours[neighbours[0] == behind];
        behind = inner;
        inner = ahead;
    }
    return length;
}

/* A step near the conflict at which `path` is on `vertex`, which it is known to have. */
static uint32_t time_on(mf_path path, mapf_vertex vertex, uint32_t time)
{
    if (mf_path_at(path, time) == vertex) {
        return time;
    }
    return mf_path_at(path, time + 1) == vertex ? time + 1 : time - 1;
}

bool mf_corridor_find(const mf_problem *problem, const mf_encounter *encounter,
                      mf_corridor *corridor)
{
    const mf_conflict *conflict = &encounter->conflict;
    mapf_vertex inner =
        is_inside(problem, conflict, conflict->vertex) ? conflict->vertex : conflict->from;
    if (!problem->graph->two_way || inner == MAPF_NO_VERTEX ||
        !is_inside(problem, conflict, inner)) {
        return false;
    }
    mapf_vertex entries[2];
    mapf_vertex exits[2];
    for (int side = 0; side < 2; side++) {
        mf_path path = encounter->roles[side]->path;
        uint32_t entry = time_on(path, inner, conflict->time);
        uint32_t exit = entry;
        while (is_inside(problem, conflict, path.steps[entry])) {
            entry--;
        }
        while (is_inside(problem, conflict, path.steps[exit])) {
            exit++;
        }
        entries[side] = path.steps[entry];
        exits[side] = path.steps[exit];
        corridor->exit_times[side] = exit;
    }
    if (entries[0] == exits[0] || entries[0] != exits[1] || entries[1] != exits[0]) {
        return false;
    }
    mapf_vertex last_inner = encounter->roles[0]->path.steps[corridor->exit_times[0] - 1];
    corridor->length = measure(problem, conflict, exits[0], last_inner);
    return true;
}

static uint32_t distance_at(const mf_problem *problem, const mf_role *role, uint32_t time)
{
    uint32_t agent = role->constraints->agent;
    const mapf_vertex *steps = role->path.steps;
    uint32_t distance = problem->start_distances[agent];
    for (uint32_t t = 1; t <= time; t++) {
        if (steps[t] != steps[t - 1]) {
            distance = mf_distance_next(&problem->distances[agent], distance, steps[t]);
        }
    }
    return distance;
}

/*
 * The earliest step at which the agent can reach the vertex that its path has at `exit_time`, going
 * `round` the corridor if asked; `latest + 1` if that is later than `latest`.
 */
static uint32_t earliest_exit(mf_search *search, const mf_role *role, uint32_t exit_time,
                              bool round, uint32_t latest)
{
    uint32_t agent = role->constraints->agent;
    mf_constraints_impose(role->constraints, search);
    mf_query query = mf_query_for(search->problem, agent);
    query.target = role->path.steps[exit_time];
    query.parks = false;
    query.known_bound = 0;
    query.focal.max_cost = latest + distance_at(search->problem, role, exit_time);
    if (round) {
        mf_bans_add(&search->bans, role->path.steps[exit_time - 1], query.target, 0, MF_NEVER);
    }
    mf_path path = mf_search_run(search, &query).path;
    return path.steps ? path.cost : latest + 1;
}

bool mf_corridor_split(mf_search *search, const mf_encounter *encounter,
                       const mf_corridor *corridor, mf_split *split)
{
    const uint32_t *exit_times = corridor->exit_times;
    uint32_t earliest[2];
    for (int side = 0; side < 2; side++) {
        earliest[side] = earliest_exit(search, encounter->roles[side], exit_times[side], false,
                                       exit_times[side]);
    }
    split->kind = MF_SPLIT_CORRIDOR;
    for (int side = 0; side < 2; side++) {
        const mf_role *role = encounter->roles[side];
        uint32_t after_other = earliest[1 - side] + corridor->length;
        uint32_t free_from = earliest_exit(search, role, exit_times[side], true, after_other);
        if (exit_times[side] >= free_from) {
            return false;
        }
        mf_constraint range = mf_vertex_ban(role->path.steps[exit_times[side]], 0, free_from - 1);
        split->branches[side] =
            (mf_branch){role->constraints->agent, range, (int32_t)(free_from - exit_times[side])};
    }
    return true;
}
