/* What a cache and a warm start save when one robot gets a new goal. */
#include "api/fixture.h"

enum { ROBOTS = 40 };

static bool is_a_goal(mapf_vertex vertex)
{
    bool found = false;
    for (size_t agent = 0; agent < ROBOTS; agent++) {
        found |= mapf_instance_goal(instance, agent) == vertex;
    }
    return found;
}

static void take_a_step_and_change_a_goal(const mapf_plan *plan)
{
    mapf_vertex new_goal = 0;
    while (is_a_goal(new_goal)) {
        new_goal++;
    }
    for (size_t agent = 0; agent < ROBOTS; agent++) {
        mapf_vertex start = mapf_plan_vertex(plan, agent, 1);
        mapf_vertex goal = agent == 0 ? new_goal : mapf_instance_goal(instance, agent);
        ASSERT_OK(mapf_instance_set_agent(instance, agent, start, goal, NULL));
    }
}

START_TEST(a_replan_fills_one_table_and_keeps_most_paths)
{
    make_crowd(ROBOTS);
    set(MAPF_OPTION_ALGORITHM, _i);
    set(MAPF_OPTION_W, 1.3);
    mapf_cache *cache = NULL;
    ASSERT_OK(mapf_cache_create(mapf_instance_graph(instance), SIZE_MAX, &cache, NULL));
    ASSERT_OK(mapf_config_set_cache(config, cache, NULL));
    mapf_cache_free(cache);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    double cold_searches = statistic(MAPF_STAT_LOW_LEVEL_SEARCHES);

    take_a_step_and_change_a_goal(mapf_result_plan(result));
    ASSERT_OK(mapf_instance_set_warm_start(instance, mapf_result_plan(result), 1, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_double_eq(statistic(MAPF_STAT_DISTANCE_TABLES), 1);
    ck_assert_double_ge(statistic(MAPF_STAT_WARM_PATHS), 0.9 * ROBOTS);
    ck_assert_double_le(statistic(MAPF_STAT_LOW_LEVEL_SEARCHES), cold_searches / 4);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    ADD_FOR_EACH_ALGORITHM(tests, a_replan_fills_one_table_and_keeps_most_paths);
}
