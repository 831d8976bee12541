/* The equations of Chan, Phan, Li and Koenig (SoCS 2025), on one worked example. */
#include "flex/grant.h"
#include "support/support.h"

#include <math.h>

static const mf_millionths w = 1100000;

/* Delta_max = 1.1 * 200 - 208 = 12, and rho = 2 / 8. Equation (12) is 263 + Delta <= 1.1 * LB. */
static const mapf_flex_query example = {
    .agent_lower_bound = 50,
    .agent_conflicts = 2,
    .conflicts = 8,
    .delay = 4,
    .others_cost = 208,
    .others_lower_bound = 200,
    .lower_bound = 250,
    .others_least_bound = 200,
};

static mf_millionths granted(mapf_flex flex, mapf_flex_query query)
{
    return mf_grant_flex(mapf_flex_builtin(flex), w, query).flex;
}

START_TEST(none_gives_nothing_and_gfd_all)
{
    ck_assert_int_eq(granted(MAPF_FLEX_NONE, example), 0);
    ck_assert_int_eq(granted(MAPF_FLEX_GFD, example), 12 * MF_ONE);
}
END_TEST

START_TEST(cfd_gives_the_share_of_the_conflicts)
{
    mapf_flex_query query = example;
    ck_assert_int_eq(granted(MAPF_FLEX_CFD, query), 3 * MF_ONE);
    query.agent_conflicts = query.conflicts;
    ck_assert_int_eq(granted(MAPF_FLEX_CFD, query), 12 * MF_ONE);
    query.agent_conflicts = query.conflicts = 0;
    ck_assert_int_eq(granted(MAPF_FLEX_CFD, query), 0);
}
END_TEST

START_TEST(dfd_gives_the_delay_and_a_share_of_the_rest)
{
    mapf_flex_query query = example;
    ck_assert_int_eq(granted(MAPF_FLEX_DFD, query), 6 * MF_ONE); /* 4 + (12 - 4) / 4 */
    query.delay = 0;
    ck_assert_int_eq(granted(MAPF_FLEX_DFD, query), 3 * MF_ONE);
    query.delay = 20;
    ck_assert_int_eq(granted(MAPF_FLEX_DFD, query), 12 * MF_ONE);
}
END_TEST

static const struct {
    int64_t lower_bound;
    int64_t others_least_bound;
    mf_millionths flex;
} mfd_branches[] = {
    {245, 195, 6 * MF_ONE}, /* DFD: 269 <= 269.5 */
    {244, 194, 3 * MF_ONE}, /* CFD: 269 > 268.4, but 266 is not */
    {242, 192, 3 * MF_ONE}, /* still CFD: 266 <= 266.2 */
    {241, 191, 525000},     /* 266 > 265.1, so by Equation (15): (210.1 - 208) / 4 */
    {241, 200, 0},          /* Equation (13) fails: 200 is not below 200 */
    {241, 189, 0},          /* Equation (14) fails: 208 is not below 207.9 */
};

START_TEST(mfd_takes_the_first_that_stays_globally_bounded)
{
    mapf_flex_query query = example;
    query.lower_bound = mfd_branches[_i].lower_bound;
    query.others_least_bound = mfd_branches[_i].others_least_bound;
    ck_assert_int_eq(granted(MAPF_FLEX_MFD, query), mfd_branches[_i].flex);
}
END_TEST

START_TEST(mfd_accepts_equality_that_doubles_would_miss)
{
    mapf_flex_query query = example;
    query.lower_bound = 150;
    query.others_cost = 105;
    query.agent_conflicts = 0;
    query.delay = 10; /* 57.5 + 10 + 105 = 1.15 * 150 */
    ck_assert_int_eq(mf_grant_flex(mapf_flex_builtin(MAPF_FLEX_MFD), 1150000, query).flex,
                     10 * MF_ONE);
}
END_TEST

START_TEST(every_policy_repays_what_the_others_overspent)
{
    mapf_flex_query query = example;
    query.others_cost = 223;
    ck_assert_int_eq(granted((mapf_flex)_i, query), -3 * MF_ONE);
}
END_TEST

static double answer(void *user, const mapf_flex_query *query)
{
    ck_assert_uint_eq(query->size, sizeof *query);
    ck_assert_double_eq_tol(query->w, 1.1, 1e-12);
    ck_assert_double_eq(query->max_flex, 12);
    return *(const double *)user;
}

START_TEST(any_answer_is_clamped)
{
    struct {
        double asked;
        mf_millionths flex;
    } cases[] = {{2.5, 2500000}, {12.000001, 12 * MF_ONE}, {1e300, 12 * MF_ONE},
                 {-1, 0},        {INFINITY, 12 * MF_ONE},  {-INFINITY, 0},
                 {NAN, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        mapf_flex_policy policy = {sizeof policy, &cases[i].asked, answer};
        mf_grant grant = mf_grant_flex(&policy, w, example);
        ck_assert_int_eq(grant.flex, cases[i].flex);
        ck_assert_int_eq(grant.max_flex, 12 * MF_ONE);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, none_gives_nothing_and_gfd_all);
    tcase_add_test(tests, cfd_gives_the_share_of_the_conflicts);
    tcase_add_test(tests, dfd_gives_the_delay_and_a_share_of_the_rest);
    tcase_add_loop_test(tests, mfd_takes_the_first_that_stays_globally_bounded, 0,
                        COUNT_OF(mfd_branches));
    tcase_add_test(tests, mfd_accepts_equality_that_doubles_would_miss);
    tcase_add_loop_test(tests, every_policy_repays_what_the_others_overspent, 0, MAPF_FLEX_MFD + 1);
    tcase_add_test(tests, any_answer_is_clamped);
}
