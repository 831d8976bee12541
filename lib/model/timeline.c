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

typedef struct timeline_builder {
    mapf_timeline *timeline;
    const mapf_instance *instance;
    const mapf_plan *plan;
    mapf_action latest;
    mf_angle facing;
} timeline_builder;

static void act(timeline_builder *build, mapf_action_kind kind, uint32_t steps, mf_angle facing)
{
    mapf_action *action = &build->latest;
    build->facing = mf_facing_after(build->facing, facing);
    action->kind = kind;
    action->begin = action->end;
    action->end += steps;
    action->heading = mf_angle_degrees(build->facing);
    if (steps > 0 || kind == MAPF_ACTION_DWELL) {
        MF_PUSH(&build->timeline->space.scope, build->timeline->actions, *action);
    }
    action->from = action->to;
    action->backwards = 0;
}

static void turn_to(timeline_builder *build, const mf_trip *trip, mf_angle facing)
{
    uint32_t turn_steps = mapf_robot_type_spec(trip->type)->turn_steps;
    uint32_t steps = mf_steps_to_turn(mf_angle_between(build->facing, facing), turn_steps);
    act(build, MAPF_ACTION_TURN, steps, facing);
}

static void add_visit(timeline_builder *build, const mf_trip *trip, const mf_visit *visit)
{
    while (trip->stops && build->latest.stops_made < visit->stops_made) {
        mapf_stop stop = trip->stops[build->latest.stops_made];
        turn_to(build, trip, mf_angle_from(stop.heading));
        build->latest.stops_made++;
        act(build, MAPF_ACTION_DWELL, stop.dwell, MF_ANY_ANGLE);
    }
    turn_to(build, trip, visit->facing);
    act(build, MAPF_ACTION_WAIT, visit->departure - build->latest.end, MF_ANY_ANGLE);
    if (visit->edge != MF_NO_EDGE) {
        mf_angle way = mf_graph_direction(build->instance->graph, visit->vertex, visit[1].vertex);
        build->latest.to = visit[1].vertex;
        build->latest.backwards = mf_angle_between(way, visit->facing) > MF_RIGHT_ANGLE;
        act(build, MAPF_ACTION_DRIVE, visit[1].arrival - visit->departure, MF_ANY_ANGLE);
    }
}

/* A turn that takes no step shows in the heading of the next action, but the last has none. */
static void add_last_turn(timeline_builder *build, const mf_trip *trip)
{
    mapf_timeline *timeline = build->timeline;
    mapf_action turn = build->latest;
    turn.kind = MAPF_ACTION_TURN;
    turn.begin = turn.end;
    if (trip->goal_facing != MF_ANY_ANGLE &&
        timeline->actions.items[timeline->actions.count - 1].heading != turn.heading) {
        MF_PUSH(&timeline->space.scope, timeline->actions, turn);
    }
}

/* A robot that may start facing any way faces the way that it first needs. */
static void add_agent(timeline_builder *build, uint32_t agent, const mf_itinerary *itinerary)
{
    mapf_timeline *timeline = build->timeline;
    mf_trip trip = mf_instance_trip(build->instance, agent);
    mapf_vertex start = build->instance->agents[agent].start;
    build->facing = trip.start_facing;
    build->latest = (mapf_action){sizeof(mapf_action), .from = start, .to = start};
    act(build, MAPF_ACTION_DWELL, 0, MF_ANY_ANGLE);
    for (size_t i = 0; i < itinerary->visits.count; i++) {
        add_visit(build, &trip, &itinerary->visits.items[i]);
    }
    add_last_turn(build, &trip);
    mapf_action *actions = timeline->actions.items;
    for (size_t i = timeline->actions.count - 1; i > timeline->first[agent]; i--) {
        actions[i - 1].heading =
            isnan(actions[i - 1].heading) ? actions[i].heading : actions[i - 1].heading;
    }
    timeline->first[agent + 1] = timeline->actions.count;
}

static mapf_status add_agents(mf_scope *scope, void *argument, mapf_error *error)
{
    timeline_builder *build = argument;
    mf_itinerary itinerary = {.scope = scope, .instance = build->instance};
    build->timeline->first = MF_NEW(scope, size_t, build->timeline->agent_count + 1);
    for (uint32_t agent = 0; agent < build->timeline->agent_count; agent++) {
        mapf_status status = mf_itinerary_read_whole(&itinerary, build->plan, agent, error);
        if (status != MAPF_OK) {
            return status;
        }
        add_agent(build, agent, &itinerary);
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
    timeline_builder build = {.timeline = made, .instance = instance, .plan = plan};
    status = mf_workspace_run(&made->space, add_agents, &build, error);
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
