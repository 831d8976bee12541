#include "alone.h"

#include <mapf/solve.h>

#include <stdbool.h>

/* A solve takes time in step with the graph. This many robots times vertices take some seconds. */
#define MOST_VERTEX_VISITS 3e8
#define MOST_WORK 1e7 /* for one robot: about a second */

/* Alone, a robot's size does not matter, and discs would be most of each solve. */
static bool give_point_type(mapf_instance *copy, const mapf_robot_type *type)
{
    mapf_robot_spec spec = *mapf_robot_type_spec(type);
    if (spec.radius == 0) {
        return !mapf_instance_set_type(copy, 0, type, NULL);
    }
    spec.radius = 0;
    mapf_robot_type *point = NULL;
    bool is_given = !mapf_robot_type_create(mapf_instance_graph(copy), &spec, &point, NULL) &&
                    !mapf_instance_set_type(copy, 0, point, NULL);
    mapf_robot_type_free(point);
    return is_given;
}

static bool copy_agent(mapf_instance *copy, const mapf_instance *instance, size_t agent)
{
    size_t stop_count = 0;
    const mapf_stop *stops = mapf_instance_stops(instance, agent, &stop_count);
    return !mapf_instance_add_agent(copy, mapf_instance_start(instance, agent),
                                    mapf_instance_goal(instance, agent), NULL) &&
           give_point_type(copy, mapf_instance_type(instance, agent)) &&
           !mapf_instance_set_stops(copy, 0, stops, stop_count, NULL) &&
           !mapf_instance_set_headings(copy, 0, mapf_instance_start_heading(instance, agent),
                                       mapf_instance_goal_heading(instance, agent), NULL);
}

int64_t cost_alone(const mapf_instance *instance, size_t agent)
{
    const mapf_graph *graph = mapf_instance_graph(instance);
    double visits =
        (double)mapf_graph_vertex_count(graph) * (double)mapf_instance_agent_count(instance);
    mapf_instance *copy = NULL;
    mapf_config *config = NULL;
    mapf_result *result = NULL;
    bool is_known = visits <= MOST_VERTEX_VISITS && !mapf_instance_create(graph, &copy, NULL) &&
                    copy_agent(copy, instance, agent) && !mapf_config_create(NULL, &config, NULL) &&
                    !mapf_config_set(config, MAPF_OPTION_W, 1, NULL) &&
                    !mapf_config_set(config, MAPF_OPTION_WORK_LIMIT, MOST_WORK, NULL) &&
                    !mapf_solve(copy, config, &result, NULL) &&
                    mapf_result_outcome(result) == MAPF_OUTCOME_SOLVED;
    int64_t cost = is_known ? mapf_result_lower_bound(result) : COST_UNKNOWN;
    mapf_result_free(result);
    mapf_config_free(config);
    mapf_instance_free(copy);
    return cost;
}
