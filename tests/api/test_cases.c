/* The small inputs of tests/cases, of the kinds that break other solvers. */
#include "api/fixture.h"

#include <string.h>

enum { NAME, AGENTS, OUTCOME, OPTIMAL_SOC, FEWEST_MOVES, WHY };

static table_row rows[TABLE_ROWS];

static mapf_status read_case(table_row row)
{
    test_path folder = source_path("tests/cases");
    return read_instance(folder, row[NAME], folder, row[NAME], number_in(row[AGENTS]));
}

static long count_moves(const mapf_plan *plan)
{
    long moves = 0;
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        for (uint32_t step = 0; step < mapf_plan_makespan(plan); step++) {
            moves += mapf_plan_vertex(plan, agent, step) != mapf_plan_vertex(plan, agent, step + 1);
        }
    }
    return moves;
}

/* The message names the cell that the table's explanation does. */
static void assert_refused(table_row row, mapf_status status)
{
    const char *cell = strstr(row[WHY], "x=");
    ck_assert_ptr_nonnull(cell);
    char name[sizeof "x=0 y=0"] = "";
    memcpy(name, cell, sizeof name - 1);
    ck_assert_int_ne(status, MAPF_OK);
    ck_assert_msg(strstr(error.message, name), "\"%s\" lacks %s", error.message, name);
}

static void assert_optimal(table_row row)
{
    ck_assert_msg(solve() == MAPF_OUTCOME_SOLVED, "%s: %s", row[NAME], mapf_result_reason(result));
    ck_assert_int_eq(cost(), number_in(row[OPTIMAL_SOC]));
}

START_TEST(auto_settles_the_case)
{
    char(*row)[TABLE_FIELD] = rows[_i];
    mapf_status status = read_case(row);
    set(MAPF_OPTION_W, 1);
    set(MAPF_OPTION_WORK_LIMIT, 5e6);
    if (strcmp(row[OUTCOME], "invalid") == 0) {
        assert_refused(row, status);
    } else if (strcmp(row[OUTCOME], "unsolvable") == 0) {
        ck_assert_int_eq(solve(), MAPF_OUTCOME_UNSOLVABLE);
    } else {
        assert_optimal(row);
        ck_assert_int_eq(count_moves(mapf_result_plan(result)), number_in(row[FEWEST_MOVES]));
    }
}
END_TEST

/* Alone, the tree cannot prove that agents never pass, and may be slow to find a far bay. */
START_TEST(eecbs_is_right_or_runs_into_its_limit)
{
    char(*row)[TABLE_FIELD] = rows[_i];
    mapf_status status = read_case(row);
    set(MAPF_OPTION_ALGORITHM, MAPF_ALGORITHM_EECBS);
    set(MAPF_OPTION_W, 1);
    set(MAPF_OPTION_WORK_LIMIT, 2e6);
    if (strcmp(row[OUTCOME], "invalid") == 0) {
        assert_refused(row, status);
    } else if (strcmp(row[OUTCOME], "unsolvable") == 0) {
        mapf_outcome outcome = solve();
        ck_assert(outcome == MAPF_OUTCOME_UNSOLVABLE || outcome == MAPF_OUTCOME_LIMIT);
    } else if (strcmp(row[NAME], "far_bay") == 0 && solve() == MAPF_OUTCOME_LIMIT) {
        ck_assert_int_le(bound(), number_in(row[OPTIMAL_SOC]));
    } else {
        assert_optimal(row);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    int row_count = read_table(source_path("tests/cases/expected.tsv"), rows);
    add_fixture(tests);
    tcase_add_loop_test(tests, auto_settles_the_case, 0, row_count);
    tcase_add_loop_test(tests, eecbs_is_right_or_runs_into_its_limit, 0, row_count);
}
