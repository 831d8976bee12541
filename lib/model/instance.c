/* An instance's lifetime, agents, rules and warm start. */
#include "model/instance.h"

#include "base/error.h"
#include "base/memory.h"
#include "model/graph.h"

#include <inttypes.h>

mapf_status mapf_instance_create(const mapf_graph *graph, mapf_instance **instance,
                                 mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    *instance = NULL;
    if (!graph) {
        return mf_fail_null(error, "graph");
    }
    *instance = mf_allocate_zeroed(&graph->allocator, 1, sizeof **instance);
    if (!*instance) {
        return mf_fail_no_memory(error);
    }
    (*instance)->graph = mf_graph_retain(graph);
    return MAPF_OK;
}

void mapf_instance_free(mapf_instance *instance)
{
    if (instance) {
        mapf_graph *graph = instance->graph;
        mapf_plan_free(instance->warm_start);
        mapf_instance_clear_closures(instance);
        for (size_t agent = 0; agent < instance->trip_count; agent++) {
            mapf_robot_type_free(instance->trips[agent].type);
            mf_release(&graph->allocator, instance->trips[agent].stops);
        }
        mf_release(&graph->allocator, instance->trips);
        mf_release(&graph->allocator, instance->reservations);
        mf_release(&graph->allocator, instance->agents);
        mf_release(&graph->allocator, instance->closures);
        mf_release(&graph->allocator, instance);
        mapf_graph_free(graph);
    }
}

const mapf_graph *mapf_instance_graph(const mapf_instance *instance)
{
    return instance ? instance->graph : NULL;
}

static mapf_status check_ends(const mapf_graph *graph, size_t agent, mf_agent ends,
                              mapf_error *error)
{
    bool bad_start = ends.start >= graph->vertex_count;
    if (!bad_start && ends.goal < graph->vertex_count) {
        return MAPF_OK;
    }
    return mf_fail(error, MAPF_ERROR_ARGUMENT,
                   "agent %zu %s vertex %" PRIu32 " is not in the graph", agent,
                   bad_start ? "start" : "goal", bad_start ? ends.start : ends.goal);
}

mapf_status mapf_instance_add_agent(mapf_instance *instance, mapf_vertex start, mapf_vertex goal,
                                    mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    if (instance->agent_count == MAPF_MAX_AGENTS) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "an instance has at most %u agents",
                       MAPF_MAX_AGENTS);
    }
    mf_agent ends = {start, goal};
    mapf_status status = check_ends(instance->graph, instance->agent_count, ends, error);
    if (status != MAPF_OK) {
        return status;
    }
    mf_agent *agents =
        mf_reserve(&instance->graph->allocator, instance->agents, &instance->agent_capacity,
                   instance->agent_count + 1, sizeof ends);
    if (!agents) {
        return mf_fail_no_memory(error);
    }
    instance->agents = agents;
    agents[instance->agent_count++] = ends;
    return MAPF_OK;
}

static mapf_status fail_on_cell(const mapf_instance *instance, const char *role, uint32_t x,
                                uint32_t y, mapf_error *error)
{
    bool inside = x < instance->graph->width && y < instance->graph->height;
    return mf_fail(error, MAPF_ERROR_ARGUMENT, "agent %zu %s x=%" PRIu32 " y=%" PRIu32 " is %s",
                   instance->agent_count, role, x, y, inside ? "on an obstacle" : "off the map");
}

mapf_status mapf_instance_add_agent_at(mapf_instance *instance, uint32_t start_x, uint32_t start_y,
                                       uint32_t goal_x, uint32_t goal_y, mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    if (!instance->graph->cells) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "the graph is not a grid, so it has no cells");
    }
    mapf_vertex start = mapf_graph_vertex_at(instance->graph, start_x, start_y);
    if (start == MAPF_NO_VERTEX) {
        return fail_on_cell(instance, "start", start_x, start_y, error);
    }
    mapf_vertex goal = mapf_graph_vertex_at(instance->graph, goal_x, goal_y);
    if (goal == MAPF_NO_VERTEX) {
        return fail_on_cell(instance, "goal", goal_x, goal_y, error);
    }
    return mapf_instance_add_agent(instance, start, goal, error);
}

mapf_status mf_instance_check_agent(const mapf_instance *instance, size_t agent, mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    if (agent >= instance->agent_count) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "there is no agent %zu: the instance has %zu",
                       agent, instance->agent_count);
    }
    return MAPF_OK;
}

mapf_status mapf_instance_set_agent(mapf_instance *instance, size_t agent, mapf_vertex start,
                                    mapf_vertex goal, mapf_error *error)
{
    mf_agent ends = {start, goal};
    mapf_status status = mf_instance_check_agent(instance, agent, error);
    status = status == MAPF_OK ? check_ends(instance->graph, agent, ends, error) : status;
    if (status == MAPF_OK) {
        instance->agents[agent] = ends;
    }
    return status;
}

size_t mapf_instance_agent_count(const mapf_instance *instance)
{
    return instance ? instance->agent_count : 0;
}

mapf_vertex mapf_instance_start(const mapf_instance *instance, size_t agent)
{
    bool exists = instance && agent < instance->agent_count;
    return exists ? instance->agents[agent].start : MAPF_NO_VERTEX;
}

mapf_vertex mapf_instance_goal(const mapf_instance *instance, size_t agent)
{
    bool exists = instance && agent < instance->agent_count;
    return exists ? instance->agents[agent].goal : MAPF_NO_VERTEX;
}

mapf_status mapf_instance_set_rules(mapf_instance *instance, unsigned rules, mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    unsigned unknown = rules & ~(unsigned)(MAPF_RULE_NO_FOLLOWING | MAPF_RULE_VANISH_AT_GOAL);
    if (unknown) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "unknown rules 0x%x", unknown);
    }
    instance->rules = rules;
    return MAPF_OK;
}

unsigned mapf_instance_rules(const mapf_instance *instance)
{
    return instance ? instance->rules : 0;
}

mapf_status mapf_instance_set_warm_start(mapf_instance *instance, const mapf_plan *plan,
                                         uint32_t elapsed, mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    mapf_plan *copy = NULL;
    mapf_status status = plan ? mapf_plan_copy(plan, &copy, error) : MAPF_OK;
    if (status == MAPF_OK) {
        mapf_plan_free(instance->warm_start);
        instance->warm_start = copy;
        instance->warm_elapsed = elapsed;
    }
    return status;
}

void mapf_instance_clear_closures(mapf_instance *instance)
{
    if (!instance) {
        return;
    }
    instance->closure_count = 0;
    while (instance->reservation_count > 0) {
        mf_reservation *reservation = &instance->reservations[--instance->reservation_count];
        mapf_robot_type_free(reservation->type);
        mf_release(&instance->graph->allocator, reservation->path);
    }
}

static unsigned features_of_body(const mapf_robot_spec *spec)
{
    return (spec->pace > 1 ? MF_LONG_MOVES : 0U) | (spec->radius > 0 ? MF_DISCS : 0U);
}

static unsigned features_of_trip(const mf_trip *trip)
{
    const mapf_robot_spec *spec = mapf_robot_type_spec(trip->type);
    return features_of_body(spec) | (spec->turn_steps > 0 ? MF_TURNING : 0U) |
           (trip->type && trip->type->barred ? MF_BARS : 0U) | (trip->stop_count ? MF_STOPS : 0U);
}

unsigned mf_instance_features(const mapf_instance *instance)
{
    const mapf_graph *graph = instance->graph;
    unsigned features = (graph->steps ? MF_LONG_MOVES : 0U) | (graph->zone_count ? MF_ZONES : 0U);
    for (size_t agent = 0; agent < instance->trip_count; agent++) {
        features |= features_of_trip(&instance->trips[agent]);
    }
    for (size_t i = 0; i < instance->reservation_count; i++) {
        features |= features_of_body(mapf_robot_type_spec(instance->reservations[i].type));
    }
    return features;
}
