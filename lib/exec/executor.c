#include <mapf/executor.h>

#include "base/error.h"
#include "base/memory.h"
#include "exec/dependency_graph.h"

struct mapf_executor {
    mapf_graph *graph;
    mf_dependency_graph dependencies;
};

mapf_status mapf_executor_create(const mapf_instance *instance, const mapf_plan *plan,
                                 mapf_executor **executor, mapf_error *error)
{
    if (!executor) {
        return mf_fail_null(error, "executor");
    }
    *executor = NULL;
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    mapf_executor *made = mf_allocate_zeroed(&instance->graph->allocator, 1, sizeof *made);
    if (!made) {
        return mf_fail_no_memory(error);
    }
    made->graph = mf_graph_retain(instance->graph);
    mapf_status status = mapf_executor_switch_plan(made, instance, plan, error);
    if (status != MAPF_OK) {
        mapf_executor_free(made);
        return status;
    }
    *executor = made;
    return MAPF_OK;
}

void mapf_executor_free(mapf_executor *executor)
{
    if (executor) {
        mapf_graph *graph = executor->graph;
        mf_dependency_graph_release(&executor->dependencies, graph);
        mf_release(&graph->allocator, executor);
        mapf_graph_free(graph);
    }
}

mapf_status mapf_executor_switch_plan(mapf_executor *executor, const mapf_instance *instance,
                                      const mapf_plan *plan, mapf_error *error)
{
    if (!executor || !instance) {
        return mf_fail_null(error, executor ? "instance" : "executor");
    }
    if (instance->graph != executor->graph) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "the instance is not on the executor's graph");
    }
    mapf_status status = mapf_instance_validate_plan(instance, plan, error);
    if (status != MAPF_OK) {
        return status;
    }
    mf_dependency_graph next;
    status = mf_dependency_graph_build(&next, &executor->dependencies, instance, plan, error);
    if (status == MAPF_OK) {
        mf_dependency_graph_release(&executor->dependencies, executor->graph);
        executor->dependencies = next;
    }
    return status;
}

/* NULL if there is no such robot. */
static mf_robot *find_robot(const mapf_executor *executor, size_t agent)
{
    bool exists = executor && agent < executor->dependencies.robot_count;
    return exists ? &executor->dependencies.robots[agent] : NULL;
}

static mapf_status fail_no_robot(const mapf_executor *executor, size_t agent, mapf_error *error)
{
    return executor ? mf_fail(error, MAPF_ERROR_ARGUMENT, "there is no robot %zu", agent)
                    : mf_fail_null(error, "executor");
}

mapf_vertex mapf_executor_next_vertex(const mapf_executor *executor, size_t agent)
{
    const mf_robot *robot = find_robot(executor, agent);
    if (!robot || robot->committed == robot->last) {
        return MAPF_NO_VERTEX;
    }
    const mf_visit *next = &executor->dependencies.visits[robot->committed + 1];
    bool clear = next->after == MF_NO_VISIT || mf_visit_over(&executor->dependencies, next->after);
    return clear ? next->vertex : MAPF_NO_VERTEX;
}

mapf_status mapf_executor_release(mapf_executor *executor, size_t agent, mapf_error *error)
{
    mf_robot *robot = find_robot(executor, agent);
    if (!robot) {
        return fail_no_robot(executor, agent, error);
    }
    if (mapf_executor_next_vertex(executor, agent) == MAPF_NO_VERTEX) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "robot %zu has no move that may start", agent);
    }
    robot->committed++;
    return MAPF_OK;
}

mapf_status mapf_executor_report_done(mapf_executor *executor, size_t agent, mapf_error *error)
{
    mf_robot *robot = find_robot(executor, agent);
    if (!robot) {
        return fail_no_robot(executor, agent, error);
    }
    if (robot->standing == robot->committed) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "robot %zu has no move under way", agent);
    }
    robot->standing++;
    return MAPF_OK;
}

size_t mapf_executor_moves_left(const mapf_executor *executor, size_t agent)
{
    const mf_robot *robot = find_robot(executor, agent);
    return robot ? robot->last - robot->standing : 0;
}

mapf_vertex mapf_executor_committed_vertex(const mapf_executor *executor, size_t agent)
{
    const mf_robot *robot = find_robot(executor, agent);
    if (!robot || mf_robot_vanished(&executor->dependencies, robot)) {
        return MAPF_NO_VERTEX;
    }
    return executor->dependencies.visits[robot->committed].vertex;
}

mapf_status mapf_executor_remaining_plan(const mapf_executor *executor, mapf_plan **plan,
                                         mapf_error *error)
{
    if (!plan) {
        return mf_fail_null(error, "plan");
    }
    *plan = NULL;
    if (!executor) {
        return mf_fail_null(error, "executor");
    }
    return mf_dependency_graph_remaining_plan(&executor->dependencies, executor->graph, plan,
                                              error);
}
