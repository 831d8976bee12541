/* A solve may be stopped at any allocation and at any poll. */
#include "robust/scenes.h"

/* What a solve that nothing disturbed has shown. */
static struct {
    mapf_outcome outcome;
    int64_t cost;
    int64_t bound;
    size_t bytes_at_rest;
} known;

static void drop_result(void)
{
    mapf_result_free(result);
    result = NULL;
}

static void solve_undisturbed(void)
{
    known.bytes_at_rest = memory.bytes;
    known.outcome = solve();
    known.cost = cost();
    known.bound = bound();
    drop_result();
}

static void check_and_drop_result(mapf_limit cause)
{
    mapf_outcome outcome = checked_outcome();
    mapf_limit limit = mapf_result_limit(result);
    ck_assert(limit == cause || limit == MAPF_LIMIT_NONE || limit == MAPF_LIMIT_WORK);
    if (known.cost >= 0) {
        ck_assert(outcome != MAPF_OUTCOME_UNSOLVABLE && bound() <= known.cost);
    }
    if (mapf_result_plan(result)) {
        ck_assert(known.outcome != MAPF_OUTCOME_UNSOLVABLE && known.bound <= cost());
    }
    drop_result();
    ck_assert_uint_eq(memory.bytes, known.bytes_at_rest);
}

/* Returns whether the solve got as far as the nth allocation. */
static bool solve_refusing(size_t nth)
{
    memory.refusals = 0;
    memory.refuse_at = memory.calls + nth;
    mapf_status status = mapf_solve(instance, config, &result, &error);
    memory.refuse_at = 0;
    if (status == MAPF_OK) {
        check_and_drop_result(MAPF_LIMIT_MEMORY);
    } else {
        ASSERT_FAILS(status, MAPF_ERROR_NO_MEMORY, error, "memory");
        ck_assert(!result && memory.refusals > 0 && memory.bytes == known.bytes_at_rest);
    }
    return memory.refusals > 0;
}

static void refuse_each_allocation(void)
{
    solve_undisturbed();
    size_t nth = 1;
    while (solve_refusing(nth)) {
        nth++;
    }
    ck_assert_uint_gt(nth, 10);
}

START_TEST(any_one_allocation_may_be_refused)
{
    set_scene(_i);
    refuse_each_allocation();
}
END_TEST

START_TEST(memory_may_run_out_for_good_among_threads)
{
    set_scene(_i * ALGORITHMS + MAPF_ALGORITHM_AUTO);
    set(MAPF_OPTION_THREADS, 2);
    memory.keep_refusing = true;
    refuse_each_allocation();
}
END_TEST

typedef struct countdown {
    mapf_cancel *cancel;
    long calls_left;
} countdown;

static void count_down(void *user, const mapf_progress *progress)
{
    (void)progress;
    countdown *timer = user;
    if (--timer->calls_left == 0) {
        mapf_cancel_raise(timer->cancel);
    }
}

/* With no interval, each poll and each piece of news is a progress report. */
START_TEST(a_cancel_may_come_at_any_poll)
{
    set_scene(_i % SETTINGS);
    set(MAPF_OPTION_THREADS, _i < SETTINGS ? 1 : 2);
    set(MAPF_OPTION_PROGRESS_INTERVAL, 0);
    countdown timer = {.cancel = attach_cancel()};
    solve_undisturbed();
    ASSERT_OK(mapf_config_set_progress_callback(config, count_down, &timer, NULL));
    size_t cancelled = 0;
    for (long nth = 1; timer.calls_left <= 0; nth++) {
        timer.calls_left = nth;
        mapf_cancel_reset(timer.cancel);
        solve();
        cancelled += mapf_result_limit(result) == MAPF_LIMIT_CANCEL;
        check_and_drop_result(MAPF_LIMIT_CANCEL);
    }
    ck_assert_uint_gt(cancelled, 0);
}
END_TEST

static void cancel_on_plan(void *cancel, const mapf_progress *progress)
{
    if (progress->cost >= 0) {
        mapf_cancel_raise(cancel);
    }
}

START_TEST(a_large_cancelled_solve_frees_its_memory_with_the_result)
{
    enum { SIDE = 2048, MIB = 1 << 20 };
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(SIDE, SIDE, NULL, &memory.host, &grid, NULL));
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    mapf_graph_free(grid);
    ASSERT_OK(mapf_instance_add_agent_at(instance, 0, 0, SIDE - 1, 0, NULL));
    ASSERT_OK(mapf_instance_add_agent_at(instance, SIDE - 1, 0, 0, 0, NULL));
    set(MAPF_OPTION_W, 1);
    ASSERT_OK(mapf_config_set_progress_callback(config, cancel_on_plan, attach_cancel(), NULL));
    size_t before = memory.bytes;
    solve();
    ck_assert_int_eq(mapf_result_limit(result), MAPF_LIMIT_CANCEL);
    ck_assert_uint_gt(memory.bytes, before + MIB);
    drop_result();
    ck_assert_uint_eq(memory.bytes, before);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_loop_test(tests, any_one_allocation_may_be_refused, 0, SETTINGS);
    tcase_add_loop_test(tests, memory_may_run_out_for_good_among_threads, 0, SCENES);
    tcase_add_loop_test(tests, a_cancel_may_come_at_any_poll, 0, 2 * SETTINGS);
    tcase_add_test(tests, a_large_cancelled_solve_frees_its_memory_with_the_result);
}
