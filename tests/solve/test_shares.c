/* How the default solver divides its work between the plan and the bound. */
#include "solve/shares.h"
#include "support/support.h"

enum { TURNS = 20000, TURN_WORK = 1000 };

/* A plan short of w, after the root's bound. Only `gainer`, which may be no task, gains. */
static mf_shares take_turns_at(double gap, mf_task gainer, mf_price_prospect prices)
{
    const mf_situation situation = {.has_plan = true,
                                    .can_improve = true,
                                    .has_root_bound = true,
                                    .gap = gap,
                                    .prices = prices,
                                    .threads = 1};
    mf_shares shares = {0};
    for (int turn = 0; turn < TURNS; turn++) {
        mf_task task = mf_shares_next(&shares, &situation);
        mf_shares_charge(&shares, task, TURN_WORK);
        mf_shares_credit(&shares, task, task == gainer ? 1 : 0);
    }
    return shares;
}

static mf_shares take_turns_with(mf_task gainer, mf_price_prospect prices)
{
    return take_turns_at(1e9, gainer, prices);
}

static mf_shares take_turns(mf_task gainer)
{
    return take_turns_with(gainer, (mf_price_prospect){0});
}

static double over_the_plans(const mf_shares *shares, mf_task task)
{
    return shares->accounts[task].work / shares->accounts[MF_TASK_IMPROVE].work;
}

START_TEST(while_the_plan_gains_the_trees_keep_an_eighth)
{
    mf_shares shares = take_turns(MF_TASK_IMPROVE);
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_BOUND), 1.0 / 8, 0.01);
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_SEEK), 1.0 / 8, 0.01);
}
END_TEST

START_TEST(while_the_bound_gains_the_plan_keeps_an_eighth)
{
    mf_shares shares = take_turns(MF_TASK_BOUND);
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_BOUND), 8, 0.5);
}
END_TEST

START_TEST(while_neither_gains_they_share_alike)
{
    mf_shares shares = take_turns(MF_TASK_COUNT);
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_BOUND), 1, 0.1);
}
END_TEST

START_TEST(prices_get_work_as_far_as_they_gain)
{
    mf_shares shares = take_turns_with(MF_TASK_PRICE, (mf_price_prospect){.is_open = true});
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_PRICE), 8, 0.5);
    shares = take_turns_with(MF_TASK_IMPROVE, (mf_price_prospect){.is_open = true});
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_PRICE), 1.0 / 64, 0.005);
}
END_TEST

START_TEST(trees_make_way_for_prices_that_gain)
{
    mf_shares shares = take_turns_with(MF_TASK_PRICE, (mf_price_prospect){.is_open = true});
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_BOUND), 1.0 / 32, 0.005);
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_SEEK), 1.0 / 32, 0.005);
}
END_TEST

START_TEST(with_w_in_sight_prices_go_on_only_if_they_are_in_front)
{
    mf_price_prospect prices = {.is_open = true};
    mf_shares shares = take_turns_at(0, MF_TASK_PRICE, prices);
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_PRICE), 1.0 / 64, 0.005);
    prices.is_in_front = true;
    shares = take_turns_at(0, MF_TASK_PRICE, prices);
    ck_assert_double_eq_tol(over_the_plans(&shares, MF_TASK_PRICE), 8, 0.5);
}
END_TEST

START_TEST(prices_with_no_room_and_groups_short_of_optimality_get_none)
{
    mf_shares shares = take_turns(MF_TASK_PRICE);
    ck_assert_double_eq(over_the_plans(&shares, MF_TASK_PRICE), 0);
    ck_assert_double_eq(over_the_plans(&shares, MF_TASK_GROUP), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, while_the_plan_gains_the_trees_keep_an_eighth);
    tcase_add_test(tests, while_the_bound_gains_the_plan_keeps_an_eighth);
    tcase_add_test(tests, while_neither_gains_they_share_alike);
    tcase_add_test(tests, prices_get_work_as_far_as_they_gain);
    tcase_add_test(tests, trees_make_way_for_prices_that_gain);
    tcase_add_test(tests, with_w_in_sight_prices_go_on_only_if_they_are_in_front);
    tcase_add_test(tests, prices_with_no_room_and_groups_short_of_optimality_get_none);
}
