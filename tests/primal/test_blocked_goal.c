/* Goals that parked agents wall in. */
#include "lowlevel/rig.h"
#include "primal/blocked_goal.h"

/* Agent 0 is 6 steps from its goal, and would pass the door of that room at step 5. */
static bool is_walled_in_by(const char *moves_of_agent_1)
{
    rig_up("a....BA\n"
           "@@@@@b@",
           0);
    mf_timetable others;
    mf_timetable_init(&others, &scope, &problem, problem.agent_count);
    mf_timetable_add(&others, 1, path_by(1, moves_of_agent_1));
    mf_query query = mf_query_for(&problem, 0);
    query.others = &others;
    bool walled_in = mf_goal_is_walled_in(&others, 0);
    ck_assert(walled_in == !mf_search_run(search, &query).path.steps);
    return walled_in;
}

START_TEST(an_agent_that_parks_just_in_time_walls_it_in)
{
    ck_assert(is_walled_in_by("wwwwu"));
}
END_TEST

START_TEST(one_that_parks_a_step_later_does_not)
{
    ck_assert(!is_walled_in_by("wwwwwu"));
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_test(tests, an_agent_that_parks_just_in_time_walls_it_in);
    tcase_add_test(tests, one_that_parks_a_step_later_does_not);
}
