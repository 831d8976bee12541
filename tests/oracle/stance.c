#include "oracle/stance.h"

#include "oracle/discs.h"

/* A path lists a robot on the vertex that it left until it arrives. */
static stance stance_on(const puzzle *problem, int type, const uint8_t *path, int length, int index)
{
    for (int next = index > 0 ? index : 1; next < length; next++) {
        if (path[next] != path[next - 1]) {
            int steps = puzzle_steps(problem, type, path[next - 1], path[next]);
            int along = steps - (next - index);
            stance driving = {(uint8_t)type, path[next - 1], path[next], (uint8_t)along,
                              (uint8_t)steps};
            return along > 0 ? driving : standing(type, path[index]);
        }
    }
    return standing(type, path[index < length ? index : length - 1]);
}

stance agent_stance(const puzzle *problem, int agent, const route *path, int step)
{
    int type = problem->trips[agent].type;
    if (step < 0 || (step >= path->length && problem->vanish)) {
        return standing(type, NOWHERE);
    }
    return stance_on(problem, type, path->vertices, path->length, step);
}

stance robot_stance(const puzzle *problem, const robot *other, int step)
{
    if (step < other->first || (step >= other->first + other->length && step > other->last)) {
        return standing(other->type, NOWHERE);
    }
    return stance_on(problem, other->type, other->path, other->length, step - other->first);
}

bool stances_clash(const puzzle *problem, stance one, stance two, bool with_discs)
{
    vertex_set mine = vertices_held(one);
    vertex_set yours = vertices_held(two);
    if (!mine || !yours) {
        return false;
    }
    for (int zone = 0; zone < MAX_ZONES; zone++) {
        if (mine & problem->zones[zone] && yours & problem->zones[zone]) {
            return true;
        }
    }
    bool swap = one.from == two.to && one.to == two.from;
    return mine & yours || swap || (with_discs && discs_break_rule(problem, one, two));
}

static bool is_closed(const closure *closed, stance at, int step)
{
    if (closed->to == NOWHERE) {
        return vertices_held(at) & only(closed->from) && closed->first <= step &&
               step <= closed->last;
    }
    bool has_just_left = at.along == 1 && at.from == closed->from && at.to == closed->to;
    return has_just_left && closed->first <= step - 1 && step - 1 <= closed->last;
}

bool puzzle_allows(const puzzle *problem, stance at, int step, bool with_discs)
{
    int margin = problem->no_following ? 1 : 0;
    for (int i = 0; i < problem->robot_count; i++) {
        for (int near = step - margin; near <= step + margin; near++) {
            stance other = robot_stance(problem, &problem->robots[i], near);
            if (stances_clash(problem, at, other, with_discs)) {
                return false;
            }
        }
    }
    for (int i = 0; i < problem->closure_count; i++) {
        if (is_closed(&problem->closures[i], at, step)) {
            return false;
        }
    }
    return true;
}

bool end_is_crowded(const puzzle *problem, const int *ends, int agent)
{
    stance own = standing(problem->trips[agent].type, ends[agent]);
    for (int other = 0; other < agent; other++) {
        if (stances_clash(problem, own, standing(problem->trips[other].type, ends[other]), true)) {
            return true;
        }
    }
    return false;
}

bool puzzle_is_crowded(const puzzle *problem)
{
    for (int agent = 0; agent < problem->agent_count; agent++) {
        if (end_is_crowded(problem, problem->starts, agent) ||
            (!problem->vanish && end_is_crowded(problem, problem->goals, agent))) {
            return true;
        }
    }
    return false;
}
