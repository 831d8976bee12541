/* Steps out and back that serve nobody. */
#include "lowlevel/rig.h"
#include "primal/tidy.h"

#include <string.h>

static void assert_tidied(const char *moves, const char *expected_moves)
{
    mapf_plan *plan = plan_from_moves(problem.instance, moves);
    mapf_plan *expected = plan_from_moves(problem.instance, expected_moves);
    ASSERT_OK(mf_tidy_and_validate(problem.instance, plan, &search->bans, &(mf_watch){0}, NULL));
    for (uint32_t agent = 0; agent < problem.agent_count; agent++) {
        mf_path path = mf_path_in(plan, agent);
        mf_path wanted = mf_path_in(expected, agent);
        ck_assert_uint_eq(path.cost, wanted.cost);
        ck_assert(memcmp(path.steps, wanted.steps, mf_path_bytes(path)) == 0);
    }
    mapf_plan_free(plan);
    mapf_plan_free(expected);
}

START_TEST(a_needless_detour_becomes_a_wait)
{
    rig_up("a.A\n...", 0);
    assert_tidied("rdudur", "rwwwwr");
}
END_TEST

START_TEST(a_detour_that_lets_another_pass_stays)
{
    rig_up("baB\n@.@", 0);
    assert_tidied("du rr", "du rr");
}
END_TEST

START_TEST(one_robot_staying_lets_another_stay)
{
    rig_up("ab.", 0);
    assert_tidied("rl rl", "w w");
}
END_TEST

START_TEST(an_invalid_plan_is_still_refused)
{
    rig_up("ab.", 0);
    mapf_plan *plan = plan_from_moves(problem.instance, "rl w");
    mapf_error error;
    ASSERT_FAILS(
        mf_tidy_and_validate(problem.instance, plan, &search->bans, &(mf_watch){0}, &error),
        MAPF_ERROR_INVALID_PLAN, error, "are both on");
    mapf_plan_free(plan);
}
END_TEST

static bool is_always_late(void *user)
{
    (void)user;
    return true;
}

/* Each step back is cured over the whole way so far, which dwarfs the validator's own work. */
START_TEST(a_long_way_out_and_back_is_cut_short)
{
    enum { LENGTH = 400 };
    char corridor[LENGTH + 2] = "a";
    char moves[2 * LENGTH + 1] = "";
    memset(corridor + 1, '.', LENGTH);
    memset(moves, 'r', LENGTH);
    memset(moves + LENGTH, 'l', LENGTH);
    rig_up(corridor, 0);
    mapf_plan *plan = plan_from_moves(problem.instance, moves);
    mf_watch watch = {.is_late = is_always_late};
    mapf_error error;
    ASSERT_FAILS(mf_tidy_and_validate(problem.instance, plan, &search->bans, &watch, &error),
                 MAPF_ERROR_INVALID_PLAN, error, "cut short");
    mapf_plan_free(plan);
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_test(tests, a_needless_detour_becomes_a_wait);
    tcase_add_test(tests, a_detour_that_lets_another_pass_stays);
    tcase_add_test(tests, one_robot_staying_lets_another_stay);
    tcase_add_test(tests, an_invalid_plan_is_still_refused);
    tcase_add_test(tests, a_long_way_out_and_back_is_cut_short);
}
