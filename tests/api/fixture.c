#include "api/fixture.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

test_allocator memory;
mapf_instance *instance;
mapf_config *config;
mapf_result *result;
mapf_error error;

static void set_up(void)
{
    test_allocator_init(&memory);
    instance = NULL;
    result = NULL;
    ASSERT_OK(mapf_config_create(&memory.host, &config, NULL));
    set(MAPF_OPTION_TIME_LIMIT, INFINITY);
}

static void tear_down(void)
{
    mapf_instance_free(instance);
    mapf_config_free(config);
    mapf_result_free(result);
    ck_assert_uint_eq(memory.bytes, 0);
}

void add_fixture(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

void set(mapf_option option, double value)
{
    ASSERT_OK(mapf_config_set(config, option, value, NULL));
}

mapf_cancel *attach_cancel(void)
{
    mapf_cancel *cancel = NULL;
    ASSERT_OK(mapf_cancel_create(&memory.host, &cancel, NULL));
    ASSERT_OK(mapf_config_set_cancel(config, cancel, NULL));
    mapf_cancel_free(cancel);
    return cancel;
}

mapf_status read_instance(test_path maps, const char *map, test_path scenarios,
                          const char *scenario, long agents)
{
    char path[2 * sizeof maps.text];
    (void)snprintf(path, sizeof path, "%s/%s.map", maps.text, map);
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_read_map(path, &memory.host, &grid, NULL));
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    mapf_graph_free(grid);
    (void)snprintf(path, sizeof path, "%s/%s.scen", scenarios.text, scenario);
    return mapf_instance_read_scenario(instance, path, (size_t)agents, &error);
}

enum { SIDE = 20, FREE_CELLS = 351, START_STRIDE = 97, GOAL_STRIDE = 211, STOP_STRIDE = 53 };

static mapf_graph *make_hall(void)
{
    uint8_t blocked[SIDE * SIDE];
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
        blocked[cell] = cell % SIDE % 3 == 1 && cell / SIDE % 3 == 1;
    }
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(SIDE, SIDE, blocked, &memory.host, &grid, NULL));
    return grid;
}

static void scatter_agents(mapf_graph *hall, size_t agents)
{
    ASSERT_OK(mapf_instance_create(hall, &instance, NULL));
    mapf_graph_free(hall);
    /* The strides share no factor with the number of cells, so no cell comes twice. */
    for (mapf_vertex agent = 0; agent < agents; agent++) {
        ASSERT_OK(mapf_instance_add_agent(instance, agent * START_STRIDE % FREE_CELLS,
                                          (agent + 1) * GOAL_STRIDE % FREE_CELLS, NULL));
    }
}

void make_crowd(size_t agents)
{
    scatter_agents(make_hall(), agents);
}

/* One of the zone's vertices is the last start to be given out, and the other the last goal. */
static mapf_graph *make_real_hall(void)
{
    const mapf_edge ramps[] = {{2, 3}, {3, 2}, {8, 9}};
    const uint32_t steps[] = {3, 2, 4};
    const mapf_zone zone = {(mapf_vertex[]){FREE_CELLS - START_STRIDE, 0}, 2};
    mapf_graph *flat = make_hall();
    mapf_graph *sloped = NULL;
    mapf_graph *hall = NULL;
    ASSERT_OK(mapf_graph_create_with_steps(flat, ramps, steps, COUNT_OF(ramps), &sloped, NULL));
    ASSERT_OK(mapf_graph_create_with_zones(sloped, &zone, 1, &hall, NULL));
    mapf_graph_free(flat);
    mapf_graph_free(sloped);
    return hall;
}

void make_real_crowd(size_t agents)
{
    const mapf_robot_spec specs[] = {
        {sizeof *specs, .turn_steps = 1, .radius = 0.45},
        {sizeof *specs, .pace = 2, .turn_steps = 2, .reverses = 1, .radius = 0.3,
         .barred_edges = &(mapf_edge){5, 6}, .barred_edge_count = 1},
    };
    scatter_agents(make_real_hall(), agents);
    for (mapf_vertex agent = 0; agent < agents; agent++) {
        mapf_robot_type *type = NULL;
        mapf_stop stop = {(agent + 1) * STOP_STRIDE % FREE_CELLS, 2, 90};
        ASSERT_OK(mapf_robot_type_create(mapf_instance_graph(instance),
                                         &specs[agent % COUNT_OF(specs)], &type, NULL));
        ASSERT_OK(mapf_instance_set_type(instance, agent, type, NULL));
        ASSERT_OK(mapf_instance_set_headings(instance, agent, 0, 180, NULL));
        ASSERT_OK(mapf_instance_set_stops(instance, agent, &stop, agent % 3 == 0, NULL));
        mapf_robot_type_free(type);
    }
}

static void assert_plan_fits(mapf_outcome outcome)
{
    size_t peak = memory.peak_bytes; /* The validator's memory is not the solve's. */
    ASSERT_OK(mapf_instance_validate_plan(instance, mapf_result_plan(result), NULL));
    memory.peak_bytes = peak;
    int64_t w_millionths = llround(mapf_config_get(config, MAPF_OPTION_W) * 1e6);
    ck_assert_int_le(bound(), cost());
    ck_assert_int_eq(cost() * 1000000 <= w_millionths * bound(), outcome == MAPF_OUTCOME_SOLVED);
}

mapf_outcome solve(void)
{
    mapf_result_free(result);
    ck_assert_msg(mapf_solve(instance, config, &result, &error) == MAPF_OK, "%s", error.message);
    return checked_outcome();
}

mapf_outcome checked_outcome(void)
{
    mapf_outcome outcome = mapf_result_outcome(result);
    if (outcome == MAPF_OUTCOME_SOLVED || outcome == MAPF_OUTCOME_FEASIBLE) {
        assert_plan_fits(outcome);
    } else {
        ck_assert_ptr_null(mapf_result_plan(result));
    }
    if (outcome == MAPF_OUTCOME_FEASIBLE || outcome == MAPF_OUTCOME_LIMIT) {
        ck_assert_int_ne(mapf_result_limit(result), MAPF_LIMIT_NONE);
    }
    ck_assert_int_eq(bound() < 0, outcome == MAPF_OUTCOME_UNSOLVABLE);
    ck_assert_str_ne(mapf_result_reason(result), "");
    return outcome;
}

int64_t cost(void)
{
    return mapf_plan_cost(mapf_result_plan(result));
}

int64_t bound(void)
{
    return mapf_result_lower_bound(result);
}

double statistic(mapf_stat stat)
{
    return mapf_result_stat(result, stat);
}

bool plans_equal(const mapf_plan *one, const mapf_plan *other)
{
    bool equal = mapf_plan_agent_count(one) == mapf_plan_agent_count(other);
    for (size_t agent = 0; equal && agent < mapf_plan_agent_count(one); agent++) {
        size_t length = 0;
        size_t other_length = 0;
        const mapf_vertex *path = mapf_plan_path(one, agent, &length);
        const mapf_vertex *other_path = mapf_plan_path(other, agent, &other_length);
        equal = length == other_length && memcmp(path, other_path, length * sizeof *path) == 0;
    }
    return equal;
}

static void split_row(char *line, table_row row)
{
    char *rest = NULL;
    for (int column = 0; column < TABLE_COLUMNS; column++) {
        const char *field = strtok_r(column == 0 ? line : NULL, "\t\n", &rest);
        (void)snprintf(row[column], TABLE_FIELD, "%s", field ? field : "");
    }
}

int read_table(test_path path, table_row *rows)
{
    FILE *file = fopen(path.text, "r");
    if (!file) {
        return 0;
    }
    char line[TABLE_COLUMNS * TABLE_FIELD];
    int count = 0;
    bool has_header = fgets(line, sizeof line, file);
    while (has_header && count < TABLE_ROWS && fgets(line, sizeof line, file)) {
        split_row(line, rows[count++]);
    }
    (void)fclose(file);
    return count;
}

long number_in(const char *field)
{
    return strtol(field, NULL, 10);
}
