/* Limits, cancelling, repeatability and anytime results. */
#include "api/fixture.h"

enum { MIB = 1 << 20, WORK_FOR_A_FIRST_PLAN = 2000000 };

/* A setting is an algorithm, for classic robots and then for real ones. */
enum { SETTINGS = 2 * ALGORITHMS, REAL_AUTO = ALGORITHMS + MAPF_ALGORITHM_AUTO };

static void make_endless(int setting)
{
    if (setting < ALGORITHMS) {
        make_crowd(HARD_CROWD);
    } else {
        make_real_crowd(HARD_CROWD / 3);
    }
    set(MAPF_OPTION_ALGORITHM, setting % ALGORITHMS);
    set(MAPF_OPTION_W, 1);
}

static void assert_stopped_by(mapf_limit limit)
{
    mapf_outcome outcome = solve();
    ck_assert(outcome == MAPF_OUTCOME_FEASIBLE || outcome == MAPF_OUTCOME_LIMIT);
    ck_assert_str_eq(mapf_limit_name(mapf_result_limit(result)), mapf_limit_name(limit));
}

START_TEST(the_time_limit_ends_a_solve)
{
    make_endless(_i);
    set(MAPF_OPTION_TIME_LIMIT, 0);
    assert_stopped_by(MAPF_LIMIT_TIME);
    set(MAPF_OPTION_TIME_LIMIT, 0.05);
    assert_stopped_by(MAPF_LIMIT_TIME);
    ck_assert_double_ge(mapf_result_runtime(result), 0.04);
}
END_TEST

START_TEST(a_limit_leaves_a_bound_and_from_auto_a_plan)
{
    make_endless(_i);
    set(MAPF_OPTION_WORK_LIMIT, WORK_FOR_A_FIRST_PLAN);
    assert_stopped_by(MAPF_LIMIT_WORK);
    ck_assert_int_eq(mapf_result_outcome(result), _i % ALGORITHMS == MAPF_ALGORITHM_AUTO
                                                      ? MAPF_OUTCOME_FEASIBLE
                                                      : MAPF_OUTCOME_LIMIT);
    ck_assert_double_gt(statistic(MAPF_STAT_SUM_OF_DISTANCES), 0);
    ck_assert_double_ge((double)bound(), statistic(MAPF_STAT_SUM_OF_DISTANCES));
    ck_assert_double_eq_tol(statistic(MAPF_STAT_WORK), WORK_FOR_A_FIRST_PLAN, 50000);
}
END_TEST

START_TEST(the_same_work_gives_the_same_result)
{
    make_endless(_i);
    set(MAPF_OPTION_W, _i % ALGORITHMS == MAPF_ALGORITHM_AUTO ? 1 : 1.3);
    set(MAPF_OPTION_WORK_LIMIT, WORK_FOR_A_FIRST_PLAN);
    solve();
    mapf_result *first = result;
    result = NULL;
    solve();
    ck_assert(plans_equal(mapf_result_plan(first), mapf_result_plan(result)));
    ck_assert_int_eq(mapf_result_lower_bound(first), bound());
    for (mapf_stat stat = 0; mapf_stat_name(stat); stat++) {
        bool timed = stat == MAPF_STAT_FIRST_PLAN_S || stat == MAPF_STAT_SETUP_S;
        ck_assert_msg(timed || mapf_result_stat(first, stat) == statistic(stat), "%s differs",
                      mapf_stat_name(stat));
    }
    mapf_result_free(first);
}
END_TEST

START_TEST(more_work_never_gives_a_worse_result)
{
    make_endless(_i ? REAL_AUTO : MAPF_ALGORITHM_AUTO);
    int64_t best_cost = INT64_MAX;
    int64_t best_bound = 0;
    for (long work = 0; work < 2L * WORK_FOR_A_FIRST_PLAN; work = 3 * work + 1000) {
        set(MAPF_OPTION_WORK_LIMIT, (double)work);
        assert_stopped_by(MAPF_LIMIT_WORK);
        int64_t new_cost = mapf_result_plan(result) ? cost() : INT64_MAX;
        ck_assert_int_le(new_cost, best_cost);
        ck_assert_int_ge(bound(), best_bound);
        best_cost = new_cost;
        best_bound = bound();
    }
    ck_assert_double_lt((double)best_cost, statistic(MAPF_STAT_FIRST_PLAN_COST));
}
END_TEST

static void note_cost(void *user, const mapf_progress *progress)
{
    *(int64_t *)user = progress->cost;
}

/* Returns whether it was the memory that ended the solve. */
static bool solve_within(size_t bytes)
{
    int64_t best_cost = -1;
    ASSERT_OK(mapf_config_set_progress_callback(config, note_cost, &best_cost, NULL));
    set(MAPF_OPTION_MEMORY_LIMIT, (double)bytes / MIB);
    mapf_result_free(result);
    result = NULL;
    size_t before = memory.bytes;
    memory.peak_bytes = before;
    solve();
    ck_assert_uint_le(memory.peak_bytes - before, bytes);
    ck_assert_double_le(statistic(MAPF_STAT_PEAK_BYTES), (double)bytes);
    ck_assert_double_ge(statistic(MAPF_STAT_PEAK_BYTES), (double)(memory.peak_bytes - before));
    ck_assert(best_cost < 0 || (mapf_result_plan(result) && cost() <= best_cost));
    return mapf_result_limit(result) == MAPF_LIMIT_MEMORY;
}

/* The limits run from too little for the set-up to more than the work can use. */
START_TEST(the_memory_limit_is_never_exceeded)
{
    make_endless(_i % SETTINGS);
    set(MAPF_OPTION_THREADS, _i < SETTINGS ? 1 : 2);
    set(MAPF_OPTION_WORK_LIMIT, WORK_FOR_A_FIRST_PLAN);
    size_t bytes = 1024;
    while (solve_within(bytes)) {
        bytes += bytes / 4;
    }
    ck_assert_uint_gt(bytes, 10000);
}
END_TEST

START_TEST(the_best_plan_survives_a_refusing_allocator)
{
    make_endless(_i ? REAL_AUTO : MAPF_ALGORITHM_AUTO);
    set(MAPF_OPTION_WORK_LIMIT, WORK_FOR_A_FIRST_PLAN);
    size_t before = memory.calls;
    ck_assert_int_eq(solve(), MAPF_OUTCOME_FEASIBLE);
    size_t calls = memory.calls - before;
    size_t plans_kept = 0;
    for (size_t tenth = 1; tenth < 10; tenth++) {
        memory.refuse_at = memory.calls + calls * tenth / 10;
        mapf_result *cut_short = NULL;
        mapf_status status = mapf_solve(instance, config, &cut_short, NULL);
        ck_assert(status == MAPF_OK || status == MAPF_ERROR_NO_MEMORY);
        if (mapf_result_limit(cut_short) == MAPF_LIMIT_MEMORY && mapf_result_plan(cut_short)) {
            ASSERT_OK(mapf_instance_validate_plan(instance, mapf_result_plan(cut_short), NULL));
            plans_kept++;
        }
        mapf_result_free(cut_short);
    }
    ck_assert_uint_gt(plans_kept, 0);
}
END_TEST

START_TEST(a_raised_flag_stops_solves_until_it_is_reset)
{
    make_endless(_i);
    mapf_cancel *cancel = attach_cancel();
    mapf_cancel_raise(cancel);
    assert_stopped_by(MAPF_LIMIT_CANCEL);
    assert_stopped_by(MAPF_LIMIT_CANCEL);
    mapf_cancel_reset(cancel);
    set(MAPF_OPTION_WORK_LIMIT, 10000);
    assert_stopped_by(MAPF_LIMIT_WORK);
}
END_TEST

static void cancel_on_plan(void *user, const mapf_plan *plan, const mapf_progress *progress)
{
    (void)plan;
    (void)progress;
    mapf_cancel_raise(user);
}

START_TEST(a_cancel_keeps_the_best_plan)
{
    make_endless(MAPF_ALGORITHM_AUTO);
    set(MAPF_OPTION_THREADS, _i);
    ASSERT_OK(mapf_config_set_plan_callback(config, cancel_on_plan, attach_cancel(), NULL));
    assert_stopped_by(MAPF_LIMIT_CANCEL);
    ck_assert_int_eq(mapf_result_outcome(result), MAPF_OUTCOME_FEASIBLE);
}
END_TEST

START_TEST(keep_improving_goes_on_to_the_limit)
{
    make_crowd(HARD_CROWD);
    set(MAPF_OPTION_W, 5);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(mapf_result_limit(result), MAPF_LIMIT_NONE);
    int64_t first_cost = cost();
    set(MAPF_OPTION_KEEP_IMPROVING, 1);
    set(MAPF_OPTION_WORK_LIMIT, statistic(MAPF_STAT_WORK) + WORK_FOR_A_FIRST_PLAN);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(mapf_result_limit(result), MAPF_LIMIT_WORK);
    ck_assert_int_lt(cost(), first_cost);
}
END_TEST

START_TEST(keep_improving_ends_at_the_optimum)
{
    make_crowd(EASY_CROWD);
    set(MAPF_OPTION_W, 5);
    set(MAPF_OPTION_KEEP_IMPROVING, 1);
    set(MAPF_OPTION_WORK_LIMIT, 1e8);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(mapf_result_limit(result), MAPF_LIMIT_NONE);
    ck_assert_int_eq(cost(), bound());
}
END_TEST

/* On top of the room come the rasters, and a MiB of scratch. */
START_TEST(memory_levels_off_while_the_search_goes_on)
{
    enum { ROOM_MIB = 2, WORK = 4000000 };
    make_crowd(3 * HARD_CROWD / 4);
    set(MAPF_OPTION_W, 1);
    set(MAPF_OPTION_SEARCH_MEMORY, ROOM_MIB);
    set(MAPF_OPTION_WORK_LIMIT, WORK);
    solve();
    double rounds = statistic(MAPF_STAT_LNS_ROUNDS);
    double nodes = statistic(MAPF_STAT_CT_GENERATED);
    set(MAPF_OPTION_WORK_LIMIT, 4 * WORK);
    solve();
    ck_assert_int_eq(mapf_result_limit(result), MAPF_LIMIT_WORK);
    ck_assert_double_gt(statistic(MAPF_STAT_LNS_ROUNDS), 2 * rounds);
    ck_assert_double_eq(statistic(MAPF_STAT_CT_GENERATED), nodes);
    ck_assert_uint_lt(memory.peak_bytes, (size_t)(ROOM_MIB + ROOM_MIB / 2 + 1) << 20);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_test(tests, memory_levels_off_while_the_search_goes_on);
    tcase_add_loop_test(tests, the_time_limit_ends_a_solve, 0, SETTINGS);
    tcase_add_loop_test(tests, a_limit_leaves_a_bound_and_from_auto_a_plan, 0, SETTINGS);
    tcase_add_loop_test(tests, the_same_work_gives_the_same_result, 0, SETTINGS);
    tcase_add_loop_test(tests, more_work_never_gives_a_worse_result, 0, 2);
    tcase_add_loop_test(tests, the_memory_limit_is_never_exceeded, 0, 2 * SETTINGS);
    tcase_add_loop_test(tests, the_best_plan_survives_a_refusing_allocator, 0, 2);
    tcase_add_loop_test(tests, a_raised_flag_stops_solves_until_it_is_reset, 0, SETTINGS);
    tcase_add_loop_test(tests, a_cancel_keeps_the_best_plan, 1, 3);
    tcase_add_test(tests, keep_improving_goes_on_to_the_limit);
    tcase_add_test(tests, keep_improving_ends_at_the_optimum);
}
