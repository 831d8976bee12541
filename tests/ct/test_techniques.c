/* Each technique alone, on an instance built for it. */
#include "api/fixture.h"

static const char corridor[] = "a@@@@@b\n"
                               ".......\n"
                               "B@@@@@A\n";

static const char three_crossings[] = "@a@@@c@@@e@\n"
                                      "b.B@d.D@f.F\n"
                                      "@A@@@C@@@E@\n";

static const struct {
    mapf_option option;
    mapf_stat uses;
    double w;
    int64_t cost;
    const char *picture;
} showcases[] = {
    {MAPF_OPTION_TARGET_REASONING, MAPF_STAT_TARGET_SPLITS, 1, 16,
     "a......bA\n"
     "@@@@@@@.@\n"},
    {MAPF_OPTION_CORRIDOR_REASONING, MAPF_STAT_CORRIDOR_SPLITS, 1, 23, corridor},
    {MAPF_OPTION_RECTANGLE_REASONING, MAPF_STAT_RECTANGLE_SPLITS, 1, 17,
     ".b....\n"
     "a.....\n"
     "......\n"
     "......\n"
     ".....A\n"
     "....B.\n"},
    /* The short trip is planned first and parks in the way, but can afford to wait a step. */
    {MAPF_OPTION_BYPASS, MAPF_STAT_BYPASSES, 1.25, 11,
     "@@@@a@@\n"
     "@@@@.@@\n"
     "@@@@.@@\n"
     "@@@@.@@\n"
     "b...A.B\n"},
    /* The wait that a's late, cardinal conflict with c forces also settles those with b. */
    {MAPF_OPTION_PRIORITIZE_CONFLICTS, MAPF_STAT_CARDINAL_SPLITS, 1, 25,
     ".b...@.....c\n"
     "a....@.@@@@@\n"
     ".....@.@@@@@\n"
     ".......A@@@@\n"
     "...B.@C@@@@@\n"},
    {MAPF_OPTION_WDG, MAPF_STAT_WDG_PAIRS_SOLVED, 1, 15, three_crossings},
};

static void start_plainly(const char *picture, double w)
{
    instance = instance_from_picture(picture, &memory.host);
    set(MAPF_OPTION_ALGORITHM, MAPF_ALGORITHM_EECBS);
    set(MAPF_OPTION_W, w);
    for (size_t i = 0; i < COUNT_OF(showcases); i++) {
        set(showcases[i].option, 0);
    }
}

START_TEST(it_fires_and_cuts_expansions)
{
    start_plainly(showcases[_i].picture, showcases[_i].w);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(cost(), showcases[_i].cost);
    ck_assert_double_eq(statistic(showcases[_i].uses), 0);
    double expanded_without = statistic(MAPF_STAT_CT_EXPANDED);

    set(showcases[_i].option, 1);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_int_eq(cost(), showcases[_i].cost);
    ck_assert_double_gt(statistic(showcases[_i].uses), 0);
    ck_assert_double_le(2 * statistic(MAPF_STAT_CT_EXPANDED), expanded_without);
}
END_TEST

START_TEST(wdg_adds_a_step_for_each_crossing_to_the_root)
{
    start_plainly(three_crossings, 1);
    set(MAPF_OPTION_WDG, 1);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_double_eq(statistic(MAPF_STAT_ROOT_LOWER_BOUND), 12);
    ck_assert_double_eq(statistic(MAPF_STAT_ROOT_HEURISTIC_BOUND), 15);
}
END_TEST

static double keep_first_query(void *user, const mapf_flex_query *query)
{
    mapf_flex_query *first = user;
    *first = first->size ? *first : *query;
    return 0;
}

START_TEST(a_policy_is_told_the_terms_of_the_equations)
{
    mapf_flex_query first = {0};
    mapf_flex_policy policy = {sizeof policy, &first, keep_first_query};
    start_plainly(corridor, 1.1);
    set(MAPF_OPTION_CORRIDOR_REASONING, 1);
    ASSERT_OK(mapf_config_set_flex_policy(config, &policy, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    ck_assert_double_eq_tol(first.max_flex, 0.8, 1e-9);
    ck_assert_int_eq(first.agent_lower_bound, 8);
    ck_assert_int_eq(first.agent_conflicts, 1);
    ck_assert_int_eq(first.conflicts, 1);
    ck_assert_int_eq(first.delay, 7);
    ck_assert_int_eq(first.others_cost, 8);
    ck_assert_int_eq(first.others_lower_bound, 8);
    ck_assert_int_eq(first.lower_bound, 16);
    ck_assert_int_eq(first.others_least_bound, 8);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_loop_test(tests, it_fires_and_cuts_expansions, 0, COUNT_OF(showcases));
    tcase_add_test(tests, wdg_adds_a_step_for_each_crossing_to_the_root);
    tcase_add_test(tests, a_policy_is_told_the_terms_of_the_equations);
}
