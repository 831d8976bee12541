#include "model/plan.h"

#include "base/error.h"
#include "base/memory.h"
#include "model/walk.h"

#include <inttypes.h>
#include <string.h>

/* A plan is three blocks, each with a header of one aligned unit. */
enum { PLAN_OVERHEAD = sizeof(mapf_plan) + 3 * sizeof(max_align_t) };

size_t mf_plan_bytes(size_t agents, size_t vertices)
{
    size_t fixed = PLAN_OVERHEAD + (agents + 1) * sizeof(size_t);
    bool overflows = vertices > (SIZE_MAX - fixed) / sizeof(mapf_vertex);
    return overflows ? SIZE_MAX : fixed + vertices * sizeof(mapf_vertex);
}

mapf_status mf_plan_create_sized(const mapf_graph *graph, size_t agents, size_t vertices,
                                 mapf_plan **plan, mapf_error *error)
{
    *plan = NULL;
    mapf_plan *made = mf_allocate_zeroed(&graph->allocator, 1, sizeof *made);
    if (!made) {
        return mf_fail_no_memory(error);
    }
    made->graph = mf_graph_retain(graph);
    made->first_capacity = agents + 1;
    made->first = mf_allocate(&graph->allocator, agents + 1, sizeof *made->first);
    made->vertex_capacity = vertices;
    made->vertices = mf_allocate(&graph->allocator, vertices, sizeof *made->vertices);
    if (!made->first || !made->vertices) {
        mapf_plan_free(made);
        return mf_fail_no_memory(error);
    }
    made->first[0] = 0;
    *plan = made;
    return MAPF_OK;
}

mapf_status mapf_plan_create(const mapf_graph *graph, mapf_plan **plan, mapf_error *error)
{
    if (!plan) {
        return mf_fail_null(error, "plan");
    }
    *plan = NULL;
    return graph ? mf_plan_create_sized(graph, 0, 0, plan, error) : mf_fail_null(error, "graph");
}

mapf_status mapf_plan_copy(const mapf_plan *source, mapf_plan **plan, mapf_error *error)
{
    if (!plan) {
        return mf_fail_null(error, "plan");
    }
    *plan = NULL;
    if (!source) {
        return mf_fail_null(error, "source");
    }
    size_t agents = source->agent_count;
    size_t vertices = source->first[agents];
    mapf_status status = mf_plan_create_sized(source->graph, agents, vertices, plan, error);
    mapf_plan *copy = *plan;
    if (copy) {
        memcpy(copy->first, source->first, (agents + 1) * sizeof *copy->first);
        memcpy(copy->vertices, source->vertices, vertices * sizeof *copy->vertices);
        copy->agent_count = agents;
        copy->makespan = source->makespan;
        copy->sealed = source->sealed;
        copy->sealed_rules = source->sealed_rules;
    }
    return status;
}

void mapf_plan_free(mapf_plan *plan)
{
    if (plan) {
        mapf_graph *graph = plan->graph;
        mf_release(&graph->allocator, plan->first);
        mf_release(&graph->allocator, plan->vertices);
        mf_release(&graph->allocator, plan);
        mapf_graph_free(graph);
    }
}

mapf_status mf_plan_check_path(const mapf_plan *plan, const mapf_vertex *path, size_t length,
                               mapf_error *error)
{
    if (!plan || !path) {
        return mf_fail_null(error, plan ? "path" : "plan");
    }
    size_t agent = plan->agent_count;
    if (agent == MAPF_MAX_AGENTS) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "a plan has at most %u paths", MAPF_MAX_AGENTS);
    }
    if (length == 0) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "the path of agent %zu is empty", agent);
    }
    if (length - 1 > MAPF_MAX_TIME) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "the path of agent %zu goes beyond step %u",
                       agent, MAPF_MAX_TIME);
    }
    size_t step = mf_walk_first_stray(plan->graph, path, length);
    if (step < length) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT,
                       "agent %zu is on vertex %" PRIu32 " at step %zu, which is off the graph",
                       agent, path[step], step);
    }
    return MAPF_OK;
}

/* The path may lie in the plan's own array, so that array is freed only after the copy. */
static bool append_vertices(mapf_plan *plan, const mapf_vertex *path, size_t given, size_t length)
{
    const mapf_allocator *allocator = &plan->graph->allocator;
    size_t used = plan->first[plan->agent_count];
    mapf_vertex *vertices = plan->vertices;
    if (used + length > plan->vertex_capacity) {
        vertices = mf_reserve(allocator, NULL, &plan->vertex_capacity, used + length, sizeof *path);
        if (!vertices) {
            return false;
        }
        memcpy(vertices, plan->vertices, used * sizeof *path);
    }
    memcpy(vertices + used, path, MF_MIN(given, length) * sizeof *path);
    for (size_t step = given; step < length; step++) {
        vertices[used + step] = path[given - 1];
    }
    if (vertices != plan->vertices) {
        mf_release(allocator, plan->vertices);
        plan->vertices = vertices;
    }
    return true;
}

mapf_status mf_plan_append(mapf_plan *plan, const mapf_vertex *path, size_t given, size_t length,
                           mapf_error *error)
{
    size_t *first = mf_reserve(&plan->graph->allocator, plan->first, &plan->first_capacity,
                               plan->agent_count + 2, sizeof *first);
    if (!first) {
        return mf_fail_no_memory(error);
    }
    plan->first = first;
    if (!append_vertices(plan, path, given, length)) {
        return mf_fail_no_memory(error);
    }
    first[plan->agent_count + 1] = first[plan->agent_count] + length;
    plan->agent_count++;
    plan->sealed = false;
    plan->makespan = MF_MAX(plan->makespan, (int64_t)length - 1);
    return MAPF_OK;
}

mapf_status mapf_plan_add_path(mapf_plan *plan, const mapf_vertex *path, size_t length,
                               mapf_error *error)
{
    mapf_status status = mf_plan_check_path(plan, path, length, error);
    if (status != MAPF_OK) {
        return status;
    }
    while (length > 1 && path[length - 1] == path[length - 2]) {
        length--;
    }
    return mf_plan_append(plan, path, length, length, error);
}

size_t mapf_plan_agent_count(const mapf_plan *plan)
{
    return plan ? plan->agent_count : 0;
}

const mapf_vertex *mapf_plan_path(const mapf_plan *plan, size_t agent, size_t *length)
{
    bool exists = plan && agent < plan->agent_count;
    if (length) {
        *length = exists ? plan->first[agent + 1] - plan->first[agent] : 0;
    }
    return exists ? plan->vertices + plan->first[agent] : NULL;
}

mapf_vertex mapf_plan_vertex(const mapf_plan *plan, size_t agent, uint32_t time)
{
    size_t length = 0;
    const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
    return path ? path[MF_MIN(time, length - 1)] : MAPF_NO_VERTEX;
}

int64_t mapf_plan_cost(const mapf_plan *plan)
{
    return plan ? (int64_t)(plan->first[plan->agent_count] - plan->agent_count) : -1;
}

int64_t mapf_plan_makespan(const mapf_plan *plan)
{
    return plan ? plan->makespan : -1;
}
