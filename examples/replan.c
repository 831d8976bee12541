/* An executor drives two robots through a plan, and one of them gets a new goal on the way. */
#include <mapf/mapf.h>

#include <stdbool.h>
#include <stdio.h>

enum { ROBOTS = 2 };

/* MAPF_OK is 0, so each of these functions returns true at its first failure. */
static bool drive(mapf_executor *executor, mapf_error *error)
{
    bool failed = false;
    for (size_t robot = 0; robot < ROBOTS && !failed; robot++) {
        if (mapf_executor_next_vertex(executor, robot) != MAPF_NO_VERTEX) {
            failed = mapf_executor_release(executor, robot, error) ||   /* Send the move now. */
                     mapf_executor_report_done(executor, robot, error); /* Do this on arrival. */
        }
    }
    return failed;
}

/* Without a new plan, the old one stays in force. */
static bool replan(mapf_executor *executor, mapf_instance *instance, const mapf_vertex *goals,
                   mapf_error *error)
{
    mapf_plan *rest = NULL;
    mapf_result *result = NULL;
    bool failed = false;
    for (size_t robot = 0; robot < ROBOTS && !failed; robot++) {
        mapf_vertex start = mapf_executor_committed_vertex(executor, robot);
        failed = mapf_instance_set_agent(instance, robot, start, goals[robot], error);
    }
    failed = failed || mapf_executor_remaining_plan(executor, &rest, error) ||
             mapf_instance_set_warm_start(instance, rest, 0, error) ||
             mapf_solve(instance, NULL, &result, error) ||
             (mapf_result_plan(result) &&
              mapf_executor_switch_plan(executor, instance, mapf_result_plan(result), error));
    mapf_result_free(result);
    mapf_plan_free(rest);
    return failed;
}

static bool has_moves_left(const mapf_executor *executor)
{
    return mapf_executor_moves_left(executor, 0) > 0 || mapf_executor_moves_left(executor, 1) > 0;
}

int main(void)
{
    mapf_graph *graph = NULL;
    mapf_instance *instance = NULL;
    mapf_result *result = NULL;
    mapf_executor *executor = NULL;
    mapf_error error;
    bool failed = mapf_graph_create_grid(5, 2, NULL, NULL, &graph, &error) ||
                  mapf_instance_create(graph, &instance, &error) ||
                  mapf_instance_set_rules(instance, MAPF_RULE_NO_FOLLOWING, &error) ||
                  mapf_instance_add_agent_at(instance, 0, 0, 4, 0, &error) ||
                  mapf_instance_add_agent_at(instance, 4, 0, 0, 0, &error) ||
                  mapf_solve(instance, NULL, &result, &error) ||
                  mapf_executor_create(instance, mapf_result_plan(result), &executor, &error);

    mapf_vertex goals[ROBOTS] = {mapf_graph_vertex_at(graph, 4, 1),
                                 mapf_instance_goal(instance, 1)};
    failed = failed || drive(executor, &error) || replan(executor, instance, goals, &error);
    while (!failed && has_moves_left(executor)) {
        failed = drive(executor, &error);
    }

    mapf_vertex end = mapf_executor_committed_vertex(executor, 0);
    if (failed) {
        (void)fprintf(stderr, "%s\n", error.message);
    } else {
        mapf_point at = mapf_graph_position(graph, end);
        printf("robot 0 ended on (%g,%g)\n", at.x, at.y);
    }
    mapf_executor_free(executor);
    mapf_result_free(result);
    mapf_instance_free(instance);
    mapf_graph_free(graph);
    return !failed && end == goals[0] ? 0 : 1;
}
