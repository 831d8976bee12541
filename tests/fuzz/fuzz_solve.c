/*
 * Builds a small graph, instance and config from bytes, and solves. A few agents are judged by the
 * oracle. With more, the two algorithms must not contradict each other.
 */
#include "decode.h"
#include "fuzz.h"
#include "oracle/trial.h"

#include <math.h>
#include <stdio.h>

enum { MAX_EXTRA_AGENTS = 20, WORK_STEP = 200 };

/* The oracle's helpers report through this, which here must not need Check. */
void assert_success(const char *call, mapf_status status)
{
    require(status == MAPF_OK, call);
}

static void set(const trial *attempt, mapf_option option, double value)
{
    ASSERT_OK(mapf_config_set(attempt->config, option, value, NULL));
}

static void begin_trial(trial *attempt, const subject *given, int algorithm, source *input)
{
    static const int factors[] = {1000000, 1000001, 1020000, 1050000, 1200000, 2000000, 1000000000};
    dice random = {take(input, 256)};
    trial_begin(attempt, given, algorithm, &random, 0);
    attempt->must_settle = false;
    attempt->w_millionths = factors[take(input, COUNT_OF(factors))];
    attempt->warm = (warm_start)take(input, WARM_KINDS);
    attempt->cached = take(input, 2);
    set(attempt, MAPF_OPTION_W, attempt->w_millionths / 1e6);
    set(attempt, MAPF_OPTION_WORK_LIMIT, WORK_STEP * (256 - take(input, 256)));
    set(attempt, MAPF_OPTION_SEED, take(input, 256));
    set(attempt, MAPF_OPTION_THREADS, take(input, 32) == 1 ? 2 : 1);
    set(attempt, MAPF_OPTION_FLEX, take(input, MAPF_FLEX_MFD + 1));
    unsigned flips = take(input, 256);
    for (mapf_option option = MAPF_OPTION_LOW_LEVEL; option <= MAPF_OPTION_WDG; option++) {
        bool usual = mapf_option_describe(option)->default_value != 0;
        set(attempt, option, usual != (flips >> (option - MAPF_OPTION_LOW_LEVEL) & 1));
    }
}

static void solve_against_the_oracle(subject *given, source *input)
{
    given->optimum = find_optimum(&given->problem, true, &given->best);
    trial attempt;
    begin_trial(&attempt, given, (int)take(input, MAPF_ALGORITHM_EECBS + 1), input);
    mapf_result *result = NULL;
    mapf_error error;
    const char *fault = trial_run(&attempt, NULL, &result, &error);
    if (fault) {
        print_puzzle(&given->problem);
        print_trial(&attempt, result);
        (void)fflush(stdout);
    }
    require(!fault, fault);
    mapf_result_free(result);
    trial_end(&attempt);
}

/* Gives the newest agent the type, headings and stops of an older one. */
static void copy_trip(mapf_instance *instance, size_t older)
{
    size_t agent = mapf_instance_agent_count(instance) - 1;
    size_t count = 0;
    const mapf_stop *stops = mapf_instance_stops(instance, older, &count);
    ASSERT_OK(mapf_instance_set_stops(instance, agent, stops, count, NULL));
    ASSERT_OK(mapf_instance_set_type(instance, agent, mapf_instance_type(instance, older), NULL));
    ASSERT_OK(mapf_instance_set_headings(instance, agent,
                                         mapf_instance_start_heading(instance, older),
                                         mapf_instance_goal_heading(instance, older), NULL));
}

static mapf_instance *make_crowd(const puzzle *problem, unsigned extra_agents, source *input)
{
    mapf_instance *instance = instance_from_puzzle(problem, NULL);
    places taken = places_of(problem);
    int start = 0;
    int goal = 0;
    while (extra_agents-- > 0 && decode_agent(problem, input, &taken, &start, &goal)) {
        ASSERT_OK(mapf_instance_add_agent(instance, (mapf_vertex)start, (mapf_vertex)goal, NULL));
        if (puzzle_is_real(problem)) {
            copy_trip(instance, take(input, mapf_instance_agent_count(instance) - 1));
        }
    }
    return instance;
}

static void read_timeline(const mapf_instance *instance, const mapf_plan *plan)
{
    mapf_timeline *timeline = NULL;
    ASSERT_OK(mapf_timeline_create(instance, plan, &timeline, NULL));
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        for (uint32_t step = 0; step <= mapf_plan_makespan(plan); step++) {
            require(mapf_timeline_pose(timeline, agent, step).from ==
                        mapf_plan_vertex(plan, agent, step),
                    "a timeline keeps to its plan");
        }
    }
    mapf_timeline_free(timeline);
}

/* What a solve claims of the optimum, which is infinite if there is no plan. */
typedef struct range {
    double least;
    double most;
} range;

static range solve_crowd(const mapf_instance *instance, const trial *attempt)
{
    mapf_result *result = NULL;
    mapf_error error;
    require(mapf_solve(instance, attempt->config, &result, &error) == MAPF_OK, error.message);
    const mapf_plan *plan = mapf_result_plan(result);
    int64_t bound = mapf_result_lower_bound(result);
    bool within_w = plan && mapf_plan_cost(plan) * 1000000 <= attempt->w_millionths * bound;
    require(within_w == (mapf_result_outcome(result) == MAPF_OUTCOME_SOLVED),
            "solved means within w of the bound");
    require(!plan || mapf_instance_validate_plan(instance, plan, &error) == MAPF_OK, error.message);
    if (plan) {
        read_timeline(instance, plan);
    }
    range claim = {bound < 0 ? INFINITY : (double)bound,
                   plan ? (double)mapf_plan_cost(plan) : INFINITY};
    mapf_result_free(result);
    return claim;
}

static void solve_both_ways(const subject *given, unsigned extra_agents, source *input)
{
    mapf_instance *instance = make_crowd(&given->problem, extra_agents, input);
    range optimum = {0, INFINITY};
    bool has_room = mapf_instance_check(instance, NULL) == MAPF_OK;
    require(has_room || puzzle_is_real(&given->problem), "points with ends of their own have room");
    for (int algorithm = MAPF_ALGORITHM_AUTO; has_room && algorithm <= MAPF_ALGORITHM_EECBS;
         algorithm++) {
        trial attempt;
        begin_trial(&attempt, given, algorithm, input);
        range claim = solve_crowd(instance, &attempt);
        optimum = (range){fmax(optimum.least, claim.least), fmin(optimum.most, claim.most)};
        trial_end(&attempt);
    }
    require(optimum.least <= optimum.most, "no plan beats a bound");
    mapf_instance_free(instance);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    source input = {data, size};
    unsigned kind = take(&input, 4);
    unsigned extra_agents = kind & 1 ? 1 + take(&input, MAX_EXTRA_AGENTS) : 0;
    subject given = {.problem = decode_puzzle(&input)};
    if (kind & 2) {
        decode_real_robots(&given.problem, &input);
    }
    if (extra_agents == 0) {
        solve_against_the_oracle(&given, &input);
    } else {
        solve_both_ways(&given, extra_agents, &input);
    }
    return 0;
}
