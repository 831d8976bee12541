/* Prints a digest of solves and fleets under work limits. Every machine must print the same. */
#include <mapf/mapf.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SOLVES = 64, SMALL_SIDE = 48, MAX_SIDE = 200, WORK_LIMIT = 400000 };
enum { FLEETS = 12, FLEET_STEPS = 100, TICK_WORK_LIMIT = 5000 };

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

/* Robots that may turn, be slow, reverse or have a size. Half the time, the default type. */
static mapf_robot_type *make_type(uint64_t *state, const mapf_graph *graph)
{
    mapf_robot_spec spec = {.size = sizeof spec};
    spec.pace = draw(state, 3);
    spec.turn_steps = draw(state, 3);
    spec.reverses = (int)draw(state, 2);
    spec.radius = draw(state, 2) * 0.4;
    mapf_robot_type *type = NULL;
    if (draw(state, 2)) {
        check(mapf_robot_type_create(graph, &spec, &type, &error));
    }
    return type;
}

static mapf_stop make_stop(uint64_t *state, uint32_t cells)
{
    mapf_stop stop = {draw(state, cells), 0, MAPF_ANY_HEADING};
    stop.dwell = draw(state, 3);
    return stop;
}

static void equip_agents(uint64_t *state, mapf_instance *instance)
{
    const mapf_graph *graph = mapf_instance_graph(instance);
    mapf_robot_type *type = make_type(state, graph);
    for (size_t agent = 0; type && agent < mapf_instance_agent_count(instance); agent++) {
        mapf_stop stop = make_stop(state, (uint32_t)mapf_graph_vertex_count(graph));
        check(mapf_instance_set_type(instance, agent, type, &error));
        check(mapf_instance_set_stops(instance, agent, &stop, agent % 8 == 0, &error));
    }
    mapf_robot_type_free(type);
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
    equip_agents(state, instance);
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

/* A round of FNV-1a. */
static uint32_t mix(uint32_t hash, mapf_vertex vertex)
{
    return (hash ^ vertex) * 16777619U;
}

static uint32_t digest(const mapf_plan *plan)
{
    uint32_t hash = 2166136261U;
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        for (uint32_t step = 0; step <= mapf_plan_makespan(plan); step++) {
            hash = mix(hash, mapf_plan_vertex(plan, agent, step));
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

/* The fleet has the instance's robots, on their starts. */
static mapf_fleet *make_fleet(const mapf_instance *instance)
{
    const mapf_robot_type *type = mapf_instance_type(instance, 0);
    unsigned rules = mapf_instance_rules(instance) & MAPF_RULE_NO_FOLLOWING;
    mapf_fleet *fleet = NULL;
    check(mapf_fleet_create(mapf_instance_graph(instance), &type, 1, rules, &fleet, &error));
    check(mapf_fleet_set(fleet, MAPF_FLEET_OPTION_WORK_LIMIT, TICK_WORK_LIMIT, &error));
    for (size_t robot = 0; robot < mapf_instance_agent_count(instance); robot++) {
        check(mapf_fleet_add_robot(fleet, robot, type, mapf_instance_start(instance, robot), 0,
                                   &error));
    }
    return fleet;
}

static void run_fleet(uint64_t *state)
{
    mapf_instance *instance = make_instance(state);
    mapf_fleet *fleet = make_fleet(instance);
    uint32_t cells = (uint32_t)mapf_graph_vertex_count(mapf_instance_graph(instance));
    uint32_t robots = (uint32_t)mapf_instance_agent_count(instance);
    uint32_t hash = 2166136261U;
    for (int step = 0; step < FLEET_STEPS; step++) {
        for (size_t robot = 0; robot < robots; robot++) {
            if (mapf_fleet_stops_left(fleet, robot) < 2) {
                check(mapf_fleet_add_stop(fleet, robot, make_stop(state, cells), 0, &error));
            }
            hash = mix(hash, mapf_fleet_pose(fleet, robot).from);
        }
        size_t late = draw(state, 2);
        check(mapf_fleet_plan(fleet, INFINITY, &error));
        check(mapf_fleet_step(fleet, &late, 1, &error));
    }
    printf("fleet: %.0f stops, work %.0f, run %08" PRIx32 "\n",
           mapf_fleet_stat(fleet, MAPF_FLEET_STAT_STOPS_MADE),
           mapf_fleet_stat(fleet, MAPF_FLEET_STAT_WORK), hash);
    mapf_fleet_free(fleet);
    mapf_instance_free(instance);
}

int main(void)
{
    uint64_t state = 0;
    for (int fleet = 0; fleet < FLEETS; fleet++) {
        run_fleet(&state);
    }
    int agreed = 0;
    for (int solve = 0; solve < SOLVES; solve++) {
        mapf_instance *instance = make_instance(&state);
        mapf_config *config = make_config(&state);
        mapf_result *result = NULL;
        check(mapf_solve(instance, config, &result, &error));
        const mapf_plan *plan = mapf_result_plan(result);
        int64_t bound = mapf_result_lower_bound(result);
        printf("%d: %s, cost %" PRId64 ", bound %" PRId64
               ", prices %.0f, work %.0f, plan %08" PRIx32 "\n",
               solve, mapf_outcome_name(mapf_result_outcome(result)), mapf_plan_cost(plan), bound,
               mapf_result_stat(result, MAPF_STAT_PRICE_BOUND),
               mapf_result_stat(result, MAPF_STAT_WORK), digest(plan));
        agreed += agrees_with_threads(instance, config, bound);
        mapf_result_free(result);
        mapf_config_free(config);
        mapf_instance_free(instance);
    }
    return agreed == SOLVES ? EXIT_SUCCESS : EXIT_FAILURE;
}
