/*
 * The promise, LB <= optimum <= SOC <= w * LB, on seeded tiny puzzles under seeded settings.
 *
 * These variables of the environment steer it:
 *   MAPF_ORACLE_FAMILY   0 for classic puzzles alone, 1 for those of real robots alone
 *   MAPF_ORACLE_COUNT    how many puzzles of each family
 *   MAPF_ORACLE_SEED     the first puzzle's seed
 *   MAPF_ORACLE_WORK     the work limit of a solve that need not settle
 *   MAPF_ORACLE_TRIAL    run only this trial of each puzzle
 *   MAPF_ORACLE_VERBOSE  1 prints every puzzle and trial, before it runs too
 * To replay a fault, set the family, seed and trial that it names, and a count of 1.
 */
#include "oracle/trial.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    TRIALS = 8,
    FAULTS_IN_FULL = 5,
    FAULTS_IN_BRIEF = 50,
    COUNT_FOR_FLOORS = 1000, /* A shorter run says nothing about shares. */
};

static const struct {
    const char *name;
    long count;
    long work_limit;
} families[FAMILIES] = {{"classic", 2000, 50000}, {"real-robot", 1000, 20000}};

/* Each of these must be at work in some solved trial, or the puzzles miss their purpose. */
static const mapf_stat techniques[] = {
    MAPF_STAT_BYPASSES,        MAPF_STAT_CARDINAL_SPLITS,  MAPF_STAT_TARGET_SPLITS,
    MAPF_STAT_CORRIDOR_SPLITS, MAPF_STAT_RECTANGLE_SPLITS, MAPF_STAT_WDG_PAIRS_SOLVED,
    MAPF_STAT_FLEX_USED,       MAPF_STAT_WARM_PATHS,
};

typedef struct share {
    long solvable;
    long solved;
} share;

typedef struct campaign {
    family kind;
    long work_limit;
    long only_trial;
    bool verbose;
    long unsolvable;
    long unknown;
    long faults;
    share shares[2][FEATURE_COMBINATIONS];  /* by algorithm */
    share mixes[2][REAL_RULES][REAL_RULES]; /* by algorithm and any two rules */
    long plans;
    long plans_with_discs;
    long uses[COUNT_OF(techniques)];
} campaign;

static void print_subject(const subject *given)
{
    print_puzzle(&given->problem);
    if (given->optimum >= 0) {
        printf("  oracle: optimum %d\n", given->optimum);
        print_schedule(&given->problem, &given->best);
    } else {
        printf("  oracle: %s\n", given->optimum == UNSOLVABLE ? "unsolvable" : "unknown");
    }
}

static void count_in(share *part, bool solved)
{
    part->solvable++;
    part->solved += solved;
}

static void tally(campaign *run, const trial *attempt, const mapf_result *result)
{
    const puzzle *problem = &attempt->given->problem;
    int rules = puzzle_real_rules(problem);
    run->plans += mapf_result_plan(result) != NULL;
    run->plans_with_discs += mapf_result_plan(result) && rules & HAS_DISCS;
    if (attempt->given->optimum < 0) {
        return;
    }
    int algorithm = (int)mapf_config_get(attempt->config, MAPF_OPTION_ALGORITHM);
    bool solved = mapf_result_outcome(result) == MAPF_OUTCOME_SOLVED;
    count_in(&run->shares[algorithm][puzzle_features(problem)], solved);
    for (int one = 0; one < REAL_RULES; one++) {
        for (int two = 0; two < REAL_RULES; two++) {
            if (rules >> one & rules >> two & 1) {
                count_in(&run->mixes[algorithm][one][two], solved);
            }
        }
    }
    for (size_t i = 0; i < COUNT_OF(techniques) && solved; i++) {
        run->uses[i] += mapf_result_stat(result, techniques[i]) > 0;
    }
}

static void report_fault(campaign *run, long seed, int number, const char *fault)
{
    if (++run->faults <= FAULTS_IN_BRIEF) {
        printf("FAULT in family %d at seed %ld, trial %d: %s\n", (int)run->kind, seed, number,
               fault);
    }
}

static void run_trial(campaign *run, trial *attempt, long seed, int number,
                      const mapf_allocator *allocator)
{
    if (run->verbose) {
        printf("seed %ld, trial %d\n", seed, number);
        print_trial(attempt, NULL);
    }
    (void)fflush(stdout);
    mapf_result *result = NULL;
    mapf_error error;
    const char *fault = trial_run(attempt, allocator, &result, &error);
    tally(run, attempt, result);
    if (fault) {
        report_fault(run, seed, number, fault);
    }
    if (run->verbose) {
        print_trial(attempt, result);
    } else if (fault && run->faults <= FAULTS_IN_FULL) {
        print_subject(attempt->given);
        print_trial(attempt, result);
    }
    mapf_result_free(result);
}

/* Returns its optimum. */
static int run_puzzle(campaign *run, long seed)
{
    dice random = {(uint64_t)seed};
    subject given = {.problem = generate_of(run->kind, &random)};
    given.optimum = find_optimum(&given.problem, true, &given.best);
    run->unsolvable += given.optimum == UNSOLVABLE;
    run->unknown += given.optimum == UNKNOWN;
    if (run->verbose) {
        print_subject(&given);
    }
    for (int number = 0; number < TRIALS; number++) {
        test_allocator memory;
        test_allocator_init(&memory);
        trial attempt;
        trial_begin(&attempt, &given, number, &random, (double)run->work_limit);
        if (run->only_trial < 0 || run->only_trial == number) {
            run_trial(run, &attempt, seed, number, &memory.host);
        }
        trial_end(&attempt);
        if (memory.bytes != 0) {
            report_fault(run, seed, number, "memory leaked");
        }
    }
    return given.optimum;
}

static share total_share(const campaign *run, mapf_algorithm algorithm)
{
    share total = {0, 0};
    for (int features = 0; features < FEATURE_COMBINATIONS; features++) {
        total.solvable += run->shares[algorithm][features].solvable;
        total.solved += run->shares[algorithm][features].solved;
    }
    return total;
}

static void print_summary(const campaign *run, long count)
{
    share by_auto = total_share(run, MAPF_ALGORITHM_AUTO);
    share by_eecbs = total_share(run, MAPF_ALGORITHM_EECBS);
    printf("%ld %s puzzles (%ld unsolvable, %ld beyond the oracle), %ld faults\n", count,
           families[run->kind].name, run->unsolvable, run->unknown, run->faults);
    printf("plans checked: %ld, %ld of them with discs\n", run->plans, run->plans_with_discs);
    printf("solvable trials solved: auto %ld of %ld, eecbs %ld of %ld\nsolved trials with:",
           by_auto.solved, by_auto.solvable, by_eecbs.solved, by_eecbs.solvable);
    for (size_t i = 0; i < COUNT_OF(techniques); i++) {
        printf(" %s %ld", mapf_stat_name(techniques[i]), run->uses[i]);
    }
    printf("\n");
    (void)fflush(stdout);
}

static void assert_every_mix_is_solved(const campaign *run, int algorithm)
{
    for (int one = 0; one < REAL_RULES; one++) {
        for (int two = one; two < REAL_RULES; two++) {
            share part = run->mixes[algorithm][one][two];
            ck_assert_msg(part.solved > part.solvable / 2,
                          "algorithm %d solved %ld of %ld with rules %d and %d", algorithm,
                          part.solved, part.solvable, one, two);
        }
    }
}

/* A solver that always ran into its limit would never break the promise either. */
static void assert_floors(const campaign *run, long count)
{
    ck_assert_int_le(run->unknown, count / 100);
    for (int algorithm = MAPF_ALGORITHM_AUTO; algorithm <= MAPF_ALGORITHM_EECBS; algorithm++) {
        share total = total_share(run, (mapf_algorithm)algorithm);
        ck_assert_int_ge(total.solved, total.solvable * 4 / 5);
        for (int features = 0; features < FEATURE_COMBINATIONS; features++) {
            share part = run->shares[algorithm][features];
            ck_assert_msg(part.solved > part.solvable / 2,
                          "algorithm %d solved %ld of %ld with features %d", algorithm, part.solved,
                          part.solvable, features);
        }
        if (run->kind == REAL) {
            assert_every_mix_is_solved(run, algorithm);
        }
    }
    for (size_t i = 0; i < COUNT_OF(techniques); i++) {
        bool needs_classic_moves = techniques[i] == MAPF_STAT_CORRIDOR_SPLITS ||
                                   techniques[i] == MAPF_STAT_RECTANGLE_SPLITS;
        ck_assert_msg(run->uses[i] > 0 || (run->kind == REAL && needs_classic_moves),
                      "no trial had %s", mapf_stat_name(techniques[i]));
    }
}

START_TEST(the_promise_holds)
{
    campaign run = {
        .kind = (family)_i,
        .work_limit = setting("MAPF_ORACLE_WORK", families[_i].work_limit),
        .only_trial = setting("MAPF_ORACLE_TRIAL", -1),
        .verbose = setting("MAPF_ORACLE_VERBOSE", 0) != 0,
    };
    long first = setting("MAPF_ORACLE_SEED", 0);
    long count = setting("MAPF_ORACLE_COUNT", families[_i].count);
    for (long seed = first; seed < first + count; seed++) {
        run_puzzle(&run, seed);
    }
    print_summary(&run, count);
    ck_assert_int_eq(run.faults, 0);
    if (count >= COUNT_FOR_FLOORS && run.only_trial < 0) {
        assert_floors(&run, count);
    }
}
END_TEST

/* Two discs that hold dozens of places each, and must be delayed by 53 steps. */
START_TEST(a_puzzle_of_many_places_and_poses_is_settled)
{
    campaign run = {.kind = REAL, .work_limit = families[REAL].work_limit, .only_trial = -1};
    ck_assert_int_eq(run_puzzle(&run, 6003666), 113);
    ck_assert_int_eq(run.faults, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_set_timeout(tests, 0); /* Every solve has a work limit, and a run may be of any length. */
    for (int kind = 0; kind < FAMILIES; kind++) {
        if (setting("MAPF_ORACLE_FAMILY", kind) == kind) {
            tcase_add_loop_test(tests, the_promise_holds, kind, kind + 1);
        }
    }
    if (!getenv("MAPF_ORACLE_SEED")) {
        tcase_add_test(tests, a_puzzle_of_many_places_and_poses_is_settled);
    }
}
