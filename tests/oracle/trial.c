#include "oracle/trial.h"

#include "oracle/stance.h"

#include <math.h>
#include <stdio.h>

enum {
    MILLION = 1000000,
    /* `auto` promises to settle every puzzle up to this size. */
    SETTLED_AGENTS = 3,
    SETTLED_VERTICES = 20,
    SETTLED_REAL_VERTICES = 12,
    CACHE_FILLING_WORK = 2000,
};

static void set(const trial *attempt, mapf_option option, double value)
{
    ASSERT_OK(mapf_config_set(attempt->config, option, value, NULL));
}

static bool is_auto(const trial *attempt)
{
    return mapf_config_get(attempt->config, MAPF_OPTION_ALGORITHM) == MAPF_ALGORITHM_AUTO;
}

static double hostile_flex(void *user, const mapf_flex_query *query)
{
    const double answers[] = {NAN, INFINITY, -INFINITY, 1e300, -3, 0.5, query->max_flex + 1};
    return answers[roll(user, 0, COUNT_OF(answers) - 1)];
}

static void draw_settings(trial *attempt)
{
    static const int factors[] = {MILLION, MILLION, 1020000, 1050000, 1100000,
                                  1200000, 1500000, 2000000, 10000000};
    dice *random = &attempt->random;
    attempt->w_millionths = factors[roll(random, 0, COUNT_OF(factors) - 1)];
    set(attempt, MAPF_OPTION_ALGORITHM,
        one_in(random, 3) ? MAPF_ALGORITHM_AUTO : MAPF_ALGORITHM_EECBS);
    set(attempt, MAPF_OPTION_FLEX, roll(random, MAPF_FLEX_NONE, MAPF_FLEX_MFD));
    set(attempt, MAPF_OPTION_LOW_LEVEL, roll(random, MAPF_LOW_LEVEL_FOCAL, MAPF_LOW_LEVEL_FASTAR));
    set(attempt, MAPF_OPTION_SEED, roll(random, 0, 999));
    set(attempt, MAPF_OPTION_THREADS, one_in(random, 5) ? 2 : 1);
    set(attempt, MAPF_OPTION_KEEP_IMPROVING, one_in(random, 6));
    for (int option = MAPF_OPTION_BYPASS; option <= MAPF_OPTION_WDG; option++) {
        set(attempt, (mapf_option)option, !one_in(random, 3));
    }
    attempt->warm = one_in(random, 3) ? (warm_start)roll(random, 1, WARM_KINDS - 1) : WARM_NONE;
    attempt->cached = one_in(random, 8);
    attempt->hostile_policy = one_in(random, 10);
    if (attempt->hostile_policy) {
        mapf_flex_policy policy = {sizeof policy, random, hostile_flex};
        ASSERT_OK(mapf_config_set_flex_policy(attempt->config, &policy, NULL));
    }
}

void trial_begin(trial *attempt, const subject *given, int number, dice *random, double work_limit)
{
    *attempt = (trial){.given = given, .w_millionths = MILLION};
    attempt->random.state = (uint64_t)roll(random, 0, INT32_MAX);
    ASSERT_OK(mapf_config_create(NULL, &attempt->config, NULL));
    if (number <= MAPF_ALGORITHM_EECBS) {
        set(attempt, MAPF_OPTION_ALGORITHM, number);
    } else {
        draw_settings(attempt);
    }
    int vertices = puzzle_is_real(&given->problem) ? SETTLED_REAL_VERTICES : SETTLED_VERTICES;
    /* To exhaust the poses of real robots takes long. test_parts.c does that, once a puzzle. */
    bool takes_long = puzzle_is_real(&given->problem) && given->optimum < 0;
    attempt->must_settle = is_auto(attempt) && !takes_long &&
                           given->problem.agent_count <= SETTLED_AGENTS &&
                           given->problem.vertex_count <= vertices;
    set(attempt, MAPF_OPTION_W, (double)attempt->w_millionths / MILLION);
    set(attempt, MAPF_OPTION_TIME_LIMIT, INFINITY);
    set(attempt, MAPF_OPTION_WORK_LIMIT, attempt->must_settle ? SETTLING_WORK : work_limit);
}

void trial_end(trial *attempt)
{
    mapf_config_free(attempt->config);
}

static const char *judge_plan(const trial *attempt, const mapf_result *result)
{
    const subject *given = attempt->given;
    schedule plan;
    if (!schedule_from_plan(&given->problem, mapf_result_plan(result), &plan)) {
        return "the plan is missing, or does not fit the puzzle";
    }
    const char *fault = schedule_fault_by_rule(&given->problem, &plan);
    if (fault) {
        return fault;
    }
    int64_t cost = schedule_cost(&given->problem, &plan);
    int64_t bound = mapf_result_lower_bound(result);
    if (cost != mapf_plan_cost(mapf_result_plan(result)) || cost < bound) {
        return "the cost is misreported, or below the bound";
    }
    if (cost < given->optimum || given->optimum == UNSOLVABLE) {
        return "the plan beats the oracle, which must be wrong";
    }
    bool within_w = cost * MILLION <= attempt->w_millionths * bound;
    if (within_w != (mapf_result_outcome(result) == MAPF_OUTCOME_SOLVED)) {
        return within_w ? "within w of the bound, yet not solved" : "solved, yet beyond w * LB";
    }
    bool improves = mapf_config_get(attempt->config, MAPF_OPTION_KEEP_IMPROVING) != 0;
    if (improves && is_auto(attempt) && mapf_result_limit(result) == MAPF_LIMIT_NONE &&
        cost != bound) {
        return "it stopped improving before the optimum was proved";
    }
    return NULL;
}

static const char *judge_blame(const subject *given, const mapf_result *result)
{
    unsigned agents = 0;
    for (size_t i = 0; i < mapf_result_stuck_count(result); i++) {
        agents |= 1U << mapf_result_stuck_agent(result, i);
    }
    if ((agents != 0) != (mapf_result_outcome(result) == MAPF_OUTCOME_UNSOLVABLE)) {
        return "agents must be named if, and only if, it is unsolvable";
    }
    bool can_tell = agents != 0 && given->optimum != UNKNOWN;
    return can_tell && may_have_plan(&given->problem, agents) ? "the named agents have a plan"
                                                              : NULL;
}

static const char *judge(const trial *attempt, const mapf_result *result)
{
    int optimum = attempt->given->optimum;
    mapf_outcome outcome = mapf_result_outcome(result);
    bool settled = outcome == MAPF_OUTCOME_SOLVED || outcome == MAPF_OUTCOME_UNSOLVABLE;
    if (outcome == MAPF_OUTCOME_UNSOLVABLE && optimum >= 0) {
        return "unsolvable, yet a plan exists";
    }
    if (optimum >= 0 && mapf_result_lower_bound(result) > optimum) {
        return "the bound is above the optimum";
    }
    const char *fault = judge_blame(attempt->given, result);
    if (fault) {
        return fault;
    }
    if (!settled && mapf_result_limit(result) != MAPF_LIMIT_WORK) {
        return "it gave up before the work limit";
    }
    if (!settled && attempt->must_settle) {
        return "auto did not settle a small puzzle";
    }
    if (outcome == MAPF_OUTCOME_SOLVED || outcome == MAPF_OUTCOME_FEASIBLE) {
        return judge_plan(attempt, result);
    }
    return mapf_result_plan(result) ? "the outcome denies the plan that came with it" : NULL;
}

/* A solve of the same goals and stops, by robots of other types, leaves its tables in the cache. */
static void add_cache(trial *attempt, const mapf_graph *graph)
{
    dice *random = &attempt->random;
    mapf_cache *cache = NULL;
    size_t bytes = (size_t)roll(random, 0, one_in(random, 2) ? 1000 : MILLION);
    ASSERT_OK(mapf_cache_create(graph, bytes, &cache, NULL));
    ASSERT_OK(mapf_config_set_cache(attempt->config, cache, NULL));
    mapf_cache_free(cache);
    puzzle earlier = attempt->given->problem;
    for (int agent = 0; agent < earlier.agent_count; agent++) {
        earlier.trips[agent].type = roll(random, 0, MAX_TYPES - 1);
        earlier.trips[agent].at_goal.degrees += 90 * roll(random, 0, 1);
    }
    double work_limit = mapf_config_get(attempt->config, MAPF_OPTION_WORK_LIMIT);
    mapf_instance *instance = instance_on_graph(&earlier, graph);
    mapf_result *result = NULL;
    set(attempt, MAPF_OPTION_WORK_LIMIT, CACHE_FILLING_WORK);
    (void)mapf_solve(instance, attempt->config, &result, NULL); /* Other discs may not fit. */
    set(attempt, MAPF_OPTION_WORK_LIMIT, work_limit);
    mapf_result_free(result);
    mapf_instance_free(instance);
}

const char *trial_run(trial *attempt, const mapf_allocator *allocator, mapf_result **result,
                      mapf_error *error)
{
    mapf_instance *instance = instance_from_puzzle(&attempt->given->problem, allocator);
    if (attempt->warm != WARM_NONE) {
        attempt->warm_elapsed =
            add_warm_start(instance, attempt->given, attempt->warm, &attempt->random);
    }
    if (attempt->cached) {
        add_cache(attempt, mapf_instance_graph(instance));
    }
    mapf_status status = mapf_solve(instance, attempt->config, result, error);
    mapf_instance_free(instance);
    if (puzzle_is_crowded(&attempt->given->problem)) {
        return status == MAPF_ERROR_ARGUMENT ? NULL : "crowded starts or goals were not refused";
    }
    return status == MAPF_OK ? judge(attempt, *result) : error->message;
}

static void print_settings(const trial *attempt)
{
    static const char *const warm_names[WARM_KINDS] = {"none",  "optimal", "selfish", "resumed",
                                                       "walks", "jumps",   "foreign"};
    const mapf_option_info *info = NULL;
    printf("  options that are not the default:");
    for (int option = 0; (info = mapf_option_describe((mapf_option)option)); option++) {
        double value = mapf_config_get(attempt->config, (mapf_option)option);
        if (value != info->default_value && info->choices) {
            printf(" %s=%s", info->name, info->choices[(int)value]);
        } else if (value != info->default_value) {
            printf(" %s=%g", info->name, value);
        }
    }
    printf("\n  warm start %s (%u steps elapsed)%s%s\n", warm_names[attempt->warm],
           (unsigned)attempt->warm_elapsed, attempt->cached ? ", a cache" : "",
           attempt->hostile_policy ? ", a hostile flex policy" : "");
}

void print_trial(const trial *attempt, const mapf_result *result)
{
    print_settings(attempt);
    if (!result) {
        return;
    }
    printf("  solver: %s, cost %d, bound %d, %.0f nodes expanded: %s\n",
           mapf_outcome_name(mapf_result_outcome(result)),
           (int)mapf_plan_cost(mapf_result_plan(result)), (int)mapf_result_lower_bound(result),
           mapf_result_stat(result, MAPF_STAT_CT_EXPANDED), mapf_result_reason(result));
    schedule plan;
    if (schedule_from_plan(&attempt->given->problem, mapf_result_plan(result), &plan)) {
        print_schedule(&attempt->given->problem, &plan);
    }
}
