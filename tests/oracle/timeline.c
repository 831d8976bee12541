#include "oracle/timeline.h"

#include "oracle/pose.h"

#include <math.h>

typedef struct replay {
    const puzzle *problem;
    const trip *own;
    const robot_type *type;
    uint32_t step;
    int vertex;
    int stops_done;
    double facing;
} replay;

static double facing_of(double degrees)
{
    return isnan(degrees) ? ANY_WAY : degrees;
}

static double angle_between(double one, double two)
{
    return fmin(fabs(one - two), 360 - fabs(one - two));
}

/* The library keeps millionths of a degree. */
static bool faces(double facing, double wanted)
{
    return wanted == ANY_WAY || (facing != ANY_WAY && angle_between(facing, wanted) < 2e-6);
}

static bool is_good_drive(const replay *now, const mapf_action *drive)
{
    int to = (int)drive->to;
    double way = drive->backwards ? edge_direction(now->problem, to, now->vertex)
                                  : edge_direction(now->problem, now->vertex, to);
    int steps = puzzle_steps(now->problem, now->own->type, now->vertex, to);
    return (int)(drive->end - drive->begin) == steps &&
           faces(facing_of(drive->heading), way == ANY_WAY ? now->facing : way) &&
           (!drive->backwards || (now->type->reverses && way != ANY_WAY));
}

static bool is_good_dwell(const replay *now, const mapf_action *dwell)
{
    if (now->stops_done == now->own->stop_count) {
        return false;
    }
    stop next = now->own->stops[now->stops_done];
    return next.vertex == now->vertex && (int)(dwell->end - dwell->begin) == next.dwell &&
           faces(facing_of(dwell->heading),
                 next.facing.is_set ? degrees_of(next.facing) : now->facing);
}

static const char *act(replay *now, const mapf_action *action)
{
    bool drives = action->kind == MAPF_ACTION_DRIVE;
    bool dwells = action->kind == MAPF_ACTION_DWELL;
    int turning = action->kind == MAPF_ACTION_TURN ? (int)(action->end - action->begin) : 0;
    if (action->begin != now->step || (int)action->from != now->vertex ||
        (action->to != action->from) != drives ||
        (int)action->stops_made != now->stops_done + dwells) {
        return "an action does not go on from the one before";
    }
    if (steps_to_turn(now->type, now->facing, facing_of(action->heading)) != turning) {
        return "a turn takes the wrong time";
    }
    if ((drives && !is_good_drive(now, action)) || (dwells && !is_good_dwell(now, action))) {
        return "a drive or a dwell has the wrong place, time or heading";
    }
    now->step = action->end;
    now->vertex = (int)action->to;
    now->stops_done += dwells;
    now->facing = facing_of(action->heading);
    return NULL;
}

static const char *actions_fault(const puzzle *problem, int agent, const route *path,
                                 const mapf_timeline *timeline)
{
    const trip *own = &problem->trips[agent];
    replay now = {problem, own, &problem->types[own->type], .vertex = problem->starts[agent],
                  .facing = degrees_of(own->at_start)};
    const mapf_action *action = NULL;
    for (size_t i = 0; (action = mapf_timeline_action(timeline, (size_t)agent, i)); i++) {
        const char *fault = act(&now, action);
        if (fault) {
            return fault;
        }
    }
    double last = facing_of(mapf_timeline_pose(timeline, (size_t)agent, now.step).heading);
    bool done = (int)now.step == path->length - 1 && now.stops_done == own->stop_count &&
                faces(last, now.facing) && faces(last, degrees_of(own->at_goal));
    return done ? NULL : "the actions do not end with the robot done";
}

static bool shows(const puzzle *problem, mapf_pose shown, stance at)
{
    double part = at.steps ? (double)at.along / at.steps : 0;
    point from = problem->points[at.from];
    point to = problem->points[at.to];
    double error = hypot(from.x + part * (to.x - from.x) - shown.position.x,
                         from.y + part * (to.y - from.y) - shown.position.y);
    return shown.from == (at.along < at.steps ? at.from : at.to) && shown.to == at.to &&
           (problem->has_points ? error < 1e-9 : isnan(error)) &&
           (isnan(shown.heading) || (shown.heading >= 0 && shown.heading < 360));
}

const char *timeline_fault(const puzzle *problem, const schedule *plan,
                           const mapf_timeline *timeline)
{
    const char *fault = NULL;
    for (int agent = 0; agent < problem->agent_count && !fault; agent++) {
        const route *path = &plan->routes[agent];
        fault = actions_fault(problem, agent, path, timeline);
        for (int step = 0; step < path->length && !fault; step++) {
            mapf_pose shown = mapf_timeline_pose(timeline, (size_t)agent, (uint32_t)step);
            if (!shows(problem, shown, agent_stance(problem, agent, path, step))) {
                fault = "a pose is not where the path has its robot";
            }
        }
    }
    return fault;
}
