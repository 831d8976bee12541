/* The three lists against a full rebuild, and the estimate that orders them. */
#include "ees/estimate.h"
#include "ees/lists.h"
#include "lowlevel/rig.h"

#include <math.h>

enum { NODES = 3000, MOST_LISTED = 30 };

static mf_listing listed[MOST_LISTED];
static size_t count;

/* Checks each list's top by a look at every node, and returns the least estimate. */
static double check_tops(mf_lists *lists)
{
    int64_t bound = INT64_MAX;
    double estimate = INFINITY;
    for (size_t i = 0; i < count; i++) {
        bound = MF_MIN(bound, listed[i].node->bound);
        estimate = MF_MIN(estimate, listed[i].estimate);
    }
    uint32_t conflicts = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        if (listed[i].estimate <= lists->w * estimate) {
            conflicts = MF_MIN(conflicts, listed[i].node->conflicts);
        }
    }
    ENSURE(mf_lists_top_of_cleanup(lists)->node->bound == bound);
    ENSURE(mf_lists_top_of_open(lists)->estimate == estimate);
    const mf_listing *top = mf_lists_top_of_focal(lists);
    ENSURE(top->node->conflicts == conflicts && top->estimate <= lists->w * estimate);
    return estimate;
}

static void take_a_top(mf_lists *lists)
{
    mf_listing *(*const tops[])(mf_lists *) = {mf_lists_top_of_cleanup, mf_lists_top_of_open,
                                               mf_lists_top_of_focal};
    const mf_node *node = mf_lists_take(tops[roll(COUNT_OF(tops))](lists));
    size_t at = 0;
    while (at < count && listed[at].node != node) {
        at++;
    }
    ENSURE(at < count);
    listed[at] = listed[--count];
}

START_TEST(the_tops_match_a_rebuild_as_the_least_estimate_moves_both_ways)
{
    static const double factors[] = {1, 1.125, 1.5};
    mf_lists lists = {.scope = &scope, .w = factors[_i]};
    mf_node *nodes = MF_NEW(&scope, mf_node, NODES);
    int rises = 0;
    int falls = 0;
    double before = 0;
    for (mf_node *node = nodes; node < nodes + NODES; node++) {
        node->bound = 100 + roll(50);
        node->conflicts = roll(40);
        listed[count++] = (mf_listing){node, (double)node->bound + roll(200) / 2.0};
        mf_lists_add(&lists, node, listed[count - 1].estimate);
        double least = check_tops(&lists);
        rises += least > before;
        falls += least < before;
        before = least;
        while (count == MOST_LISTED || (count > 1 && roll(2))) {
            take_a_top(&lists);
            check_tops(&lists);
        }
    }
    ck_assert_int_gt(MF_MIN(rises, falls), NODES / 20);
    while (count) {
        take_a_top(&lists);
    }
    ck_assert_ptr_null(mf_lists_top_of_cleanup(&lists));
    ck_assert_ptr_null(mf_lists_top_of_open(&lists));
    ck_assert_ptr_null(mf_lists_top_of_focal(&lists));
}
END_TEST

static const mf_node parent = {.cost = 100, .bound = 95, .conflicts = 6};

START_TEST(the_estimate_follows_the_mean_errors)
{
    mf_estimator estimator = {0};
    ck_assert_double_eq(mf_estimate(&estimator, &parent), 100);
    mf_estimator_learn(&estimator, &parent, &(mf_node){.cost = 103, .conflicts = 5});
    ck_assert_double_eq(mf_estimate(&estimator, &parent), 118); /* e_c = 3, e_d = 0 */
    mf_estimator_learn(&estimator, &parent, &(mf_node){.cost = 101, .conflicts = 6});
    ck_assert_double_eq(mf_estimate(&estimator, &parent), 124); /* e_c = 2, e_d = 1/2 */
    ck_assert_double_eq(mf_estimate(&estimator, &(mf_node){.cost = 100}), 100);
}
END_TEST

START_TEST(the_estimate_is_large_but_finite_if_splits_add_conflicts)
{
    mf_estimator estimator = {0};
    mf_estimator_learn(&estimator, &parent, &(mf_node){.cost = 101, .conflicts = 6 + (uint32_t)_i});
    ck_assert_double_finite(mf_estimate(&estimator, &parent));
    ck_assert_double_gt(mf_estimate(&estimator, &parent), 1000);
}
END_TEST

START_TEST(the_estimate_is_never_below_the_bound)
{
    mf_estimator estimator = {0};
    mf_estimator_learn(&estimator, &parent, &(mf_node){.cost = 90, .conflicts = 5});
    ck_assert_double_eq(mf_estimate(&estimator, &parent), 95);
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_loop_test(tests, the_tops_match_a_rebuild_as_the_least_estimate_moves_both_ways, 0,
                        3);
    tcase_add_test(tests, the_estimate_follows_the_mean_errors);
    tcase_add_loop_test(tests, the_estimate_is_large_but_finite_if_splits_add_conflicts, 0, 2);
    tcase_add_test(tests, the_estimate_is_never_below_the_bound);
}
