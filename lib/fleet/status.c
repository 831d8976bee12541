/* What a host asks about a robot: what it does, for whom it waits, where it is, when it arrives. */
#include "fleet/checks.h"
#include "fleet/dispatch.h"
#include "fleet/leases.h"
#include "fleet/route.h"

#include <math.h>

static bool is_blocked(const mf_member *member)
{
    return member->errand_count > 0 && member->headway.is_blocked &&
           member->headway.goal == member->errands[0].vertex &&
           member->headway.errand == member->stops_made;
}

static mapf_robot_state state_during(const mf_action *action)
{
    return action->kind == MAPF_ACTION_DWELL ? MAPF_ROBOT_DWELLING : MAPF_ROBOT_DRIVING;
}

mapf_robot_state mapf_fleet_robot_state(const mapf_fleet *fleet, size_t robot)
{
    const mf_member *member = mf_member_of(fleet, robot);
    mf_outlook outlook;
    if (!member || member->is_pinned) {
        return member ? MAPF_ROBOT_PINNED : MAPF_ROBOT_ABSENT;
    }
    if (member->released_count > 0) {
        return state_during(mf_released_action(member, 0));
    }
    if (mf_next_action(fleet, (uint32_t)robot, &outlook)) {
        return state_during(&outlook.action);
    }
    if (member->errand_count == 0) {
        return MAPF_ROBOT_IDLE;
    }
    return is_blocked(member) ? MAPF_ROBOT_BLOCKED : MAPF_ROBOT_WAITING;
}

const char *mapf_robot_state_name(mapf_robot_state state)
{
    static const char *const names[] = {"absent",  "idle",    "driving", "dwelling",
                                        "waiting", "blocked", "pinned"};
    return (size_t)state < MF_COUNT_OF(names) ? names[state] : NULL;
}

/* The first robot that holds anything on a robot's route, within a window's length. */
static uint32_t first_on_route(const mapf_fleet *fleet, uint32_t robot)
{
    const mf_member *member = &fleet->members[robot];
    const mf_poses *poses = member->poses;
    uint32_t pose = fleet->window.courses[robot].start;
    uint32_t other = MF_NOBODY;
    for (uint32_t i = 0; other == MF_NOBODY && i < MF_MAX_BEATS; i++) {
        uint32_t move = mf_route_next(&fleet->atlas, poses, member->errands[0].vertex, pose);
        if (move == MF_NO_MOVE) {
            break;
        }
        if (poses->edge_of[move] != MF_NO_EDGE) {
            other = mf_other_holder(fleet, mf_driving_places(poses, poses->edge_of[move]), robot);
        }
        pose = poses->moves[move].to;
    }
    return other;
}

size_t mapf_fleet_waiting_for(const mapf_fleet *fleet, size_t robot)
{
    if (mapf_fleet_robot_state(fleet, robot) != MAPF_ROBOT_WAITING) {
        return MAPF_NO_ROBOT;
    }
    mf_outlook outlook = mf_outlook_of(fleet, (uint32_t)robot);
    uint32_t other = fleet->members[robot].headway.behind;
    if (mf_outlook_advance(fleet, (uint32_t)robot, &outlook)) {
        other = mf_first_in_way(fleet, (uint32_t)robot, &outlook);
    } else if (!mf_member_of(fleet, other)) {
        other = first_on_route(fleet, (uint32_t)robot);
    }
    return other == MF_NOBODY ? MAPF_NO_ROBOT : other;
}

/* The steps from `pose` to `goal` by the fields. Beyond a hub it guesses from the hops. */
static double steps_along_route(const mapf_fleet *fleet, const mf_poses *poses, uint32_t pose,
                                mapf_vertex goal)
{
    const mf_floor *floor = &fleet->floor;
    double steps = 0;
    for (uint32_t move; (move = mf_route_next(&fleet->atlas, poses, goal, pose)) != MF_NO_MOVE;) {
        uint32_t edge = poses->edge_of[move];
        steps += edge == MF_NO_EDGE ? poses->kind->turn_steps : poses->kind->drives[edge].steps;
        pose = poses->moves[move].to;
    }
    mapf_vertex end = mf_pose_vertex(floor, poses, pose);
    const mf_hub *hub = fleet->atlas.hubs ? &fleet->atlas.hubs[goal] : NULL;
    if (end != goal && hub && end == hub->vertex) {
        return steps + (double)hub->hops * floor->drive_beats * floor->beat_steps;
    }
    return end == goal ? steps : NAN;
}

double mapf_fleet_steps_to_arrival(const mapf_fleet *fleet, size_t robot)
{
    const mf_member *member = mf_member_of(fleet, robot);
    if (!member || member->errand_count == 0) {
        return NAN;
    }
    if (member->is_pinned || is_blocked(member)) {
        return INFINITY;
    }
    mapf_vertex goal = member->errands[0].vertex;
    uint64_t steps = 0;
    for (uint32_t i = 0; i < member->released_count; i++) {
        if (mf_stance_after(member, i).vertex == goal && member->dwells_released > 0) {
            return (double)steps;
        }
        steps += mf_steps_left(fleet, member, i);
    }
    mf_outlook outlook = mf_outlook_of(fleet, (uint32_t)robot);
    while (outlook.stance.vertex != goal && mf_outlook_advance(fleet, (uint32_t)robot, &outlook)) {
        uint32_t beat = outlook.due - MF_MIN(outlook.due, fleet->elapsed);
        steps = MF_MAX(steps, (uint64_t)beat * fleet->floor.beat_steps) + outlook.action.steps;
    }
    return (double)steps + steps_along_route(fleet, member->poses, outlook.pose, goal);
}

/* The heading after `share` of the lesser turn. A half circle goes the rising way. */
static double heading_between(mf_angle from, mf_angle to, double share)
{
    uint32_t rising = (to + MF_FULL_CIRCLE - from) % MF_FULL_CIRCLE;
    double turn = rising <= MF_HALF_CIRCLE ? rising : (double)rising - MF_FULL_CIRCLE;
    return mf_angle_degrees((mf_angle)(from + turn * share + MF_FULL_CIRCLE) % MF_FULL_CIRCLE);
}

mapf_pose mapf_fleet_pose(const mapf_fleet *fleet, size_t robot)
{
    const mf_member *member = mf_member_of(fleet, robot);
    if (!member) {
        return (mapf_pose){MAPF_NO_VERTEX, MAPF_NO_VERTEX, {NAN, NAN}, MAPF_ANY_HEADING};
    }
    mf_fleet_stance stance = member->reported;
    mapf_pose pose = {stance.vertex, stance.vertex,
                      mapf_graph_position(fleet->graph, stance.vertex),
                      mf_angle_degrees(stance.facing)};
    if (member->progress == 0) {
        return pose;
    }
    const mf_action *action = mf_released_action(member, 0);
    double share = (double)member->progress / action->steps;
    mapf_point end = mapf_graph_position(fleet->graph, action->after.vertex);
    pose.to = action->after.vertex;
    pose.position.x += (end.x - pose.position.x) * share;
    pose.position.y += (end.y - pose.position.y) * share;
    pose.heading = action->kind == MAPF_ACTION_TURN
                       ? heading_between(stance.facing, action->after.facing, share)
                       : mf_angle_degrees(action->after.facing);
    return pose;
}

typedef struct measurement {
    mf_travel *travel;
    mf_travel_query query;
    uint64_t steps;
} measurement;

static mapf_status measure(mf_scope *scope, void *argument, mapf_error *error)
{
    (void)scope;
    (void)error;
    measurement *m = argument;
    mf_allowance endless = mf_allowance_of(INFINITY, UINT64_MAX);
    mf_travel_measure(m->travel, m->query, &endless, MF_WHOLE, &m->steps);
    return MAPF_OK;
}

mapf_status mapf_fleet_travel_steps(mapf_fleet *fleet, const mapf_robot_type *type,
                                    mapf_vertex from, mapf_vertex to, double *steps,
                                    mapf_error *error)
{
    const mf_poses *poses = NULL;
    mapf_status status = mf_fleet_find_type(fleet, type, &poses, error);
    status = status == MAPF_OK ? mf_graph_check_vertex(fleet->graph, from, error) : status;
    status = status == MAPF_OK ? mf_graph_check_vertex(fleet->graph, to, error) : status;
    if (status != MAPF_OK || !steps) {
        return status != MAPF_OK ? status : mf_fail_null(error, "steps");
    }
    measurement m = {&fleet->travel, {poses, from, MF_ANY_ANGLE, to, MF_ANY_ANGLE}, 0};
    status = mf_workspace_run(&fleet->space, measure, &m, error);
    if (status == MAPF_OK) {
        *steps = m.steps == MF_NO_TRAVEL ? INFINITY : (double)m.steps;
    }
    return status;
}
