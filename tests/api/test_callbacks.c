/* What a host is told during a solve, and what it may answer. */
#include "api/fixture.h"

#include <math.h>
#include <pthread.h>

enum { BUSY_CROWD = 60, ENOUGH_WORK = 100000000 };

typedef struct watcher {
    pthread_t thread;
    mapf_progress latest;
    long reports;
    long plans;
    mapf_plan *plan;
} watcher;

static void on_progress(void *user, const mapf_progress *progress)
{
    watcher *seen = user;
    ck_assert(pthread_equal(pthread_self(), seen->thread));
    ck_assert_uint_eq(progress->size, sizeof *progress);
    ck_assert_double_ge(progress->elapsed_s, seen->latest.elapsed_s);
    ck_assert_int_ge(progress->lower_bound, seen->latest.lower_bound);
    ck_assert(seen->latest.cost < 0 ||
              (progress->cost >= 0 && progress->cost <= seen->latest.cost));
    seen->latest = *progress;
    seen->reports++;
}

static void on_plan(void *user, const mapf_plan *plan, const mapf_progress *progress)
{
    watcher *seen = user;
    ck_assert(pthread_equal(pthread_self(), seen->thread));
    ASSERT_OK(mapf_instance_validate_plan(instance, plan, NULL));
    ck_assert_int_eq(progress->cost, mapf_plan_cost(plan));
    ck_assert(!seen->plan || mapf_plan_cost(plan) <= mapf_plan_cost(seen->plan));
    mapf_plan_free(seen->plan);
    ASSERT_OK(mapf_plan_copy(plan, &seen->plan, NULL));
    seen->plans++;
}

/* The caller frees the watcher's plan. */
static watcher watch_solve(void)
{
    watcher seen = {.thread = pthread_self(), .latest = {.cost = -1}};
    ASSERT_OK(mapf_config_set_progress_callback(config, on_progress, &seen, NULL));
    ASSERT_OK(mapf_config_set_plan_callback(config, on_plan, &seen, NULL));
    solve();
    return seen;
}

START_TEST(the_last_news_is_the_result)
{
    make_crowd(BUSY_CROWD);
    set(MAPF_OPTION_ALGORITHM, _i % ALGORITHMS);
    set(MAPF_OPTION_THREADS, _i < ALGORITHMS ? 1 : 2);
    set(MAPF_OPTION_WORK_LIMIT, ENOUGH_WORK);
    watcher seen = watch_solve();
    ck_assert_int_eq(mapf_result_outcome(result), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(seen.latest.cost, cost());
    ck_assert_int_eq(seen.latest.lower_bound, bound());
    ck_assert(plans_equal(seen.plan, mapf_result_plan(result)));
    mapf_plan_free(seen.plan);
}
END_TEST

START_TEST(being_watched_changes_nothing)
{
    make_crowd(HARD_CROWD);
    set(MAPF_OPTION_W, 1);
    set(MAPF_OPTION_WORK_LIMIT, 2e6);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_FEASIBLE);
    mapf_result *unwatched = result;
    result = NULL;
    watcher seen = watch_solve();
    ck_assert_int_gt(seen.plans, 0);
    ck_assert(plans_equal(seen.plan, mapf_result_plan(result)));
    ck_assert(plans_equal(seen.plan, mapf_result_plan(unwatched)));
    ck_assert_int_eq(bound(), mapf_result_lower_bound(unwatched));
    mapf_plan_free(seen.plan);
    mapf_result_free(unwatched);
}
END_TEST

START_TEST(reports_without_news_follow_the_interval)
{
    make_crowd(HARD_CROWD);
    set(MAPF_OPTION_ALGORITHM, MAPF_ALGORITHM_EECBS);
    set(MAPF_OPTION_W, 1);
    set(MAPF_OPTION_WORK_LIMIT, 5e5);
    set(MAPF_OPTION_PROGRESS_INTERVAL, INFINITY);
    watcher quiet = watch_solve();
    set(MAPF_OPTION_PROGRESS_INTERVAL, 0);
    watcher eager = watch_solve();
    ck_assert_int_gt(quiet.reports, 0);
    ck_assert_int_gt(eager.reports, quiet.reports);
    ck_assert_int_eq(eager.plans, 0);
}
END_TEST

typedef struct tracer {
    long generated;
    long expanded_by_rule[4];
    int64_t lower_bound;
    int64_t last_conflicts;
} tracer;

static void on_trace(void *user, const mapf_trace_event *event)
{
    tracer *seen = user;
    bool generated = event->kind == MAPF_TRACE_GENERATED;
    ck_assert_uint_eq(event->size, sizeof *event);
    ck_assert(generated ? event->rule == 0 : event->rule >= 1 && event->rule <= 3);
    ck_assert_int_lt(event->parent, event->node);
    ck_assert((event->node == 0) == (event->parent == -1) &&
              (event->node == 0) == (event->depth == 1));
    ck_assert_int_ge(event->lower_bound, seen->lower_bound);
    ck_assert(event->flex_used >= 0 && event->flex <= event->max_flex + 1e-6);
    seen->lower_bound = event->lower_bound;
    seen->last_conflicts = event->conflicts;
    seen->generated += generated;
    seen->expanded_by_rule[event->rule] += !generated;
}

START_TEST(the_trace_agrees_with_the_statistics)
{
    make_crowd(BUSY_CROWD);
    set(MAPF_OPTION_ALGORITHM, MAPF_ALGORITHM_EECBS);
    set(MAPF_OPTION_WORK_LIMIT, ENOUGH_WORK);
    tracer seen = {0};
    ASSERT_OK(mapf_config_set_trace_callback(config, on_trace, &seen, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    const long *by_rule = seen.expanded_by_rule;
    ck_assert_int_gt(seen.generated, 1);
    ck_assert_int_le(seen.lower_bound, bound());
    ck_assert_int_eq(seen.last_conflicts, 0);
    ck_assert_int_eq(seen.generated, (long)statistic(MAPF_STAT_CT_GENERATED));
    ck_assert_int_eq(by_rule[1] + by_rule[2] + by_rule[3], (long)statistic(MAPF_STAT_CT_EXPANDED));
    ck_assert_int_eq(by_rule[1], (long)statistic(MAPF_STAT_PICKED_FROM_FOCAL));
    ck_assert_int_eq(by_rule[2], (long)statistic(MAPF_STAT_PICKED_FROM_OPEN));
    ck_assert_int_eq(by_rule[3], (long)statistic(MAPF_STAT_PICKED_FROM_CLEANUP));
    ck_assert_double_eq_tol(statistic(MAPF_STAT_GB_RATIO) * (double)seen.generated,
                            statistic(MAPF_STAT_CT_GLOBALLY_BOUNDED), 1e-6);
}
END_TEST

typedef struct fixed_answer {
    double flex;
    long questions;
} fixed_answer;

static double answer_alike(void *user, const mapf_flex_query *query)
{
    fixed_answer *answer = user;
    ck_assert(query->size == sizeof *query && query->max_flex >= 0 && query->delay >= 0);
    answer->questions++;
    return answer->flex;
}

static void solve_with_answer(double flex)
{
    fixed_answer answer = {flex, 0};
    mapf_flex_policy policy = {sizeof policy, &answer, answer_alike};
    ASSERT_OK(mapf_config_set_flex_policy(config, &policy, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_gt(answer.questions, 0);
}

static const struct {
    double flex;
    double clamped; /* an answer that must act the same */
} hostile[] = {{NAN, 0}, {-1, 0}, {-1e300, 0}, {-INFINITY, 0}, {1e300, 1e6}, {INFINITY, 1e6}};

START_TEST(a_hostile_policy_is_clamped_and_keeps_the_promise)
{
    make_crowd(2 * (size_t)EASY_CROWD);
    set(MAPF_OPTION_ALGORITHM, MAPF_ALGORITHM_EECBS);
    set(MAPF_OPTION_WORK_LIMIT, ENOUGH_WORK);
    set(MAPF_OPTION_W, 1);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    int64_t optimum = cost();
    set(MAPF_OPTION_W, 1.02);
    solve_with_answer(hostile[_i].clamped);
    mapf_result *tame = result;
    result = NULL;
    solve_with_answer(hostile[_i].flex);
    ck_assert(bound() <= optimum && optimum <= cost());
    ck_assert(plans_equal(mapf_result_plan(tame), mapf_result_plan(result)));
    mapf_result_free(tame);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_loop_test(tests, the_last_news_is_the_result, 0, 2 * ALGORITHMS);
    tcase_add_test(tests, being_watched_changes_nothing);
    tcase_add_test(tests, reports_without_news_follow_the_interval);
    tcase_add_test(tests, the_trace_agrees_with_the_statistics);
    tcase_add_loop_test(tests, a_hostile_policy_is_clamped_and_keeps_the_promise, 0,
                        COUNT_OF(hostile));
}
