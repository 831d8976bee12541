/* Checking a run. libmapf's validator does most of it; here is what a plan cannot say. */
#include "run/input.h"

#include "failure.h"
#include "run/goals.h"

#include <math.h>
#include <stdlib.h>

static const mapf_robot_spec *spec_of(const fleet_run *run, const mff_problem *loaded, size_t robot)
{
    return mapf_robot_type_spec(mff_problem_type(loaded, run->types.items[robot]));
}

static mapf_status check_starts(const fleet_run *run, const mff_problem *loaded, mapf_error *error)
{
    for (size_t robot = 0; robot < run->robot_count; robot++) {
        run_pose pose = run_pose_at(run, robot, 0);
        if (pose.from != loaded->league.starts.vertices.items[robot]) {
            return run_fault(error, robot, 0, "is not on its start");
        }
        if (spec_of(run, loaded, robot)->turn_steps > 0 && pose.heading != 0) {
            return run_fault(error, robot, 0,
                             isnan(pose.heading) ? "has no heading; is --no-turns missing?"
                                                 : "does not face +x");
        }
    }
    return MAPF_OK;
}

/* The validator finds whether there was time to turn. On a grid the headings must show it too. */
static bool faces_amiss(const mapf_graph *graph, const mapf_robot_spec *spec, run_pose before,
                        run_pose after)
{
    int was = quarter_of(before.heading);
    int now = quarter_of(after.heading);
    if (spec->turn_steps == 0 || was == NO_QUARTER || now == NO_QUARTER) {
        return false;
    }
    if (before.from == after.from) {
        return abs(was - now) == 2;
    }
    mapf_point from = mapf_graph_position(graph, before.from);
    mapf_point to = mapf_graph_position(graph, after.from);
    double ahead = (now % 2 ? to.y - from.y : to.x - from.x) * (now < 2 ? 1 : -1);
    return was != now || (spec->reverses ? fabs(ahead) : ahead) != 1;
}

static const char *fault_of_move(const fleet_run *run, const mff_problem *loaded, size_t robot,
                                 uint32_t step)
{
    run_pose before = run_pose_at(run, robot, step > 0 ? step - 1 : 0);
    run_pose after = run_pose_at(run, robot, step);
    if (after.from != after.to && !mapf_graph_steps(loaded->graph, after.from, after.to)) {
        return "is on an edge that does not exist";
    }
    if (before.from != before.to && after.from != before.to &&
        (after.from != before.from || after.to != before.to)) {
        return "leaves an edge before its end";
    }
    if (spec_of(run, loaded, robot)->turn_steps > 0 && !isnan(before.heading) &&
        isnan(after.heading)) {
        return "has no heading";
    }
    return mff_problem_is_grid(loaded) &&
                   faces_amiss(loaded->graph, spec_of(run, loaded, robot), before, after)
               ? "faces a way that it cannot"
               : NULL;
}

typedef struct holder {
    uint32_t until; /* the last step at which it was held, plus 1 */
    uint32_t robot;
} holder;

static bool hold(holder *place, size_t robot, uint32_t step)
{
    bool is_taken = place->until == step + 1 && place->robot != robot;
    *place = (holder){step + 1, (uint32_t)robot};
    return !is_taken;
}

static mapf_status check_moves(const fleet_run *run, const mff_problem *loaded, mapf_error *error)
{
    holder *holders = calloc(mapf_graph_vertex_count(loaded->graph), sizeof *holders);
    mapf_status status = holders ? MAPF_OK : mff_fail_no_memory(error);
    for (uint32_t step = 0; status == MAPF_OK && step <= run_steps(run); step++) {
        for (size_t robot = 0; status == MAPF_OK && robot < run->robot_count; robot++) {
            run_pose pose = run_pose_at(run, robot, step);
            const char *fault = fault_of_move(run, loaded, robot, step);
            if (!hold(&holders[pose.from], robot, step) || !hold(&holders[pose.to], robot, step)) {
                fault = "holds a vertex that another holds";
            }
            status = fault ? run_fault(error, robot, step, fault) : MAPF_OK;
        }
    }
    free(holders);
    return status;
}

/* A closure that comes later may find a robot there, so only those from step 0 are checked. */
static mapf_status close_for_good(mapf_instance *instance, const mff_problem *loaded,
                                  mapf_error *error)
{
    mapf_status status = MAPF_OK;
    for (size_t i = 0; status == MAPF_OK && i < loaded->closures.count; i++) {
        const mff_closure *closure = &loaded->closures.items[i];
        const mapf_vertex *at = closure->vertices;
        if (closure->kind == MFF_CLOSED_VERTEX && closure->first == 0) {
            status = mapf_instance_close_vertex(instance, at[0], 0, closure->last, error);
        } else if (closure->kind == MFF_CLOSED_EDGE && closure->first == 0) {
            status = mapf_instance_close_edge(instance, at[0], at[1], 0, closure->last, error);
        }
    }
    return status;
}

static mapf_status check_as_plan(const fleet_run *run, const mff_problem *loaded, mapf_error *error)
{
    mapf_instance *instance = NULL;
    mapf_plan *plan = NULL;
    mapf_status status = run_as_plan(run, loaded, &instance, &plan, error);
    if (status == MAPF_OK) {
        status = close_for_good(instance, loaded, error);
    }
    if (status == MAPF_OK) {
        status = mapf_instance_validate_plan(instance, plan, error);
    }
    if (status != MAPF_OK) {
        mff_problem_name_vertices(loaded, error);
    }
    mapf_plan_free(plan);
    mapf_instance_free(instance);
    return status;
}

mapf_status check_run(const fleet_run *run, const mff_problem *loaded, mapf_error *error)
{
    bool has_tasks = !run->has_random_errands;
    mapf_status status = has_tasks ? check_starts(run, loaded, error) : MAPF_OK;
    status = status == MAPF_OK ? check_as_plan(run, loaded, error) : status;
    status = status == MAPF_OK ? check_moves(run, loaded, error) : status;
    return status == MAPF_OK && has_tasks ? check_goals(run, &loaded->league, error) : status;
}
