/* The host's threads, and the library's own. The linker sends every pthread_create() here. */
#include "robust/scenes.h"
#include "robust/shift.h"

#include <errno.h>
#include <pthread.h>

enum { KIB = 1024, HOSTS = 4, ROUNDS = 6 };

static atomic_int starts;
static int first_failing_start; /* counted from 1; 0 for none */

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
__typeof__(pthread_create) __real_pthread_create;
__typeof__(pthread_create) __wrap_pthread_create;

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument)
{
    int start = ++starts;
    bool fails = first_failing_start != 0 && start >= first_failing_start;
    return fails ? EAGAIN : __real_pthread_create(thread, attributes, run, argument);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* An open floor that is large enough for its distance tables to be shared out. */
static void make_floor(void)
{
    enum { SIDE = 200, AGENTS = 80 };
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(SIDE, SIDE, NULL, &memory.host, &grid, NULL));
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    mapf_graph_free(grid);
    for (uint32_t agent = 0; agent < AGENTS; agent++) {
        ASSERT_OK(mapf_instance_add_agent_at(instance, agent, 0, AGENTS - agent, 40, NULL));
    }
}

START_TEST(no_thread_starts_unless_asked_for)
{
    make_floor();
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(starts, 0);
}
END_TEST

START_TEST(a_solve_does_without_threads_that_cannot_start)
{
    make_floor();
    set(MAPF_OPTION_ALGORITHM, _i);
    set(MAPF_OPTION_THREADS, 3);
    do {
        starts = 0;
        first_failing_start++;
        ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    } while (starts >= first_failing_start);
    ck_assert_int_gt(first_failing_start, 2);
}
END_TEST

static void *solve_repeatedly(void *results)
{
    for (int round = 0; round < ROUNDS; round++) {
        ASSERT_OK(mapf_solve(instance, config, (mapf_result **)results + round, NULL));
    }
    return NULL;
}

static void solve_on_hosts(mapf_result *results[HOSTS][ROUNDS])
{
    pthread_t hosts[HOSTS];
    for (int host = 0; host < HOSTS; host++) {
        ck_assert_int_eq(pthread_create(&hosts[host], NULL, solve_repeatedly, results[host]), 0);
    }
    for (int host = 0; host < HOSTS; host++) {
        ck_assert_int_eq(pthread_join(hosts[host], NULL), 0);
    }
}

/* Attaches a cache that holds about half of the instance's tables, so that solves evict. */
static void attach_tight_cache(void)
{
    size_t max_bytes = SIZE_MAX;
    for (int pass = 0; pass < 2; pass++) {
        mapf_cache *cache = NULL;
        ASSERT_OK(mapf_cache_create(mapf_instance_graph(instance), max_bytes, &cache, NULL));
        ASSERT_OK(mapf_config_set_cache(config, cache, NULL));
        solve();
        max_bytes = mapf_cache_bytes(cache) / 2;
        mapf_cache_free(cache);
    }
}

START_TEST(hosts_share_a_graph_an_instance_a_config_and_a_cache)
{
    bool repeatable = _i < ALGORITHMS;
    make_crowd(40);
    set(MAPF_OPTION_ALGORITHM, _i % ALGORITHMS);
    set(MAPF_OPTION_THREADS, repeatable ? 1 : 2);
    attach_cancel();
    attach_tight_cache();
    mapf_result *alone = result;
    mapf_result *results[HOSTS][ROUNDS];
    solve_on_hosts(results);
    for (int i = 0; i < HOSTS * ROUNDS; i++) {
        result = results[i / ROUNDS][i % ROUNDS];
        ck_assert_int_eq(checked_outcome(), MAPF_OUTCOME_SOLVED);
        ck_assert(!repeatable || plans_equal(mapf_result_plan(result), mapf_result_plan(alone)));
        mapf_result_free(result);
    }
    result = alone;
}
END_TEST

static void *raise_flag(void *cancel)
{
    mapf_cancel_raise(cancel);
    return NULL;
}

static pthread_t canceller;

static void start_canceller(void *cancel, const mapf_progress *progress)
{
    static bool started;
    if (!started && progress->lower_bound > 0) {
        started = true;
        ck_assert_int_eq(pthread_create(&canceller, NULL, raise_flag, cancel), 0);
    }
}

START_TEST(another_thread_cancels_a_solve)
{
    make_crowd(HARD_CROWD);
    set(MAPF_OPTION_W, 1);
    set(MAPF_OPTION_THREADS, 3);
    ASSERT_OK(mapf_config_set_progress_callback(config, start_canceller, attach_cancel(), NULL));
    solve();
    ck_assert_int_eq(mapf_result_limit(result), MAPF_LIMIT_CANCEL);
    ck_assert_int_eq(pthread_join(canceller, NULL), 0);
}
END_TEST

static void cancel_a_tenth_up(void *cancel, const mapf_progress *progress)
{
    static int64_t first_bound;
    first_bound = first_bound ? first_bound : progress->lower_bound;
    if (progress->lower_bound > first_bound + first_bound / 10) {
        mapf_cancel_raise(cancel);
    }
}

/* No tree gets a tenth above the distances here. */
START_TEST(threads_share_the_sweeps_of_prices)
{
    make_crowd((size_t)2 * HARD_CROWD);
    set(MAPF_OPTION_W, 1.01);
    set(MAPF_OPTION_WORK_LIMIT, 1e9);
    set(MAPF_OPTION_THREADS, 3);
    ASSERT_OK(mapf_config_set_progress_callback(config, cancel_a_tenth_up, attach_cancel(), NULL));
    solve();
    ck_assert_int_eq(mapf_result_limit(result), MAPF_LIMIT_CANCEL);
    ck_assert_double_eq(statistic(MAPF_STAT_BOUND_SOURCE), MAPF_BOUND_FROM_PRICES);
}
END_TEST

/* The guard is wide, so that no large frame can reach across it. */
static void run_on_small_stack(void *(*run)(void *))
{
    pthread_attr_t attributes;
    pthread_t thread;
    ck_assert_int_eq(pthread_attr_init(&attributes), 0);
    ck_assert_int_eq(pthread_attr_setstacksize(&attributes, (size_t)128 * KIB), 0);
    ck_assert_int_eq(pthread_attr_setguardsize(&attributes, (size_t)KIB * KIB), 0);
    ck_assert_int_eq(pthread_create(&thread, &attributes, run, NULL), 0);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    ck_assert_int_eq(pthread_attr_destroy(&attributes), 0);
}

static void *solve_once(void *unused)
{
    solve();
    return unused;
}

static void *work_one_shift(void *unused)
{
    ASSERT_OK(work_shift(&memory.host, MAPF_ALGORITHM_AUTO, 1, &error));
    return unused;
}

START_TEST(each_scene_fits_a_small_stack)
{
    set_scene(_i);
    run_on_small_stack(solve_once);
}
END_TEST

/* Robots push each other along in one chain, which would be deep if it recursed. */
START_TEST(a_long_queue_fits_a_small_stack)
{
    enum { LENGTH = 1500 };
    mapf_graph *lane = NULL;
    ASSERT_OK(mapf_graph_create_grid(LENGTH + 1, 1, NULL, &memory.host, &lane, NULL));
    ASSERT_OK(mapf_instance_create(lane, &instance, NULL));
    mapf_graph_free(lane);
    ASSERT_OK(mapf_instance_add_agent(instance, 0, LENGTH, NULL));
    for (mapf_vertex cell = 1; cell < LENGTH; cell++) {
        ASSERT_OK(mapf_instance_add_agent(instance, cell, cell, NULL));
    }
    set(MAPF_OPTION_ALGORITHM, _i);
    set(MAPF_OPTION_WORK_LIMIT, 2e6);
    run_on_small_stack(solve_once);
    ck_assert_ptr_null(mapf_result_plan(result));
}
END_TEST

START_TEST(a_shift_fits_a_small_stack)
{
    run_on_small_stack(work_one_shift);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_test(tests, no_thread_starts_unless_asked_for);
    ADD_FOR_EACH_ALGORITHM(tests, a_solve_does_without_threads_that_cannot_start);
    tcase_add_loop_test(tests, hosts_share_a_graph_an_instance_a_config_and_a_cache, 0,
                        2 * ALGORITHMS);
    tcase_add_test(tests, another_thread_cancels_a_solve);
    tcase_add_test(tests, threads_share_the_sweeps_of_prices);
    tcase_add_loop_test(tests, each_scene_fits_a_small_stack, 0, SETTINGS);
    ADD_FOR_EACH_ALGORITHM(tests, a_long_queue_fits_a_small_stack);
    tcase_add_test(tests, a_shift_fits_a_small_stack);
}
