/* The known optima of benchmark instances. */
#include "api/fixture.h"

enum { MAP, SCENARIO, AGENTS, OPTIMAL_SOC };

static table_row rows[TABLE_ROWS];

/* Returns the optimum. */
static long read_benchmark(table_row row)
{
    ASSERT_OK(read_instance(shared_path("data/maps"), row[MAP], shared_path("data/scens"),
                            row[SCENARIO], number_in(row[AGENTS])));
    set(MAPF_OPTION_WORK_LIMIT, 5e8);
    return number_in(row[OPTIMAL_SOC]);
}

static void assert_solved_around(table_row row, long optimum)
{
    mapf_outcome outcome = solve();
    ck_assert_msg(
        outcome == MAPF_OUTCOME_SOLVED && bound() <= optimum && optimum <= cost(),
        "%s, %s agents, algorithm %g, flex %g, w %g: %s, bound %ld, cost %ld, optimum %ld",
        row[SCENARIO], row[AGENTS], mapf_config_get(config, MAPF_OPTION_ALGORITHM),
        mapf_config_get(config, MAPF_OPTION_FLEX), mapf_config_get(config, MAPF_OPTION_W),
        mapf_outcome_name(outcome), (long)bound(), (long)cost(), optimum);
}

START_TEST(the_optimum_is_met_at_w_1)
{
    long optimum = read_benchmark(rows[_i]);
    set(MAPF_OPTION_W, 1);
    for (int algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        set(MAPF_OPTION_ALGORITHM, algorithm);
        assert_solved_around(rows[_i], optimum);
        ck_assert_int_eq(cost(), optimum);
    }
}
END_TEST

/* The policies and low levels take turns, so that each meets every map and w. */
START_TEST(no_bound_exceeds_the_optimum)
{
    static const double factors[] = {1.005, 1.02, 1.05, 1.2, 2};
    long optimum = read_benchmark(rows[_i]);
    for (int i = 0; i < (int)COUNT_OF(factors); i++) {
        set(MAPF_OPTION_W, factors[i]);
        set(MAPF_OPTION_FLEX, (_i + i) % (MAPF_FLEX_MFD + 1));
        set(MAPF_OPTION_LOW_LEVEL, (_i + i) % (MAPF_LOW_LEVEL_FASTAR + 1));
        for (int algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
            set(MAPF_OPTION_ALGORITHM, algorithm);
            assert_solved_around(rows[_i], optimum);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    if (have_shared_data("data/optimal.tsv", "the known optima of benchmark instances")) {
        int row_count = read_table(shared_path("data/optimal.tsv"), rows);
        add_fixture(tests);
        tcase_add_loop_test(tests, the_optimum_is_met_at_w_1, 0, row_count);
        tcase_add_loop_test(tests, no_bound_exceeds_the_optimum, 0, row_count);
    }
}
