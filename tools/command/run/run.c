#include "run/run.h"

#include "failure.h"

#include <math.h>
#include <stdlib.h>

/* Of the poses from one vertex, only so many of the latest are looked at for a match. */
enum { MOST_COMPARED = 32 };

static bool is_same_pose(run_pose a, run_pose b)
{
    return a.to == b.to && a.share == b.share &&
           (a.heading == b.heading || (isnan(a.heading) && isnan(b.heading)));
}

bool run_add_pose(fleet_run *run, const mapf_graph *graph, run_pose pose)
{
    if (!run->latest) {
        run->latest = calloc(mapf_graph_vertex_count(graph), sizeof *run->latest);
    }
    if (!run->latest) {
        return false;
    }
    uint32_t link = run->latest[pose.from];
    for (int compared = 0; link > 0 && compared < MOST_COMPARED; compared++) {
        if (is_same_pose(run->known.items[link - 1].pose, pose)) {
            return MFF_PUSH(run->numbers, link - 1);
        }
        link = run->known.items[link - 1].previous;
    }
    if (!MFF_PUSH(run->known, (known_pose){pose, run->latest[pose.from]})) {
        return false;
    }
    run->latest[pose.from] = (uint32_t)run->known.count;
    return MFF_PUSH(run->numbers, run->latest[pose.from] - 1);
}

int quarter_of(double heading)
{
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
        if (heading == 90.0 * quarter) {
            return quarter;
        }
    }
    return NO_QUARTER;
}

const char league_headings[QUARTERS + 1] = "ESWN";

const char *lacam_heading(int quarter)
{
    static const char *const names[QUARTERS] = {"X_PLUS", "Y_PLUS", "X_MINUS", "Y_MINUS"};
    return names[quarter % QUARTERS];
}

static mapf_status add_paths(const fleet_run *run, mapf_plan *plan, mapf_error *error)
{
    size_t length = (size_t)run_steps(run) + 1;
    mapf_vertex *path = malloc(length * sizeof *path);
    if (!path) {
        return mff_fail_no_memory(error);
    }
    mapf_status status = MAPF_OK;
    for (size_t robot = 0; status == MAPF_OK && robot < run->robot_count; robot++) {
        for (uint32_t step = 0; step < length; step++) {
            path[step] = run_pose_at(run, robot, step).from;
        }
        status = mapf_plan_add_path(plan, path, length, error);
    }
    free(path);
    return status;
}

mapf_status run_as_plan(const fleet_run *run, const mff_problem *loaded, mapf_instance **instance,
                        mapf_plan **plan, mapf_error *error)
{
    unsigned rules = mapf_instance_rules(loaded->instance) & (unsigned)MAPF_RULE_NO_FOLLOWING;
    *instance = NULL;
    *plan = NULL;
    mapf_status status = mapf_instance_create(loaded->graph, instance, error);
    if (status == MAPF_OK) {
        status = mapf_instance_set_rules(*instance, rules, error);
    }
    for (size_t robot = 0; status == MAPF_OK && robot < run->robot_count; robot++) {
        run_pose first = run_pose_at(run, robot, 0);
        mapf_edge ends = {first.from, run_pose_at(run, robot, run_steps(run)).from};
        status = mff_add_agent(*instance, ends, mff_problem_type(loaded, run->types.items[robot]),
                               first.heading, error);
    }
    if (status == MAPF_OK) {
        status = mapf_plan_create(loaded->graph, plan, error);
    }
    return status == MAPF_OK ? add_paths(run, *plan, error) : status;
}

void run_free(fleet_run *run)
{
    free(run->types.items);
    free(run->goals.items);
    free(run->numbers.items);
    free(run->known.items);
    free(run->latest);
}
