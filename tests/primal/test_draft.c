/* Two drafts of one ledger, taking turns as two threads might. */
#include "lowlevel/rig.h"
#include "primal/draft.h"

enum { A, B };

static mf_ledger ledger;
static mf_draft *mine;
static mf_draft *theirs;

static void start(void)
{
    rig_up("@b@\na.A\n@B@", 0);
    ledger = (mf_ledger){0};
    mf_ledger_init(&ledger, &scope, problem.agent_count);
    mine = mf_draft_create(search, &ledger);
    theirs = mf_draft_create(search, &ledger);
}

static void reroute(mf_draft *draft, uint32_t agent, const char *moves)
{
    mf_draft_lift(draft, agent);
    mf_draft_place(draft, agent, path_by(agent, moves));
}

static bool sees_centre_taken(const mf_draft *draft, uint32_t time)
{
    return mf_timetable_interval(&draft->timetable, cell(1, 1), time).taken;
}

START_TEST(commits_that_fit_together_both_land)
{
    start();
    reroute(mine, A, "rr");
    reroute(theirs, B, "wdd");
    ck_assert(mf_draft_commit(theirs));
    ck_assert_int_eq(mf_ledger_cost(&ledger), MF_NO_COST);
    ck_assert(mf_draft_commit(mine));
    ck_assert_int_eq(mf_ledger_cost(&ledger), 5);
    ck_assert_int_eq(ledger.totals.least_cost, 4);
    ck_assert(!sees_centre_taken(theirs, 1));
    ck_assert(mf_draft_catch_up(theirs));
    ck_assert(sees_centre_taken(theirs, 1));
}
END_TEST

START_TEST(a_commit_that_collides_is_undone)
{
    start();
    reroute(mine, A, "rr");
    reroute(theirs, B, "dd");
    ck_assert(mf_draft_commit(theirs));
    ck_assert(!mf_draft_commit(mine));
    ck_assert_ptr_null(ledger.routes[A]);
    ck_assert_ptr_null(mf_draft_path(mine, A).steps);

    mf_query query = mf_draft_query(mine, A);
    mf_draft_place(mine, A, mf_search_run(search, &query).path);
    ck_assert(mf_draft_commit(mine));
    ck_assert_int_eq(mf_ledger_cost(&ledger), 5);
}
END_TEST

START_TEST(a_lone_path_that_collides_needs_no_undoing)
{
    start();
    ck_assert(mf_draft_commit_path(theirs, B, path_by(B, "dd")));
    ck_assert(!mf_draft_commit_path(mine, A, path_by(A, "rr")));
    ck_assert_ptr_null(ledger.routes[A]);
    ck_assert(!sees_centre_taken(mine, 2));
    ck_assert(mf_draft_commit_path(mine, A, path_by(A, "wrr")));
    ck_assert(sees_centre_taken(mine, 2));
    ck_assert(!mf_draft_commit_path(theirs, A, path_by(A, "wwwrr")));
    ck_assert_int_eq(mf_ledger_cost(&ledger), 5);
}
END_TEST

START_TEST(of_two_edits_of_one_agent_the_first_stands)
{
    start();
    reroute(mine, A, "rr");
    reroute(theirs, A, "wwrr");
    ck_assert(mf_draft_commit(theirs));
    ck_assert(!mf_draft_commit(mine));
    ck_assert_uint_eq(ledger.routes[A]->cost, 4);
    ck_assert(!sees_centre_taken(mine, 1));
    ck_assert(sees_centre_taken(mine, 3));
}
END_TEST

START_TEST(an_undo_restores_the_committed_path)
{
    start();
    reroute(mine, A, "rr");
    ck_assert(mf_draft_commit(mine));
    reroute(mine, A, "wrr");
    mf_draft_undo(mine);
    ck_assert_uint_eq(mf_draft_path(mine, A).cost, 2);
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
    ck_assert(mf_draft_commit(theirs));
    mf_draft_replace(mine, dear);
    ck_assert_int_eq(mf_ledger_cost(&ledger), _i ? 5 : 7);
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
