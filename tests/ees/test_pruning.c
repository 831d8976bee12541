/* A plan from elsewhere prunes the tree. */
#include "ees/ees.h"
#include "lowlevel/rig.h"

/* The two must pass at the bay, so their trips of 5 steps each cost this. */
enum { OPTIMUM = 13 };

static void count_plan(void *user, const mf_path *paths)
{
    (void)paths;
    ++*(int *)user;
}

/* Runs until the bound meets the best cost. */
static const mf_ees *prove(int64_t known_cost, int *plans)
{
    mf_ees_settings settings = {
        .tree = {.w = MF_ONE, .policy = *mapf_flex_builtin(MAPF_FLEX_NONE)},
        .chooser = mf_chooser_create(search, (mf_reasoning){0}),
        .on_plan = count_plan,
    };
    settings.user = plans;
    mf_ees *ees = mf_ees_create(&settings, 0);
    ees->upper_bound = known_cost;
    while (ees->lower_bound < ees->upper_bound) {
        mf_ees_step(ees);
    }
    return ees;
}

START_TEST(no_node_that_cannot_beat_it_is_listed)
{
    rig_up("Ba...bA\n"
           "@@@.@@@",
           0);
    int plans = 0;
    const mf_ees *alone = prove(MF_NO_COST, &plans);
    ck_assert_int_eq(alone->lower_bound, OPTIMUM);
    ck_assert_int_eq(plans, 1);

    const mf_ees *pruned = prove(OPTIMUM, &plans);
    ck_assert_int_eq(pruned->lower_bound, OPTIMUM);
    ck_assert_int_eq(plans, 1);
    ck_assert_uint_lt(pruned->lists.listings.count, alone->lists.listings.count);
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_test(tests, no_node_that_cannot_beat_it_is_listed);
}
