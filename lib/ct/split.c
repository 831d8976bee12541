#include "ct/split.h"

mf_split mf_split_plainly(const mf_problem *problem, const mf_conflict *conflict)
{
    uint32_t time = conflict->time;
    mf_constraint one = mf_vertex_ban(conflict->vertex, time, time + problem->margin);
    mf_constraint two = one;
    if (conflict->from != MAPF_NO_VERTEX) {
        one.other = conflict->from;
        two.vertex = conflict->from;
        two.other = conflict->vertex;
    }
    return (mf_split){.kind = MF_SPLIT_PLAIN,
                      .branches = {{conflict->agent, one, 1}, {conflict->other, two, 1}}};
}

int mf_parked_side(const mf_problem *problem, const mf_encounter *encounter)
{
    const mf_conflict *conflict = &encounter->conflict;
    for (int side = 0; side < 2 && !problem->vanish && conflict->from == MAPF_NO_VERTEX; side++) {
        const mf_role *role = encounter->roles[side];
        if (role->path.cost <= conflict->time + problem->margin &&
            mf_places_include(mf_goal_places(problem, role->constraints->agent),
                              conflict->vertex)) {
            return side;
        }
    }
    return -1;
}

mf_split mf_split_on_target(const mf_problem *problem, const mf_encounter *encounter)
{
    const mf_role *parked = encounter->roles[mf_parked_side(problem, encounter)];
    uint32_t agent = parked->constraints->agent;
    uint32_t time = encounter->conflict.time + problem->margin;
    mf_constraint after = {.kind = MF_CONSTRAINT_FINISH_AFTER, .first = time};
    mf_constraint by = {.kind = MF_CONSTRAINT_FINISH_BY, .first = time};
    int32_t delay = (int32_t)(time - parked->path.cost);
    return (mf_split){.kind = MF_SPLIT_TARGET, .branches = {{agent, by, 0}, {agent, after, delay}}};
}
