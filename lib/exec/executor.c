#include <mapf/executor.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/workspace.h"
#include "exec/retime.h"
#include "exec/takeover.h"
#include "model/plan.h"

struct mapf_executor {
    mapf_graph *graph;
    mf_dependency_graph order;
    mf_block *blocks; /* its memory */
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
        mf_leftovers_free(executor->blocks, &graph->allocator);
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
    mf_block *blocks = NULL;
    status = mf_take_over(&next, &blocks, &executor->order, instance, plan, error);
    if (status == MAPF_OK) {
        mf_leftovers_free(executor->blocks, &executor->graph->allocator);
        executor->blocks = blocks;
        executor->order = next;
    }
    return status;
}

/* NULL if there is no such robot. */
static mf_robot *find_robot(const mapf_executor *executor, size_t agent)
{
    bool exists = executor && agent < executor->order.robots.count;
    return exists ? &executor->order.robots.items[agent] : NULL;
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
    uint32_t next = robot->committed + 1;
    bool clear = mf_move_may_start(&executor->order, next);
    return clear ? executor->order.moves.items[next].to : MAPF_NO_VERTEX;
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
    mf_note_vanishing(&executor->order, robot);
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
    if (!robot || robot->vanished) {
        return MAPF_NO_VERTEX;
    }
    return executor->order.moves.items[robot->committed].to;
}

uint32_t mapf_executor_committed_step(const mapf_executor *executor, size_t agent)
{
    const mf_robot *robot = find_robot(executor, agent);
    return robot ? executor->order.moves.items[robot->committed].arrival : 0;
}

typedef struct request {
    const mapf_executor *executor;
    mapf_plan **plan;
} request;

static mapf_status write_remaining_plan(mf_scope *scope, void *argument, mapf_error *error)
{
    const request *asked = argument;
    const mf_dependency_graph *order = &asked->executor->order;
    mf_timing timing = mf_retime(scope, order);
    if (timing.makespan > MAPF_MAX_TIME) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "the remaining plan goes beyond step %u",
                       MAPF_MAX_TIME);
    }
    mapf_vertex *path = MF_NEW_UNSET(scope, mapf_vertex, (size_t)timing.makespan + 1);
    mapf_status status = mf_plan_create_sized(asked->executor->graph, order->robots.count,
                                              timing.length, asked->plan, error);
    for (size_t i = 0; i < order->robots.count && status == MAPF_OK; i++) {
        if (!order->robots.items[i].vanished) {
            size_t length = mf_timing_write_path(&timing, i, path);
            /* The plan has room for it, so this cannot fail. */
            (void)mf_plan_append(*asked->plan, path, length, length, NULL);
        }
    }
    return status;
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
    request asked = {executor, plan};
    return mf_run_job(&executor->graph->allocator, write_remaining_plan, &asked, error);
}
