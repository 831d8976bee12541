/*
 * The sweep by segments against the sweep by vertices. The oracle vouches for both, but its grids
 * are narrower than one segment.
 */
#include "oracle/generate.h"
#include "price/grid.h"
#include "price/prices.h"
#include "solve/prepared.h"
#include "support/support.h"

#define ENSURE(condition) ((condition) ? (void)0 : ck_abort_msg("%s is false", #condition))

/* Three strips of two bands, with the agents packed round a place where four bands meet. */
enum { WIDTH = 37, HEIGHT = 72, LEFT = 10, TOP = 59, SIDE = 11, AGENTS = 45 };
enum { RULE_SETS = 4, ROUNDS = 14, AMPLE_BYTES = 1 << 28 };

static mf_scope scope;
static dice chance;

/* Pillars leave all other cells joined. */
static mapf_graph *floor_with_pillars(void)
{
    uint8_t blocked[WIDTH * HEIGHT] = {0};
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        blocked[i] = i % WIDTH % 2 && i / WIDTH % 2 && !one_in(&chance, 4);
    }
    mapf_graph *graph = NULL;
    ASSERT_OK(mapf_graph_create_grid(WIDTH, HEIGHT, blocked, NULL, &graph, NULL));
    return graph;
}

static mapf_vertex take_vertex(const mapf_graph *graph, bool *taken, bool anywhere)
{
    for (;;) {
        int x = anywhere ? roll(&chance, 0, WIDTH - 1) : LEFT + roll(&chance, 0, SIDE - 1);
        int y = anywhere ? roll(&chance, 0, HEIGHT - 1) : TOP + roll(&chance, 0, SIDE - 1);
        mapf_vertex vertex = graph->vertex_at[y * WIDTH + x];
        if (vertex != MAPF_NO_VERTEX && !taken[vertex]) {
            taken[vertex] = true;
            return vertex;
        }
    }
}

static mapf_instance *crowd(unsigned rules)
{
    mapf_graph *graph = floor_with_pillars();
    mapf_instance *instance = NULL;
    ASSERT_OK(mapf_instance_create(graph, &instance, NULL));
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
    bool starts[WIDTH * HEIGHT] = {0};
    bool goals[WIDTH * HEIGHT] = {0};
    for (int agent = 0; agent < AGENTS; agent++) {
        mapf_vertex start = take_vertex(graph, starts, agent % 5 == 0);
        mapf_vertex goal = take_vertex(graph, goals, agent % 5 == 1);
        ASSERT_OK(mapf_instance_add_agent(instance, start, goal, NULL));
    }
    mapf_graph_free(graph);
    return instance;
}

/* What the master would reckon for the path that `sweep` has found. */
static int64_t cost_of_column(mf_prices *prices, mf_sweep *sweep, bool *pays_a_fee)
{
    mf_column column = {0};
    mf_sweep_trace(sweep);
    mf_column_fill(&column, &prices->cliques, &sweep->trail);
    const uint32_t *price = prices->tariff.prices.items;
    int64_t cost = (int64_t)column.finish * MF_STEP_PRICE;
    for (size_t row = 0; row < prices->master.rows.count; row++) {
        for (size_t i = 0; i < column.claims.count; i++) {
            cost +=
                column.claims.items[i] == prices->master.rows.items[row].clique ? price[row] : 0;
        }
    }
    const mf_terms *terms = &prices->picker.terms[sweep->agent];
    for (size_t i = 0; i < terms->count; i++) {
        mf_term term = terms->items[i];
        bool is_fee = term.parker != MF_NO_AGENT;
        bool is_due = is_fee ? mf_last_visit(&column.visits, term.parker) >= term.time
                             : column.finish <= term.time;
        cost += is_due ? price[term.row] : 0;
        *pays_a_fee |= is_fee && is_due && price[term.row] > 0;
    }
    return cost;
}

/* Returns whether its best path pays a fee. */
static bool compare_sweeps(mf_prices *prices, mf_sweep *plain, uint32_t agent)
{
    mf_sweep *sweep = &prices->own.sweep;
    const mf_terms *terms = &prices->picker.terms[agent];
    int64_t ceiling = (int64_t)plain->problem->least_costs[agent] * MF_STEP_PRICE +
                      roll(&chance, 0, 24 * MF_STEP_PRICE);
    int64_t least = mf_sweep_run(plain, agent, terms, ceiling);

    size_t max_states = sweep->max_states;
    sweep->max_states = (size_t)roll(&chance, 0, 100);
    ENSURE(mf_sweep_run(sweep, agent, terms, ceiling) <= least);
    sweep->max_states = max_states;

    bool has_avx2 = sweep->grid->has_avx2;
    sweep->grid->has_avx2 &= one_in(&chance, 2);
    ENSURE(mf_sweep_run(sweep, agent, terms, ceiling) == least);
    sweep->grid->has_avx2 = has_avx2;

    bool pays_a_fee = false;
    ENSURE((sweep->best_time == MF_NEVER) == (least == ceiling));
    ENSURE(least == ceiling || cost_of_column(prices, sweep, &pays_a_fee) == least);
    return pays_a_fee;
}

START_TEST(both_sweeps_find_the_same_costs)
{
    chance = (dice){(uint64_t)_i};
    unsigned rules = (unsigned)_i % RULE_SETS;
    mapf_instance *instance = crowd(rules);
    prepared_solve solve;
    prepare_solve(&solve, &scope, instance);
    mf_search *search = solve.setup.search;
    mf_prices *prices = mf_prices_create(&scope, search->problem, &search->bans, AMPLE_BYTES);
    ck_assert_ptr_nonnull(prices->tariff.segments);
    mf_tariff spans;
    mf_sweep plain;
    mf_tariff_init(&spans, &prices->cliques, false);
    mf_sweep_init(&plain, &scope, &spans, &search->bans, AMPLE_BYTES);
    int fee_count = 0;
    for (uint32_t round = 1; round <= ROUNDS; round++) {
        while (prices->rounds < round) {
            mf_prices_step(prices);
        }
        ENSURE(mf_tariff_set(&spans, &prices->master.rows, AMPLE_BYTES));
        for (uint32_t agent = 0; agent < AGENTS; agent++) {
            fee_count += compare_sweeps(prices, &plain, agent);
        }
    }
    ck_assert_int_gt(prices->lower_bound, search->problem->least_cost);
    ck_assert(fee_count > 0 || search->problem->vanish);
    mf_setup_finish(&solve.setup);
    mf_scope_close(&scope);
    mapf_instance_free(instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, both_sweeps_find_the_same_costs, 0,
                        (int)setting("MAPF_ORACLE_COUNT", 2L * RULE_SETS));
}
