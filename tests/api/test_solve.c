/* mapf_solve() on bad, trivial and impossible input, and the lifetimes of its handles. */
#include "api/fixture.h"

#include <math.h>
#include <string.h>

START_TEST(null_is_refused_but_for_the_config)
{
    instance = instance_from_picture("a.A", &memory.host);
    ASSERT_REFUSED(mapf_solve(instance, config, NULL, &error), error, "result is NULL");
    ASSERT_OK(mapf_solve(instance, NULL, &result, NULL));
    ck_assert_int_eq(cost(), 2);
    ck_assert_double_ge(mapf_result_runtime(result), 0);
    mapf_result *refused = result;
    ASSERT_REFUSED(mapf_solve(NULL, config, &refused, &error), error, "instance is NULL");
    ck_assert_ptr_null(refused);
}
END_TEST

START_TEST(a_shared_start_or_goal_is_refused)
{
    instance = instance_from_picture("a..A", &memory.host);
    ASSERT_OK(mapf_instance_add_agent(instance, 0, 1, NULL));
    ASSERT_REFUSED(mapf_solve(instance, config, &result, &error), error,
                   "agents 0 and 1 share start x=0 y=0");
    ASSERT_OK(mapf_instance_set_agent(instance, 1, 1, 3, NULL));
    ASSERT_REFUSED(mapf_solve(instance, config, &result, &error), error,
                   "agents 0 and 1 share goal x=3 y=0");
    ASSERT_OK(mapf_instance_set_rules(instance, MAPF_RULE_VANISH_AT_GOAL, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(cost(), 5);
}
END_TEST

/* Both robots wait at the door. That one long conflict must not take a split for each step. */
START_TEST(a_long_wait_at_a_closed_door_is_settled_at_once)
{
    enum { REOPENS = 1000 };
    instance = instance_from_picture("a..@A\n"
                                     ".....\n"
                                     "b..@B",
                                     &memory.host);
    mapf_vertex door = mapf_graph_vertex_at(mapf_instance_graph(instance), 3, 1);
    ASSERT_OK(mapf_instance_close_vertex(instance, door, 0, REOPENS - 1, NULL));
    ASSERT_OK(mapf_config_set(config, MAPF_OPTION_W, 1, NULL));
    ASSERT_OK(mapf_config_set(config, MAPF_OPTION_ALGORITHM, MAPF_ALGORITHM_EECBS, NULL));
    ASSERT_OK(mapf_config_set(config, MAPF_OPTION_PRIORITIZE_CONFLICTS, 0, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(cost(), (REOPENS + 2) + (REOPENS + 3));
    ck_assert_double_lt(mapf_result_stat(result, MAPF_STAT_CT_EXPANDED), 50);
}
END_TEST

START_TEST(a_cache_for_another_graph_is_refused)
{
    instance = instance_from_picture("a.A", &memory.host);
    mapf_graph *other = grid_from_picture("...", &memory.host);
    mapf_cache *cache = NULL;
    ASSERT_OK(mapf_cache_create(other, SIZE_MAX, &cache, NULL));
    ASSERT_OK(mapf_config_set_cache(config, cache, NULL));
    ASSERT_REFUSED(mapf_solve(instance, config, &result, &error), error, "cache");
    mapf_cache_free(cache);
    mapf_graph_free(other);
}
END_TEST

START_TEST(a_short_or_cut_off_scenario_is_named)
{
    static const char text[] = "version 1\n0\tm.map\t3\t1\t0\t0\t2\t0\t2\n0\tm.map\t3\t1\t1";
    size_t one_agent = (size_t)(strrchr(text, '\n') - text) + 1;
    instance = instance_from_picture("...", &memory.host);
    ASSERT_FAILS(mapf_instance_parse_scenario(instance, text, sizeof text - 1, "cut", 2, &error),
                 MAPF_ERROR_FORMAT, error, "cut:3");
    ck_assert_int_ne(mapf_instance_parse_scenario(instance, text, one_agent, "short", 2, &error),
                     MAPF_OK);
    ck_assert_ptr_nonnull(strstr(error.message, "short"));
    ck_assert_uint_eq(mapf_instance_agent_count(instance), 0);
}
END_TEST

START_TEST(nothing_to_do_costs_nothing)
{
    static const char *const pictures[] = {"...", "@", "a", "ab\ncd"};
    set(MAPF_OPTION_ALGORITHM, _i);
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        mapf_instance_free(instance);
        instance = instance_from_picture(pictures[i], &memory.host);
        ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
        ck_assert_int_eq(cost(), 0);
        for (int stat = 0; mapf_stat_name((mapf_stat)stat); stat++) {
            ck_assert_double_finite(statistic((mapf_stat)stat));
        }
    }
}
END_TEST

START_TEST(an_unreachable_goal_is_unsolvable_at_once)
{
    instance = instance_from_picture("a.A@.\n..b@B", &memory.host);
    set(MAPF_OPTION_ALGORITHM, _i);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_UNSOLVABLE);
    ck_assert_ptr_nonnull(strstr(mapf_result_reason(result), "agent 1"));
    ck_assert_double_eq(statistic(MAPF_STAT_CT_EXPANDED), 0);
}
END_TEST

START_TEST(a_robot_parked_in_the_way_is_unsolvable)
{
    instance = instance_from_picture("a...A", &memory.host);
    set(MAPF_OPTION_ALGORITHM, _i);
    for (mapf_vertex spot = 0; spot <= 4; spot++) {
        mapf_instance_clear_closures(instance);
        ASSERT_OK(mapf_instance_reserve_path(instance, &spot, 1, 0, MAPF_FOREVER, NULL));
        ck_assert_int_eq(solve(), MAPF_OUTCOME_UNSOLVABLE);
    }
}
END_TEST

START_TEST(the_greatest_w_and_limits_work)
{
    make_crowd(EASY_CROWD);
    set(MAPF_OPTION_ALGORITHM, _i);
    set(MAPF_OPTION_W, mapf_option_describe(MAPF_OPTION_W)->maximum);
    set(MAPF_OPTION_SEED, UINT32_MAX);
    set(MAPF_OPTION_TIME_LIMIT, 1e300);
    set(MAPF_OPTION_MEMORY_LIMIT, 1e300);
    set(MAPF_OPTION_WORK_LIMIT, 1e300);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
}
END_TEST

enum { GRAPH, INSTANCE, CONFIG, CACHE, CANCEL, RESULT, HANDLES, ORDERS = 720 };

static void make_all_handles(void **handles)
{
    mapf_graph *graph = grid_from_picture("...\n...", &memory.host);
    mapf_instance *problem = NULL;
    mapf_config *settings = NULL;
    mapf_cache *cache = NULL;
    mapf_cancel *cancel = NULL;
    mapf_result *answer = NULL;
    ASSERT_OK(mapf_instance_create(graph, &problem, NULL));
    ASSERT_OK(mapf_instance_add_agent(problem, 0, 5, NULL));
    ASSERT_OK(mapf_config_create(&memory.host, &settings, NULL));
    ASSERT_OK(mapf_cache_create(graph, SIZE_MAX, &cache, NULL));
    ASSERT_OK(mapf_cancel_create(&memory.host, &cancel, NULL));
    ASSERT_OK(mapf_config_set_cache(settings, cache, NULL));
    ASSERT_OK(mapf_config_set_cancel(settings, cancel, NULL));
    ASSERT_OK(mapf_solve(problem, settings, &answer, NULL));
    ASSERT_OK(mapf_instance_set_warm_start(problem, mapf_result_plan(answer), 0, NULL));
    memcpy(handles, (void *[HANDLES]){graph, problem, settings, cache, cancel, answer},
           HANDLES * sizeof *handles);
}

static void free_handle(void **handles, int kind)
{
    mapf_graph_free(kind == GRAPH ? handles[kind] : NULL);
    mapf_instance_free(kind == INSTANCE ? handles[kind] : NULL);
    mapf_config_free(kind == CONFIG ? handles[kind] : NULL);
    mapf_cache_free(kind == CACHE ? handles[kind] : NULL);
    mapf_cancel_free(kind == CANCEL ? handles[kind] : NULL);
    mapf_result_free(kind == RESULT ? handles[kind] : NULL);
    handles[kind] = NULL;
}

/* Solves with the handles that are left, and reads the result if that is. */
static void use_handles(void **handles)
{
    if (handles[INSTANCE]) {
        mapf_result *again = NULL;
        ASSERT_OK(mapf_solve(handles[INSTANCE], handles[CONFIG], &again, NULL));
        mapf_result_free(again);
    }
    if (handles[RESULT]) {
        ck_assert_uint_eq(mapf_plan_vertex(mapf_result_plan(handles[RESULT]), 0, 3), 5);
    }
}

START_TEST(handles_are_freed_in_any_order)
{
    size_t before = memory.bytes;
    for (int order = 0; order < ORDERS; order++) {
        void *handles[HANDLES];
        make_all_handles(handles);
        int kinds[HANDLES] = {GRAPH, INSTANCE, CONFIG, CACHE, CANCEL, RESULT};
        for (int left = HANDLES, digits = order; left > 0; digits /= left--) {
            free_handle(handles, kinds[digits % left]);
            kinds[digits % left] = kinds[left - 1];
            use_handles(handles);
        }
        ck_assert_uint_eq(memory.bytes, before);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_test(tests, null_is_refused_but_for_the_config);
    tcase_add_test(tests, a_shared_start_or_goal_is_refused);
    tcase_add_test(tests, a_long_wait_at_a_closed_door_is_settled_at_once);
    tcase_add_test(tests, a_cache_for_another_graph_is_refused);
    tcase_add_test(tests, a_short_or_cut_off_scenario_is_named);
    ADD_FOR_EACH_ALGORITHM(tests, nothing_to_do_costs_nothing);
    ADD_FOR_EACH_ALGORITHM(tests, an_unreachable_goal_is_unsolvable_at_once);
    ADD_FOR_EACH_ALGORITHM(tests, a_robot_parked_in_the_way_is_unsolvable);
    ADD_FOR_EACH_ALGORITHM(tests, the_greatest_w_and_limits_work);
    tcase_add_test(tests, handles_are_freed_in_any_order);
}
