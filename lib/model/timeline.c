/* Plans as actions and poses. */
#include <mapf/timeline.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/workspace.h"
#include "model/itinerary.h"
#include "model/plan.h"

#include <math.h>

/* Each agent's actions follow one of no length that only says where it starts, facing which way. */
struct mapf_timeline {
    mapf_graph *graph;
    mf_workspace space;
    size_t agent_count;
    size_t *first; /* by agent, and one more */
    MF_ARRAY(mapf_action) actions;
};

typedef struct narrator {
    mapf_timeline *timeline;
    const mapf_instance *instance;
    const mapf_plan *plan;
    mapf_action latest;
    mf_angle facing;
} narrator;

static void act(narrator *story, mapf_action_kind kind, uint32_t steps, mf_angle facing)
{
    mapf_action *action = &story->latest;
    story->facing = mf_facing_after(story->facing, facing);
    action->kind = kind;
    action->begin = action->end;
    action->end += steps;
    action->heading = mf_angle_degrees(story->facing);
    if (steps > 0 || kind == MAPF_ACTION_DWELL) {
        MF_PUSH(&story->timeline->space.scope, story->timeline->actions, *action);
    }
    action->from = action->to;
    action->backwards = 0;
}

static void turn_to(narrator *story, const mf_trip *trip, mf_angle facing)
{
    uint32_t turn_steps = mapf_robot_type_spec(trip->type)->turn_steps;
    uint32_t steps = mf_steps_to_turn(mf_angle_between(story->facing, facing), turn_steps);
    act(story, MAPF_ACTION_TURN, steps, facing);
}

static void tell_visit(narrator *story, const mf_trip *trip, const mf_visit *visit)
{
    while (trip->stops && story->latest.stops_made < visit->stops_made) {
        mapf_stop stop = trip->stops[story->latest.stops_made];
        turn_to(story, trip, mf_angle_from(stop.heading));
        story->latest.stops_made++;
        act(story, MAPF_ACTION_DWELL, stop.dwell, MF_ANY_ANGLE);
    }
    turn_to(story, trip, visit->facing);
    act(story, MAPF_ACTION_WAIT, visit->departure - story->latest.end, MF_ANY_ANGLE);
    if (visit->edge != MF_NO_EDGE) {
        mf_angle way = mf_graph_direction(story->instance->graph, visit->vertex, visit[1].vertex);
        story->latest.to = visit[1].vertex;
        story->latest.backwards = mf_angle_between(way, visit->facing) > MF_RIGHT_ANGLE;
        act(story, MAPF_ACTION_DRIVE, visit[1].arrival - visit->departure, MF_ANY_ANGLE);
    }
}

/* A turn that takes no step shows in the heading of the next action, but the last has none. */
static void tell_last_turn(narrator *story, const mf_trip *trip)
{
    mapf_timeline *timeline = story->timeline;
    mapf_action turn = story->latest;
    turn.kind = MAPF_ACTION_TURN;
    turn.begin = turn.end;
    if (trip->goal_facing != MF_ANY_ANGLE &&
        timeline->actions.items[timeline->actions.count - 1].heading != turn.heading) {
        MF_PUSH(&timeline->space.scope, timeline->actions, turn);
    }
}

/* A robot that may start facing any way faces the way that it first needs. */
static void tell_agent(narrator *story, uint32_t agent, const mf_itinerary *itinerary)
{
    mapf_timeline *timeline = story->timeline;
    mf_trip trip = mf_instance_trip(story->instance, agent);
    mapf_vertex start = story->instance->agents[agent].start;
    story->facing = trip.start_facing;
    story->latest = (mapf_action){sizeof(mapf_action), .from = start, .to = start};
    act(story, MAPF_ACTION_DWELL, 0, MF_ANY_ANGLE);
    for (size_t i = 0; i < itinerary->visits.count; i++) {
        tell_visit(story, &trip, &itinerary->visits.items[i]);
    }
    tell_last_turn(story, &trip);
    mapf_action *actions = timeline->actions.items;
    for (size_t i = timeline->actions.count - 1; i > timeline->first[agent]; i--) {
        actions[i - 1].heading =
            isnan(actions[i - 1].heading) ? actions[i].heading : actions[i - 1].heading;
    }
    timeline->first[agent + 1] = timeline->actions.count;
}

static mapf_status tell(mf_scope *scope, void *argument, mapf_error *error)
{
    narrator *story = argument;
    mf_itinerary itinerary = {.scope = scope, .instance = story->instance};
    story->timeline->first = MF_NEW(scope, size_t, story->timeline->agent_count + 1);
    for (uint32_t agent = 0; agent < story->timeline->agent_count; agent++) {
        mapf_status status = mf_itinerary_read_whole(&itinerary, story->plan, agent, error);
        if (status != MAPF_OK) {
            return status;
        }
        tell_agent(story, agent, &itinerary);
    }
    mf_scope_free(scope, itinerary.visits.items);
    mf_scope_free(scope, itinerary.readings.items);
    return MAPF_OK;
}

mapf_status mapf_timeline_create(const mapf_instance *instance, const mapf_plan *plan,
                                 mapf_timeline **timeline, mapf_error *error)
{
    if (!timeline) {
        return mf_fail_null(error, "timeline");
    }
    *timeline = NULL;
    if (!instance || !plan) {
        return mf_fail_null(error, instance ? "plan" : "instance");
    }
    mapf_status status = mf_check_plan_sizes(instance, plan, error);
    if (status != MAPF_OK) {
        return status;
    }
    mapf_timeline *made = mf_allocate_zeroed(&instance->graph->allocator, 1, sizeof *made);
    if (!made) {
        return mf_fail_no_memory(error);
    }
    made->graph = mf_graph_retain(instance->graph);
    made->agent_count = instance->agent_count;
    mf_workspace_init(&made->space, &made->graph->allocator);
    narrator story = {.timeline = made, .instance = instance, .plan = plan};
    status = mf_workspace_run(&made->space, tell, &story, error);
    if (status != MAPF_OK) {
        mapf_timeline_free(made);
        return status;
    }
    *timeline = made;
    return MAPF_OK;
}

void mapf_timeline_free(mapf_timeline *timeline)
{
    if (timeline) {
        mapf_graph *graph = timeline->graph;
        mf_scope_close(&timeline->space.scope);
        mf_release(&graph->allocator, timeline);
        mapf_graph_free(graph);
    }
}

const mapf_action *mapf_timeline_action(const mapf_timeline *timeline, size_t agent, size_t index)
{
    bool exists = timeline && agent < timeline->agent_count &&
                  index < timeline->first[agent + 1] - timeline->first[agent] - 1;
    return exists ? &timeline->actions.items[timeline->first[agent] + 1 + index] : NULL;
}

/* The last of the agent's actions that is over by `step`. */
static size_t last_over(const mapf_timeline *timeline, size_t agent, uint32_t step)
{
    size_t found = timeline->first[agent];
    for (size_t count = timeline->first[agent + 1] - found; count > 1; count -= count / 2) {
        found += timeline->actions.items[found + count / 2].end <= step ? count / 2 : 0;
    }
    return found;
}

/* The heading `part` of the way round, by the shorter side. A half circle goes from +x to +y. */
static double turned(double from, double to, double part)
{
    double angle = fmod(to - from + 360, 360);
    return fmod(from + part * (angle > 180 ? angle - 360 : angle) + 360, 360);
}

mapf_pose mapf_timeline_pose(const mapf_timeline *timeline, size_t agent, uint32_t step)
{
    if (!timeline || agent >= timeline->agent_count) {
        return (mapf_pose){MAPF_NO_VERTEX, MAPF_NO_VERTEX, {NAN, NAN}, MAPF_ANY_HEADING};
    }
    size_t index = last_over(timeline, agent, step);
    const mapf_action *done = &timeline->actions.items[index];
    mapf_pose pose = {done->to, done->to, mapf_graph_position(timeline->graph, done->to),
                      done->heading};
    if (done->end == step || index + 1 == timeline->first[agent + 1]) {
        return pose;
    }
    const mapf_action *doing = done + 1;
    double part = (double)(step - doing->begin) / (doing->end - doing->begin);
    mapf_point end = mapf_graph_position(timeline->graph, doing->to);
    pose.to = doing->to;
    pose.position.x += part * (end.x - pose.position.x);
    pose.position.y += part * (end.y - pose.position.y);
    pose.heading = doing->kind == MAPF_ACTION_TURN ? turned(done->heading, doing->heading, part)
                                                   : doing->heading;
    return pose;
}

typedef struct addition {
    mapf_plan *plan;
    const mapf_instance *instance;
    const mapf_vertex *path;
    size_t length;
} addition;

/* A path that the robot could not follow is added as it is, for the validator to report. */
static mapf_status add_until_done(mf_scope *scope, void *argument, mapf_error *error)
{
    const addition *next = argument;
    mf_itinerary itinerary = {.scope = scope, .instance = next->instance};
    uint32_t agent = (uint32_t)next->plan->agent_count;
    if (mf_itinerary_read(&itinerary, agent, next->path, next->length, NULL) != MAPF_OK) {
        return mapf_plan_add_path(next->plan, next->path, next->length, error);
    }
    size_t done = MF_MIN(mf_itinerary_end(&itinerary), MAPF_MAX_TIME);
    return mf_plan_append(next->plan, next->path, next->length, done + 1, error);
}

mapf_status mapf_plan_add_path_for(mapf_plan *plan, const mapf_instance *instance,
                                   const mapf_vertex *path, size_t length, mapf_error *error)
{
    mapf_status status =
        instance ? mf_plan_check_path(plan, path, length, error) : mf_fail_null(error, "instance");
    if (status != MAPF_OK || !instance) {
        return status;
    }
    mf_trip trip = mf_instance_trip(instance, plan->agent_count);
    if ((trip.stop_count == 0 && trip.goal_facing == MF_ANY_ANGLE) ||
        plan->graph->vertex_count != instance->graph->vertex_count) {
        return mapf_plan_add_path(plan, path, length, error);
    }
    addition next = {plan, instance, path, length};
    return mf_run_job(&plan->graph->allocator, add_until_done, &next, error);
}
