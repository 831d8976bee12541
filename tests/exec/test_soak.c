/* A controller's loop, run for long: solve, switch plans, drive a while, change a goal. */
#include "fleet.h"

enum { SIDE = 12, ROBOTS = 8, REPLANS = 10000, BATCH = 1000, CACHE_BYTES = 4096 };

static test_allocator memory;
static dice random_dice;
static fleet team;
static mapf_instance *instance;
static mapf_config *config;
static mapf_cache *cache;
static double warm_paths;
static double tables_filled;

static void set_up(void)
{
    test_allocator_init(&memory);
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_grid(SIDE, SIDE, NULL, &memory.host, &graph, NULL));
    instance = random_agents(&random_dice, graph, ROBOTS, MAPF_RULE_NO_FOLLOWING);
    ASSERT_OK(mapf_cache_create(graph, CACHE_BYTES, &cache, NULL));
    ASSERT_OK(mapf_config_create(&memory.host, &config, NULL));
    ASSERT_OK(mapf_config_set_cache(config, cache, NULL));
    ASSERT_OK(mapf_config_set(config, MAPF_OPTION_W, 2, NULL));
    mapf_graph_free(graph);
}

static bool is_a_goal(mapf_vertex vertex)
{
    bool found = false;
    for (size_t agent = 0; agent < ROBOTS; agent++) {
        found = found || mapf_instance_goal(instance, agent) == vertex;
    }
    return found;
}

static void update_instance(size_t reassigned)
{
    mapf_vertex fresh = random_vertex(&random_dice, team.graph);
    for (size_t agent = 0; agent < ROBOTS; agent++) {
        bool changes = agent == reassigned && !is_a_goal(fresh);
        mapf_vertex goal = changes ? fresh : mapf_instance_goal(instance, agent);
        mapf_vertex start = mapf_executor_committed_vertex(team.executor, agent);
        ASSERT_OK(mapf_instance_set_agent(instance, agent, start, goal, NULL));
    }
    mapf_plan *rest;
    ASSERT_OK(mapf_executor_remaining_plan(team.executor, &rest, NULL));
    ASSERT_OK(mapf_instance_set_warm_start(instance, rest, 0, NULL));
    mapf_plan_free(rest);
}

static void replan(void)
{
    mapf_result *result;
    ASSERT_OK(mapf_solve(instance, config, &result, NULL));
    if (mapf_result_outcome(result) != MAPF_OUTCOME_SOLVED) {
        ck_abort_msg("a replan ended with: %s", mapf_result_reason(result));
    }
    warm_paths += mapf_result_stat(result, MAPF_STAT_WARM_PATHS);
    tables_filled += mapf_result_stat(result, MAPF_STAT_DISTANCE_TABLES);
    fleet_take_plan(&team, instance, mapf_result_plan(result));
    mapf_result_free(result);
}

/* Returns the least memory held between two replans: plans vary in size, but a leak raises this. */
static size_t run_batch(void)
{
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < BATCH; i++) {
        for (int acts = 0; acts < 2 * ROBOTS; acts++) {
            fleet_act(&team, &random_dice);
        }
        update_instance(i % ROBOTS);
        replan();
        size_t held = memory.bytes;
        least = MF_MIN(least, held);
    }
    ck_assert_uint_le(mapf_cache_bytes(cache), CACHE_BYTES);
    return least;
}

START_TEST(memory_stays_steady_over_ten_thousand_replans)
{
    set_up();
    replan();
    run_batch(); /* The cache fills up. */
    size_t steady = run_batch();
    for (int done = 2 * BATCH; done < REPLANS; done += BATCH) {
        ck_assert_uint_le(run_batch(), steady + BATCH); /* less than a byte a replan */
    }
    ck_assert_double_gt(warm_paths, REPLANS * ROBOTS / 2.0);
    ck_assert_double_le(tables_filled, REPLANS + ROBOTS);

    fleet_finish(&team, &random_dice, instance);
    mapf_executor_free(team.executor);
    mapf_instance_free(instance);
    mapf_config_free(config);
    mapf_cache_free(cache);
    ck_assert_uint_eq(memory.bytes, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, memory_stays_steady_over_ten_thousand_replans);
}
