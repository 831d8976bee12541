/* Two robots pass each other in an aisle with one bay. */
#include <mapf/mapf.h>

#include <stdio.h>

static void print_paths(const mapf_graph *graph, const mapf_plan *plan)
{
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        printf("robot %zu:", agent);
        for (uint32_t step = 0; step <= mapf_plan_makespan(plan); step++) {
            mapf_point at = mapf_graph_position(graph, mapf_plan_vertex(plan, agent, step));
            printf(" (%g,%g)", at.x, at.y);
        }
        printf("\n");
    }
}

int main(void)
{
    const uint8_t blocked[2][5] = {{0, 0, 0, 0, 0}, {1, 1, 0, 1, 1}};
    mapf_graph *graph = NULL;
    mapf_instance *instance = NULL;
    mapf_config *config = NULL;
    mapf_result *result = NULL;
    mapf_error error;

    /* MAPF_OK is 0, so the chain stops at the first failure. */
    if (mapf_graph_create_grid(5, 2, (const uint8_t *)blocked, NULL, &graph, &error) ||
        mapf_instance_create(graph, &instance, &error) ||
        mapf_instance_add_agent_at(instance, 0, 0, 4, 0, &error) ||
        mapf_instance_add_agent_at(instance, 4, 0, 0, 0, &error) ||
        mapf_config_create(NULL, &config, &error) ||
        mapf_config_set(config, MAPF_OPTION_W, 1.02, &error) ||
        mapf_solve(instance, config, &result, &error)) {
        (void)fprintf(stderr, "%s\n", error.message);
    } else {
        printf("%s\n", mapf_result_reason(result));
        print_paths(graph, mapf_result_plan(result));
    }
    mapf_outcome outcome = mapf_result_outcome(result);

    mapf_result_free(result);
    mapf_config_free(config);
    mapf_instance_free(instance);
    mapf_graph_free(graph);
    return outcome == MAPF_OUTCOME_SOLVED ? 0 : 1;
}
