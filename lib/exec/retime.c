/* Turns what is left of an agenda back into a plan. Step 0 is when all released moves are done. */
#include "exec/agenda.h"

#include "base/error.h"
#include "base/memory.h"
#include "model/plan.h"

/* The first step at which another robot may be on the vertex of `visit`. */
static uint32_t clear_step(const mf_agenda *agenda, const uint32_t *arrival, uint32_t visit)
{
    if (visit == MF_NO_VISIT || mf_visit_over(agenda, visit)) {
        return 0;
    }
    bool vanishes = visit == agenda->robots[agenda->visits[visit].robot].last;
    uint32_t gone = vanishes ? arrival[visit] + 1 : arrival[visit + 1];
    return gone + (agenda->rules & MAPF_RULE_NO_FOLLOWING ? 1 : 0);
}

/* `arrival` is by visit, and zeroed. */
static void time_visits(const mf_agenda *agenda, uint32_t *arrival)
{
    for (uint32_t i = 0; i < agenda->move_count; i++) {
        uint32_t number = agenda->order[i];
        const mf_visit *visit = &agenda->visits[number];
        if (number > agenda->robots[visit->robot].committed) {
            uint32_t clear = clear_step(agenda, arrival, visit->after);
            arrival[number] = MF_MAX(arrival[number - 1] + 1, clear);
        }
    }
}

static size_t write_path(const mf_agenda *agenda, const mf_robot *robot, const uint32_t *arrival,
                         mapf_vertex *path)
{
    size_t length = 0;
    for (uint32_t visit = robot->committed; visit < robot->last; visit++) {
        while (length < arrival[visit + 1]) {
            path[length++] = agenda->visits[visit].vertex;
        }
    }
    path[length] = agenda->visits[robot->last].vertex;
    return length + 1;
}

static mapf_status write_plan(const mf_agenda *agenda, const mapf_graph *graph,
                              const uint32_t *arrival, mapf_plan **plan, mapf_error *error)
{
    size_t longest = 0;
    size_t total = 0;
    for (uint32_t i = 0; i < agenda->robot_count; i++) {
        size_t length = (size_t)arrival[agenda->robots[i].last] + 1;
        longest = MF_MAX(longest, length);
        total += length;
    }
    mapf_vertex *path = mf_allocate(&graph->allocator, longest, sizeof *path);
    if (!path) {
        return mf_fail_no_memory(error);
    }
    mapf_status status = mf_plan_create_sized(graph, agenda->robot_count, total, plan, error);
    for (uint32_t i = 0; i < agenda->robot_count && status == MAPF_OK; i++) {
        const mf_robot *robot = &agenda->robots[i];
        if (!mf_robot_vanished(agenda, robot)) {
            /* The plan has room for it, so this cannot fail. */
            (void)mapf_plan_add_path(*plan, path, write_path(agenda, robot, arrival, path), NULL);
        }
    }
    mf_release(&graph->allocator, path);
    return status;
}

mapf_status mf_agenda_remaining_plan(const mf_agenda *agenda, const mapf_graph *graph,
                                     mapf_plan **plan, mapf_error *error)
{
    uint32_t *arrival = mf_allocate_zeroed(&graph->allocator, agenda->visit_count, sizeof *arrival);
    if (!arrival) {
        return mf_fail_no_memory(error);
    }
    time_visits(agenda, arrival);
    mapf_status status = write_plan(agenda, graph, arrival, plan, error);
    mf_release(&graph->allocator, arrival);
    return status;
}
