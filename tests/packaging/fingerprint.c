/* Prints a digest of many solves under a work limit. Every machine must print the same. */
#include <mapf/mapf.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SOLVES = 64, SMALL_SIDE = 48, MAX_SIDE = 200, WORK_LIMIT = 400000 };

static mapf_error error;

static void check(mapf_status status)
{
    if (status != MAPF_OK) {
        (void)fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

/* A number below `count`, from Knuth's MMIX generator. */
static uint32_t draw(uint64_t *state, uint32_t count)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 33) % count;
}

/* A hall with scattered pillars, and at times a one-way stretch along its top wall. */
static mapf_graph *make_graph(uint64_t *state)
{
    uint8_t blocked[MAX_SIDE * MAX_SIDE];
    uint32_t bound = draw(state, 4) ? SMALL_SIDE : MAX_SIDE;
    uint32_t side = 2 * (2 + draw(state, bound / 2 - 2)) + 1;
    for (uint32_t cell = 0; cell < side * side; cell++) {
        blocked[cell] = cell % side % 2 && cell / side % 2 && draw(state, 3);
    }
    mapf_graph *grid = NULL;
    mapf_graph *graph = NULL;
    const mapf_edge cuts[] = {{1, 0}, {2, 1}};
    check(mapf_graph_create_grid(side, side, blocked, NULL, &grid, &error));
    check(mapf_graph_create_without_edges(grid, cuts, draw(state, 4) ? 0 : 2, &graph, &error));
    mapf_graph_free(grid);
    return graph;
}

static mapf_instance *make_instance(uint64_t *state)
{
    mapf_graph *graph = make_graph(state);
    uint32_t cells = (uint32_t)mapf_graph_vertex_count(graph);
    mapf_instance *instance = NULL;
    check(mapf_instance_create(graph, &instance, &error));
    mapf_graph_free(graph);
    /* The strides are primes beyond the number of cells, so no cell comes twice. */
    for (uint32_t agent = 2 + draw(state, cells < 400 ? cells / 3 : 130); agent > 0; agent--) {
        check(mapf_instance_add_agent(instance, agent * 104729 % cells, (agent + 1) * 50021 % cells,
                                      &error));
    }
    check(mapf_instance_set_rules(instance, draw(state, 2) ? 0 : draw(state, 4), &error));
    for (uint32_t closures = draw(state, 3); closures > 0; closures--) {
        check(mapf_instance_close_vertex(instance, draw(state, cells), 3, 9, &error));
    }
    return instance;
}

static mapf_config *make_config(uint64_t *state)
{
    const double factors[] = {1, 1.02, 1.1, 1.3, 2};
    mapf_config *config = NULL;
    check(mapf_config_create(NULL, &config, &error));
    check(mapf_config_set(config, MAPF_OPTION_TIME_LIMIT, INFINITY, &error));
    check(mapf_config_set(config, MAPF_OPTION_WORK_LIMIT, WORK_LIMIT, &error));
    check(mapf_config_set(config, MAPF_OPTION_W, factors[draw(state, 5)], &error));
    check(mapf_config_set(config, MAPF_OPTION_SEED, draw(state, 1000), &error));
    check(mapf_config_set(config, MAPF_OPTION_ALGORITHM, draw(state, 2), &error));
    check(mapf_config_set(config, MAPF_OPTION_FLEX, draw(state, MAPF_FLEX_MFD + 1), &error));
    check(mapf_config_set(config, MAPF_OPTION_LOW_LEVEL, draw(state, 2), &error));
    return config;
}

/* FNV-1a over every step of every path. */
static uint32_t digest(const mapf_plan *plan)
{
    uint32_t hash = 2166136261U;
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        for (uint32_t step = 0; step <= mapf_plan_makespan(plan); step++) {
            hash = (hash ^ mapf_plan_vertex(plan, agent, step)) * 16777619U;
        }
    }
    return hash;
}

/* A solve with threads does not repeat, but must agree with the bound of one that does. */
static int agrees_with_threads(const mapf_instance *instance, mapf_config *config, int64_t bound)
{
    mapf_result *result = NULL;
    check(mapf_config_set(config, MAPF_OPTION_THREADS, 2, &error));
    check(mapf_solve(instance, config, &result, &error));
    const mapf_plan *plan = mapf_result_plan(result);
    int agrees = !plan || mapf_plan_cost(plan) >= bound;
    mapf_result_free(result);
    return agrees;
}

int main(void)
{
    uint64_t state = 0;
    int agreed = 0;
    for (int solve = 0; solve < SOLVES; solve++) {
        mapf_instance *instance = make_instance(&state);
        mapf_config *config = make_config(&state);
        mapf_result *result = NULL;
        check(mapf_solve(instance, config, &result, &error));
        const mapf_plan *plan = mapf_result_plan(result);
        int64_t bound = mapf_result_lower_bound(result);
        printf("%d: %s, cost %" PRId64 ", bound %" PRId64 ", work %.0f, plan %08" PRIx32 "\n",
               solve, mapf_outcome_name(mapf_result_outcome(result)), mapf_plan_cost(plan), bound,
               mapf_result_stat(result, MAPF_STAT_WORK), digest(plan));
        agreed += agrees_with_threads(instance, config, bound);
        mapf_result_free(result);
        mapf_config_free(config);
        mapf_instance_free(instance);
    }
    return agreed == SOLVES ? EXIT_SUCCESS : EXIT_FAILURE;
}
