/* Turns a dependency graph's rest into a plan. Step 0 is when all released moves are done. */
#include "exec/dependency_graph.h"

#include "base/error.h"
#include "base/memory.h"
#include "model/plan.h"

/* The first step at which another robot may be on the vertex of `visit`. */
static uint32_t clear_step(const mf_dependency_graph *dependencies, const uint32_t *arrival,
                           uint32_t visit)
{
    if (visit == MF_NO_VISIT || mf_visit_over(dependencies, visit)) {
        return 0;
    }
    bool vanishes = visit == dependencies->robots[dependencies->visits[visit].robot].last;
    uint32_t gone = vanishes ? arrival[visit] + 1 : arrival[visit + 1];
    return gone + (dependencies->rules & MAPF_RULE_NO_FOLLOWING ? 1 : 0);
}

/* `arrival` is by visit, and zeroed. */
static void time_visits(const mf_dependency_graph *dependencies, uint32_t *arrival)
{
    for (uint32_t i = 0; i < dependencies->move_count; i++) {
        uint32_t number = dependencies->order[i];
        const mf_visit *visit = &dependencies->visits[number];
        if (number > dependencies->robots[visit->robot].committed) {
            uint32_t clear = clear_step(dependencies, arrival, visit->after);
            arrival[number] = MF_MAX(arrival[number - 1] + 1, clear);
        }
    }
}

static size_t write_path(const mf_dependency_graph *dependencies, const mf_robot *robot,
                         const uint32_t *arrival, mapf_vertex *path)
{
    size_t length = 0;
    for (uint32_t visit = robot->committed; visit < robot->last; visit++) {
        while (length < arrival[visit + 1]) {
            path[length++] = dependencies->visits[visit].vertex;
        }
    }
    path[length] = dependencies->visits[robot->last].vertex;
    return length + 1;
}

static mapf_status write_plan(const mf_dependency_graph *dependencies, const mapf_graph *graph,
                              const uint32_t *arrival, mapf_plan **plan, mapf_error *error)
{
    size_t longest = 0;
    size_t total = 0;
    for (uint32_t i = 0; i < dependencies->robot_count; i++) {
        size_t length = (size_t)arrival[dependencies->robots[i].last] + 1;
        longest = MF_MAX(longest, length);
        total += length;
    }
    mapf_vertex *path = mf_allocate(&graph->allocator, longest, sizeof *path);
    if (!path) {
        return mf_fail_no_memory(error);
    }
    mapf_status status = mf_plan_create_sized(graph, dependencies->robot_count, total, plan, error);
    for (uint32_t i = 0; i < dependencies->robot_count && status == MAPF_OK; i++) {
        const mf_robot *robot = &dependencies->robots[i];
        if (!mf_robot_vanished(dependencies, robot)) {
            /* The plan has room for it, so this cannot fail. */
            (void)mapf_plan_add_path(*plan, path, write_path(dependencies, robot, arrival, path),
                                     NULL);
        }
    }
    mf_release(&graph->allocator, path);
    return status;
}

mapf_status mf_dependency_graph_remaining_plan(const mf_dependency_graph *dependencies,
                                               const mapf_graph *graph, mapf_plan **plan,
                                               mapf_error *error)
{
    uint32_t *arrival =
        mf_allocate_zeroed(&graph->allocator, dependencies->visit_count, sizeof *arrival);
    if (!arrival) {
        return mf_fail_no_memory(error);
    }
    time_visits(dependencies, arrival);
    mapf_status status = write_plan(dependencies, graph, arrival, plan, error);
    mf_release(&graph->allocator, arrival);
    return status;
}
