/*
 * The searches that bound a few agents apart from the rest, each alone against the oracle. In a
 * whole solve the tree settles most tiny puzzles first, and would hide their faults.
 *
 * MAPF_ORACLE_COUNT and MAPF_ORACLE_SEED steer it, as they do test_promise.c.
 */
#include "primal/independence.h"
#include "solve/prepared.h"

/* These come second, since parameters in the library's headers would shadow the oracle's names. */
#include "oracle/bridge.h"
#include "oracle/generate.h"
#include "oracle/stance.h"

#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_COUNT = 1500, WORK = 1 << 20, AMPLE_BYTES = 1 << 28 };

static long seed;
static puzzle given;
static int optimum;
static mf_scope scope;
static mf_search *search;

#define CHECK(condition) ((condition) ? (void)0 : ck_abort_msg("seed %ld: %s", seed, #condition))

/* Whether `settles` does, after a solve's own set-up. That alone may find that there is no plan. */
static bool run_puzzle(bool (*settles)(dice *random), dice *random)
{
    mapf_instance *instance = instance_from_puzzle(&given, NULL);
    prepared_solve solve;
    prepare_solve(&solve, &scope, instance);
    search = solve.setup.search;
    bool is_settled = solve.result.outcome == MAPF_OUTCOME_UNSOLVABLE || settles(random);
    mf_setup_finish(&solve.setup);
    mf_scope_close(&scope);
    mapf_instance_free(instance);
    return is_settled;
}

/* A search that never ended would never be wrong either, so nearly all must be settled. */
static void for_each_puzzle(family kind, bool (*settles)(dice *random))
{
    long first = setting("MAPF_ORACLE_SEED", 0);
    long count = setting("MAPF_ORACLE_COUNT", kind == REAL ? DEFAULT_COUNT / 3 : DEFAULT_COUNT);
    long settled = 0;
    for (seed = first; seed < first + count; seed++) {
        dice random = {(uint64_t)seed};
        schedule best;
        given = generate_of(kind, &random);
        optimum = find_optimum(&given, true, &best);
        settled +=
            puzzle_is_crowded(&given) || (optimum != UNKNOWN && run_puzzle(settles, &random));
    }
    printf("%ld of %ld puzzles settled\n", settled, count);
    (void)fflush(stdout);
    ck_assert_int_ge(settled, count * 19 / 20);
}

static void check_bound(int64_t bound)
{
    CHECK(optimum == UNSOLVABLE || bound <= optimum);
}

static void check_optimal(const mf_path *paths)
{
    schedule plan;
    for (int agent = 0; agent < given.agent_count; agent++) {
        CHECK(paths[agent].steps);
        plan.routes[agent].length = (int)paths[agent].cost + 1;
        for (uint32_t step = 0; step <= paths[agent].cost; step++) {
            plan.routes[agent].vertices[step] = (uint8_t)paths[agent].steps[step];
        }
    }
    CHECK(!schedule_fault_by_rule(&given, &plan));
    CHECK(schedule_cost(&given, &plan) == optimum);
}

/* For classic robots, patterns of any size come in at any moment, and some are cut short. */
static bool joint_search_settles(dice *random)
{
    mf_team team = {0};
    for (; team.count < search->problem->agent_count; team.count++) {
        team.agents[team.count] = team.count;
    }
    mf_joint *joint = mf_joint_create(search, &team);
    for (int steps = 1; !mf_joint_is_over(joint) && scope.work < WORK; steps++) {
        if (!search->problem->motion && one_in(random, 2 * steps)) {
            mf_joint_add_patterns(joint, (uint32_t)roll(random, 1, 4), 1U << roll(random, 0, 15));
        }
        mf_joint_step(joint, NULL);
        check_bound(joint->lower_bound);
    }
    CHECK(!joint->exhausted || optimum == UNSOLVABLE);
    if (joint->plan) {
        CHECK(joint->lower_bound == optimum);
        check_optimal(joint->plan);
    }
    return mf_joint_is_over(joint);
}

START_TEST(a_joint_search_finds_the_optimum)
{
    for_each_puzzle((family)_i, joint_search_settles);
}
END_TEST

static void check_stuck(const mf_team *team)
{
    unsigned agents = 0;
    for (uint32_t member = 0; member < team->count; member++) {
        agents |= 1U << team->agents[member];
    }
    CHECK(!may_have_plan(&given, agents));
}

static bool detection_settles(dice *random)
{
    mf_shared_plan shared;
    mf_shared_plan_init(&shared, &scope, search->problem->agent_count);
    mf_working_copy *copy = mf_working_copy_create(search, &shared);
    mf_lineup lineup = {0};
    mf_lineup_init(&lineup, copy);
    mf_prioritized planner;
    mf_prioritized_init(&planner, copy, &lineup, MF_ONE);
    uint64_t room = one_in(random, 20) ? (uint64_t)roll(random, 0, 20000) : AMPLE_BYTES;
    mf_independence *detector = mf_independence_create(copy, &lineup, room);
    while (scope.work < WORK && mf_shared_plan_cost(&shared) > detector->lower_bound) {
        mf_prioritized_step(&planner);
        mf_independence_step(detector);
        check_bound(detector->lower_bound);
        if (detector->stuck.count > 0) {
            check_stuck(&detector->stuck);
            return true;
        }
    }
    if (mf_shared_plan_cost(&shared) > detector->lower_bound) {
        return false;
    }
    mf_path paths[MAX_AGENTS] = {0};
    for (uint32_t agent = 0; agent < search->problem->agent_count; agent++) {
        paths[agent] = mf_working_copy_path(copy, agent);
    }
    check_optimal(paths);
    return true;
}

START_TEST(independence_detection_proves_the_optimum)
{
    for_each_puzzle((family)_i, detection_settles);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_set_timeout(tests, 0); /* A run may be of any length. */
    tcase_add_loop_test(tests, a_joint_search_finds_the_optimum, 0, FAMILIES);
    tcase_add_loop_test(tests, independence_detection_proves_the_optimum, 0, FAMILIES);
}
