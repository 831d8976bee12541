/*
 * Instances too large for the oracle, solved in many ways. No bound may exceed any valid plan's
 * cost, so wherever plain CBS finishes, every other way is held to its optimum.
 *
 * MAPF_AGREEMENT_COUNT sets how many instances each set of rules gets, and MAPF_AGREEMENT_SEED the
 * first one's seed.
 */
#include "api/fixture.h"
#include "base/random.h"

#include <stdlib.h>

enum { MIN_SIDE = 6, MAX_SIDE = 12, MIN_AGENTS = 4, MAX_AGENTS = 12, WORK_LIMIT = 60000 };
enum { RULE_SETS = 4, DEFAULT_COUNT = 40 };
enum { OPEN, RUBBLE, ROOMS, MAZE, TERRAINS };

static const struct {
    mapf_option option;
    mapf_stat uses;
} techniques[] = {
    {MAPF_OPTION_BYPASS, MAPF_STAT_BYPASSES},
    {MAPF_OPTION_PRIORITIZE_CONFLICTS, MAPF_STAT_CARDINAL_SPLITS},
    {MAPF_OPTION_TARGET_REASONING, MAPF_STAT_TARGET_SPLITS},
    {MAPF_OPTION_CORRIDOR_REASONING, MAPF_STAT_CORRIDOR_SPLITS},
    {MAPF_OPTION_RECTANGLE_REASONING, MAPF_STAT_RECTANGLE_SPLITS},
    {MAPF_OPTION_WDG, MAPF_STAT_WDG_PAIRS_SOLVED},
};
enum { TECHNIQUES = COUNT_OF(techniques), ALL_TECHNIQUES = (1 << TECHNIQUES) - 1 };

static mf_random dice;

static uint32_t roll(size_t count)
{
    return mf_random_below(&dice, count);
}

static bool is_blocked(uint32_t terrain, uint32_t x, uint32_t y)
{
    switch (terrain) {
    case RUBBLE:
        return roll(7) == 0;
    case ROOMS:
        return (x % 4 == 3 && y % 4 != 1) || (y % 4 == 3 && x % 4 != 1);
    case MAZE:
        return (x % 2 && y % 2) || ((x % 2 || y % 2) && roll(7) == 0);
    default:
        return false;
    }
}

static mapf_graph *draw_grid(void)
{
    uint32_t width = MIN_SIDE + roll(MAX_SIDE - MIN_SIDE + 1);
    uint32_t height = MIN_SIDE + roll(MAX_SIDE - MIN_SIDE + 1);
    uint32_t terrain = roll(TERRAINS);
    uint8_t blocked[MAX_SIDE * MAX_SIDE];
    for (uint32_t cell = 0; cell < width * height; cell++) {
        blocked[cell] = is_blocked(terrain, cell % width, cell / width);
    }
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(width, height, blocked, &memory.host, &grid, NULL));
    return grid;
}

static void draw_instance(unsigned rules)
{
    mapf_graph *grid = draw_grid();
    size_t size = mapf_graph_vertex_count(grid);
    mapf_instance_free(instance);
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    mapf_graph_free(grid);
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));

    mapf_vertex starts[MAX_SIDE * MAX_SIDE] = {0};
    mapf_vertex goals[MAX_SIDE * MAX_SIDE] = {0};
    for (mapf_vertex vertex = 0; vertex < size; vertex++) {
        starts[vertex] = goals[vertex] = vertex;
    }
    mf_random_shuffle(&dice, starts, size);
    mf_random_shuffle(&dice, goals, size);
    uint32_t agents = MIN_AGENTS + roll(MAX_AGENTS - MIN_AGENTS + 1);
    for (uint32_t agent = 0; agent < agents && agent < size; agent++) {
        ASSERT_OK(mapf_instance_add_agent(instance, starts[agent], goals[agent], NULL));
    }
    for (uint32_t closures = roll(2) ? 0 : roll(12); closures > 0; closures--) {
        mapf_vertex vertex = roll(size);
        uint32_t first = 1 + roll(12);
        ASSERT_OK(mapf_instance_close_vertex(instance, vertex, first, first + roll(6), NULL));
    }
}

/* What the solves of one instance have shown. An instance with no plan has a bound of INT64_MAX. */
typedef struct evidence {
    long seed;
    int64_t bound;
    int64_t cost;
} evidence;

static unsigned techniques_used;

static mapf_outcome solve_with(evidence *known, mapf_algorithm algorithm, double w, unsigned on)
{
    set(MAPF_OPTION_ALGORITHM, algorithm);
    set(MAPF_OPTION_W, w);
    for (unsigned i = 0; i < TECHNIQUES; i++) {
        set(techniques[i].option, on >> i & 1);
    }
    mapf_outcome outcome = solve();
    int64_t proved = outcome == MAPF_OUTCOME_UNSOLVABLE ? INT64_MAX : bound();
    known->bound = proved > known->bound ? proved : known->bound;
    known->cost = mapf_result_plan(result) && cost() < known->cost ? cost() : known->cost;
    ck_assert_msg(known->bound <= known->cost,
                  "seed %ld: bound %lld, cost %lld after algorithm %d, w %g, techniques %#x",
                  known->seed, (long long)known->bound, (long long)known->cost, algorithm, w, on);
    for (unsigned i = 0; i < TECHNIQUES; i++) {
        techniques_used |= statistic(techniques[i].uses) > 0 ? 1U << i : 0;
    }
    return outcome;
}

/* Returns whether plain CBS found the optimum. */
static bool cross_check(long seed, unsigned rules)
{
    static const double factors[] = {1, 1.01, 1.05, 1.2, 2};
    evidence known = {seed, 0, INT64_MAX};
    dice.state = (uint64_t)seed * RULE_SETS + rules;
    draw_instance(rules);
    set(MAPF_OPTION_FLEX, MAPF_FLEX_NONE);
    set(MAPF_OPTION_LOW_LEVEL, MAPF_LOW_LEVEL_FOCAL);
    bool has_optimum = solve_with(&known, MAPF_ALGORITHM_EECBS, 1, 0) == MAPF_OUTCOME_SOLVED;
    for (unsigned i = 0; i < TECHNIQUES; i++) {
        solve_with(&known, MAPF_ALGORITHM_EECBS, 1, 1U << i);
    }
    solve_with(&known, MAPF_ALGORITHM_EECBS, 1, ALL_TECHNIQUES);
    solve_with(&known, MAPF_ALGORITHM_AUTO, 1, ALL_TECHNIQUES);
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        set(MAPF_OPTION_FLEX, roll(MAPF_FLEX_MFD + 1));
        set(MAPF_OPTION_LOW_LEVEL, roll(2));
        unsigned on = roll(2) ? ALL_TECHNIQUES : roll(ALL_TECHNIQUES);
        solve_with(&known, MAPF_ALGORITHM_EECBS, factors[i], on);
    }
    return has_optimum;
}

START_TEST(no_bound_exceeds_any_plan)
{
    long first = setting("MAPF_AGREEMENT_SEED", 0);
    long count = setting("MAPF_AGREEMENT_COUNT", DEFAULT_COUNT);
    long optima = 0;
    set(MAPF_OPTION_WORK_LIMIT, WORK_LIMIT);
    for (long seed = first; seed < first + count; seed++) {
        optima += cross_check(seed, (unsigned)_i);
    }
    if (count >= DEFAULT_COUNT) {
        ck_assert_int_ge(optima, count / 3);
        ck_assert(_i & MAPF_RULE_VANISH_AT_GOAL || techniques_used == ALL_TECHNIQUES);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_loop_test(tests, no_bound_exceeds_any_plan, 0, RULE_SETS);
}
