/* Two working copies of one shared plan, taking turns as two threads might. */
#include "lowlevel/rig.h"
#include "primal/working_copy.h"

enum { A, B };

static mf_shared_plan shared;
static mf_working_copy *mine;
static mf_working_copy *theirs;

static void start(void)
{
    rig_up("@b@\na.A\n@B@", 0);
    shared = (mf_shared_plan){0};
    mf_shared_plan_init(&shared, &scope, problem.agent_count);
    mine = mf_working_copy_create(search, &shared);
    theirs = mf_working_copy_create(search, &shared);
}

static void reroute(mf_working_copy *copy, uint32_t agent, const char *moves)
{
    mf_working_copy_lift(copy, agent);
    mf_working_copy_place(copy, agent, path_by(agent, moves));
}

static bool sees_centre_taken(const mf_working_copy *copy, uint32_t time)
{
    return mf_timetable_interval(&copy->timetable, cell(1, 1), time).taken;
}

START_TEST(commits_that_fit_together_both_land)
{
    start();
    reroute(mine, A, "rr");
    reroute(theirs, B, "wdd");
    ck_assert(mf_working_copy_commit(theirs));
    ck_assert_int_eq(mf_shared_plan_cost(&shared), MF_NO_COST);
    ck_assert(mf_working_copy_commit(mine));
    ck_assert_int_eq(mf_shared_plan_cost(&shared), 5);
    ck_assert_int_eq(shared.totals.least_cost, 4);
    ck_assert(!sees_centre_taken(theirs, 1));
    ck_assert(mf_working_copy_catch_up(theirs));
    ck_assert(sees_centre_taken(theirs, 1));
}
END_TEST

START_TEST(a_commit_that_collides_is_undone)
{
    start();
    reroute(mine, A, "rr");
    reroute(theirs, B, "dd");
    ck_assert(mf_working_copy_commit(theirs));
    ck_assert(!mf_working_copy_commit(mine));
    ck_assert_ptr_null(shared.routes[A]);
    ck_assert_ptr_null(mf_working_copy_path(mine, A).steps);

    mf_query query = mf_working_copy_query(mine, A);
    mf_working_copy_place(mine, A, mf_search_run(search, &query).path);
    ck_assert(mf_working_copy_commit(mine));
    ck_assert_int_eq(mf_shared_plan_cost(&shared), 5);
}
END_TEST

START_TEST(a_lone_path_that_collides_needs_no_undoing)
{
    start();
    ck_assert(mf_working_copy_commit_path(theirs, B, path_by(B, "dd")));
    ck_assert(!mf_working_copy_commit_path(mine, A, path_by(A, "rr")));
    ck_assert_ptr_null(shared.routes[A]);
    ck_assert(!sees_centre_taken(mine, 2));
    ck_assert(mf_working_copy_commit_path(mine, A, path_by(A, "wrr")));
    ck_assert(sees_centre_taken(mine, 2));
    ck_assert(!mf_working_copy_commit_path(theirs, A, path_by(A, "wwwrr")));
    ck_assert_int_eq(mf_shared_plan_cost(&shared), 5);
}
END_TEST

START_TEST(of_two_edits_of_one_agent_the_first_stands)
{
    start();
    reroute(mine, A, "rr");
    reroute(theirs, A, "wwrr");
    ck_assert(mf_working_copy_commit(theirs));
    ck_assert(!mf_working_copy_commit(mine));
    ck_assert_uint_eq(shared.routes[A]->cost, 4);
    ck_assert(!sees_centre_taken(mine, 1));
    ck_assert(sees_centre_taken(mine, 3));
}
END_TEST

START_TEST(an_undo_restores_the_committed_path)
{
    start();
    reroute(mine, A, "rr");
    ck_assert(mf_working_copy_commit(mine));
    reroute(mine, A, "wrr");
    mf_working_copy_undo(mine);
    ck_assert_uint_eq(mf_working_copy_path(mine, A).cost, 2);
    ck_assert(sees_centre_taken(mine, 1));
    ck_assert(!sees_centre_taken(mine, 2));
}
END_TEST

START_TEST(a_fallback_replaces_only_an_unfinished_plan)
{
    start();
    mapf_plan *dear = plan_from_moves(problem.instance, "wwwrr dd");
    reroute(theirs, A, "rr");
    if (_i) {
        reroute(theirs, B, "wdd");
    }
    ck_assert(mf_working_copy_commit(theirs));
    mf_working_copy_replace(mine, dear);
    ck_assert_int_eq(mf_shared_plan_cost(&shared), _i ? 5 : 7);
    mapf_plan_free(dear);
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_loop_test(tests, a_fallback_replaces_only_an_unfinished_plan, 0, 2);
    tcase_add_test(tests, commits_that_fit_together_both_land);
    tcase_add_test(tests, a_commit_that_collides_is_undone);
    tcase_add_test(tests, a_lone_path_that_collides_needs_no_undoing);
    tcase_add_test(tests, of_two_edits_of_one_agent_the_first_stands);
    tcase_add_test(tests, an_undo_restores_the_committed_path);
}
