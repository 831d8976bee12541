/* Replanning from the solver's own plan: what that saves, and when it must not be trusted. */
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

enum { RULE_SETS = 4, LATEST = 12 };

/* Puts each robot where the plan has it after `elapsed` steps, but robot `late` one step behind.
 * False if two are then together. */
static bool follow(const mapf_plan *plan, uint32_t elapsed, size_t late)
{
    for (size_t agent = 0; agent < mapf_instance_agent_count(instance); agent++) {
        mapf_vertex start = mapf_plan_vertex(plan, agent, elapsed - (agent == late));
        ASSERT_OK(mapf_instance_set_agent(instance, agent, start,
                                          mapf_instance_goal(instance, agent), NULL));
    }
    ASSERT_OK(mapf_instance_set_warm_start(instance, plan, elapsed, NULL));
    return mapf_instance_check(instance, NULL) == MAPF_OK;
}

/* With so loose a bound, a solve returns the paths that it keeps as they are. */
static mapf_plan *solve_loosely(void)
{
    set(MAPF_OPTION_W, 10);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_plan_copy(mapf_result_plan(result), &plan, NULL));
    return plan;
}

START_TEST(a_plan_is_checked_again_for_new_rules_or_a_late_robot)
{
    make_crowd(ROBOTS);
    ASSERT_OK(mapf_instance_set_rules(instance, (unsigned)_i / RULE_SETS, NULL));
    mapf_plan *plan = solve_loosely();
    ASSERT_OK(mapf_instance_set_rules(instance, (unsigned)_i % RULE_SETS, NULL));
    int solves = 0;
    for (uint32_t elapsed = 1; elapsed <= LATEST; elapsed++) {
        for (size_t late = 0; late <= ROBOTS; late += 2) {
            if (follow(plan, elapsed, late)) {
                ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
                solves++;
            }
        }
    }
    ck_assert_int_gt(solves, ROBOTS);
    mapf_plan_free(plan);
}
END_TEST

START_TEST(a_robot_that_should_have_vanished_is_in_the_way)
{
    instance = instance_from_picture("b..aA.B\n@@@@.@@", &memory.host);
    ASSERT_OK(
        mapf_instance_set_rules(instance, MAPF_RULE_VANISH_AT_GOAL | MAPF_RULE_NO_FOLLOWING, NULL));
    mapf_plan *plan = solve_loosely();
    ck_assert(follow(plan, 3, SIZE_MAX));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(cost(), 4);
    mapf_plan_free(plan);
}
END_TEST

START_TEST(a_path_added_to_a_plan_is_checked)
{
    instance = instance_from_picture("a.A\n...", &memory.host);
    mapf_plan *plan = solve_loosely();
    ASSERT_OK(mapf_instance_add_agent(instance, 2, 0, NULL));
    ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){2, 1, 0}, 3, NULL));
    ASSERT_OK(mapf_instance_set_warm_start(instance, plan, 0, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(cost(), 6);
    mapf_plan_free(plan);
}
END_TEST

START_TEST(a_plan_from_another_graph_is_checked)
{
    instance = instance_from_picture("a.A\n...", &memory.host);
    mapf_plan *plan = solve_loosely();
    mapf_graph *cut = NULL;
    ASSERT_OK(mapf_graph_create_without_edges(mapf_instance_graph(instance), &(mapf_edge){0, 1}, 1,
                                              &cut, NULL));
    mapf_instance_free(instance);
    ASSERT_OK(mapf_instance_create(cut, &instance, NULL));
    ASSERT_OK(mapf_instance_add_agent(instance, 0, 2, NULL));
    ASSERT_OK(mapf_instance_set_warm_start(instance, plan, 0, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(cost(), 4);
    mapf_graph_free(cut);
    mapf_plan_free(plan);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_loop_test(tests, a_plan_is_checked_again_for_new_rules_or_a_late_robot, 0,
                        RULE_SETS * RULE_SETS);
    tcase_add_test(tests, a_robot_that_should_have_vanished_is_in_the_way);
    tcase_add_test(tests, a_path_added_to_a_plan_is_checked);
    tcase_add_test(tests, a_plan_from_another_graph_is_checked);
    ADD_FOR_EACH_ALGORITHM(tests, a_replan_fills_one_table_and_keeps_most_paths);
}
