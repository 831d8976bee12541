/*
 * The bounds of lib/price, each alone against the oracle under every rule. The price bound is tried
 * with its own prices and with any.
 *
 * MAPF_ORACLE_COUNT and MAPF_ORACLE_SEED steer it, as they do oracle/test_promise.c.
 */
#include "price/groups.h"
#include "price/prices.h"
#include "solve/prepared.h"

/* These come second, since parameters in the library's headers would shadow the oracle's names. */
#include "oracle/bridge.h"
#include "oracle/generate.h"

#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_COUNT = 500, TUNED_ROUNDS = 60, WILD_ROUNDS = 16 };
enum { AMPLE_BYTES = 1 << 28, GROUP_WORK = 1 << 15 };

static long seed;
static puzzle given;
static int optimum;
static schedule best;
static mf_scope scope;

/* Of the puzzles in which agents hinder each other. */
static long hindered_count;
static long priced_count; /* those whose optimum the prices proved */
static long grouped_count;

#define CHECK(condition) ((condition) ? (void)0 : ck_abort_msg("seed %ld: %s", seed, #condition))

/* Helpers that take their time, on this one thread. */
static void serve_helpers(mf_prices *prices)
{
    for (uint32_t i = 0; i < prices->helper_count; i++) {
        if (scope.work % (i + 2) == 0) {
            mf_sweeper_serve(&prices->helpers[i], &scope, prices->closures);
        }
    }
    mf_spend(&scope, 1);
}

static void finish_round(mf_prices *prices)
{
    uint32_t rounds = prices->rounds;
    while (prices->rounds == rounds && !prices->is_full) {
        mf_prices_step(prices);
        serve_helpers(prices);
    }
    CHECK(prices->lower_bound <= optimum);
}

/* Gives a row to some cliques that the master might never think of. */
static void ask_for_places(mf_prices *prices, dice *random)
{
    int last_place = (int)mf_place_count(prices->cliques.problem) - 1;
    for (int count = roll(random, 0, 8); count > 0; count--) {
        mf_clique clique = {MF_CLIQUE_PLACE, (uint32_t)roll(random, 0, last_place),
                            .time = (uint32_t)roll(random, 1, optimum + 3)};
        uint32_t number = mf_clique_number(&prices->cliques, clique);
        MF_PUSH(&scope, prices->picker.cuts, number);
    }
    mf_pick_rows(&prices->picker);
}

/* From a nudge to a few prices, which leaves the bound nearly tight, to the greatest on all. */
static void scramble(mf_prices *prices, dice *random)
{
    int most = one_in(random, 8) ? MF_MAX_BASE : MF_FINE_STEP << 2 >> roll(random, 0, 8);
    int rarity = 1 << roll(random, 0, 3);
    bool is_afresh = one_in(random, 4);
    for (size_t i = 0; i < prices->master.rows.count; i++) {
        mf_row *row = &prices->master.rows.items[i];
        int base = is_afresh ? 0 : row->base;
        base += one_in(random, rarity) ? roll(random, -most / 2, most) : 0;
        row->base = MF_MIN(MF_MAX(base, 0), MF_MAX_BASE);
    }
}

static void try_prices(mf_search *search, dice *random)
{
    bool is_cramped = one_in(random, 16);
    uint64_t room = is_cramped ? (uint64_t)roll(random, 0, 60000) : AMPLE_BYTES;
    mf_prices *prices = mf_prices_create(&scope, search->problem, &search->bans, room);
    prices->helper_count = (uint32_t)roll(random, 0, 2);
    prices->helpers = MF_NEW(&scope, mf_sweeper, 2);
    if (one_in(random, 16)) {
        mf_sweep_init(&prices->own.sweep, &scope, &prices->tariff, &search->bans,
                      (uint64_t)roll(random, 0, 1000));
    }
    for (int round = 0; round < TUNED_ROUNDS; round++) {
        finish_round(prices);
    }
    CHECK(is_cramped || prices->lower_bound >= search->problem->least_cost);
    priced_count += optimum > search->problem->least_cost && prices->lower_bound == optimum;
    for (int round = 0; round < WILD_ROUNDS && !prices->is_full; round++) {
        mf_prices_step(prices); /* the master's */
        ask_for_places(prices, random);
        scramble(prices, random);
        finish_round(prices);
    }
}

static void check_optimal(const mf_path *paths)
{
    schedule plan;
    for (int agent = 0; agent < given.agent_count; agent++) {
        plan.routes[agent].length = (int)paths[agent].cost + 1;
        for (uint32_t step = 0; step <= paths[agent].cost; step++) {
            plan.routes[agent].vertices[step] = (uint8_t)paths[agent].steps[step];
        }
    }
    CHECK(!schedule_fault(&given, &plan));
    CHECK(schedule_cost(&given, &plan) == optimum);
}

/* The oracle's plan is lent from some step on, or never. */
static void try_groups(mf_search *search, dice *random)
{
    const mf_problem *problem = search->problem;
    bool reasons = !one_in(random, 4);
    mf_chooser *chooser =
        mf_chooser_create(search, (mf_reasoning){reasons, reasons, reasons, reasons});
    mf_groups *groups =
        mf_groups_create(chooser, one_in(random, 4) ? NULL : mf_wdg_create(chooser));
    mapf_plan *lent =
        plan_from_schedule(problem->graph, problem->instance, &best, given.agent_count);
    int lent_from = one_in(random, 2) ? roll(random, 0, 12) : FOR_GOOD;
    for (int steps = 0; !groups->plan && scope.work < GROUP_WORK; steps++) {
        mf_groups_step(groups, steps >= lent_from ? lent : NULL);
        CHECK(groups->lower_bound <= optimum);
    }
    if (groups->plan) {
        CHECK(groups->lower_bound == optimum);
        check_optimal(groups->plan);
    }
    grouped_count += optimum > problem->least_cost && groups->lower_bound == optimum;
    mapf_plan_free(lent);
}

static void run_puzzle(dice *random)
{
    mapf_instance *instance = instance_from_puzzle(&given, NULL);
    prepared_solve solve;
    prepare_solve(&solve, &scope, instance);
    CHECK(solve.result.outcome != MAPF_OUTCOME_UNSOLVABLE);
    hindered_count += optimum > solve.setup.problem.least_cost;
    try_groups(solve.setup.search, random);
    try_prices(solve.setup.search, random);
    mf_setup_finish(&solve.setup);
    mf_scope_close(&scope);
    mapf_instance_free(instance);
}

/* A bound that never rose would never be wrong either, so it must often reach the optimum. */
START_TEST(no_bound_is_above_the_optimum)
{
    long first = setting("MAPF_ORACLE_SEED", 0);
    long count = setting("MAPF_ORACLE_COUNT", DEFAULT_COUNT);
    hindered_count = 0;
    priced_count = 0;
    grouped_count = 0;
    for (seed = first; seed < first + count; seed++) {
        dice random = {(uint64_t)seed};
        given = generate_of((family)_i, &random);
        optimum = find_optimum(&given, true, &best);
        if (optimum >= 0 && given.agent_count > 0) {
            run_puzzle(&random);
        }
    }
    printf("%s: of %ld optima above the costs alone, prices proved %ld and groups %ld\n",
           _i == REAL ? "real robots" : "classic", hindered_count, priced_count, grouped_count);
    (void)fflush(stdout);
    ck_assert_int_ge(priced_count, hindered_count * 3 / 10);
    ck_assert_int_ge(grouped_count, hindered_count * 7 / 10);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_set_timeout(tests, 0); /* A run may be of any length. */
    tcase_add_loop_test(tests, no_bound_is_above_the_optimum, 0, FAMILIES);
}
