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

void make_crowd(size_t agents)
{
    enum { SIDE = 20, FREE_CELLS = 351, START_STRIDE = 97, GOAL_STRIDE = 211 };
    uint8_t blocked[SIDE * SIDE];
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
        blocked[cell] = cell % SIDE % 3 == 1 && cell / SIDE % 3 == 1;
    }
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(SIDE, SIDE, blocked, &memory.host, &grid, NULL));
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    mapf_graph_free(grid);
    /* The strides share no factor with the number of cells, so no cell comes twice. */
    for (mapf_vertex agent = 0; agent < agents; agent++) {
        ASSERT_OK(mapf_instance_add_agent(instance, agent * START_STRIDE % FREE_CELLS,
                                          (agent + 1) * GOAL_STRIDE % FREE_CELLS, NULL));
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
