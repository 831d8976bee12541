/* The constraints of each kind of split, and their delay estimates. */
#include "ct/corridor.h"
#include "ct/rectangle.h"
#include "lowlevel/rig.h"

static mf_constraint_store store;
static mf_role roles[2];
static mf_encounter encounter;

/* Sets `encounter` to the first conflict of agents a and b on these moves. */
static void meet(const char *picture, unsigned rules, const char *moves_a, const char *moves_b)
{
    rig_up(picture, rules);
    mf_constraint_store_init(&store, search);
    for (uint32_t agent = 0; agent < 2; agent++) {
        mf_path path = path_by(agent, agent ? moves_b : moves_a);
        roles[agent] = (mf_role){&store.empty[agent], path, .bound = path.cost};
    }
    mf_timetable timetable;
    mf_conflicts conflicts = {0};
    mf_timetable_init(&timetable, &scope, &problem, 1);
    mf_timetable_add(&timetable, 1, roles[1].path);
    mf_conflicts_find(&timetable, 0, roles[0].path, &conflicts);
    ENSURE(conflicts.count > 0);
    encounter = (mf_encounter){conflicts.items[0], {&roles[0], &roles[1]}};
}

static void assert_branch(mf_branch branch, uint32_t agent, mf_constraint expected, int32_t delay)
{
    ck_assert_uint_eq(branch.agent, agent);
    ck_assert_int_eq(branch.constraint.kind, expected.kind);
    ck_assert_uint_eq(branch.constraint.vertex, expected.vertex);
    ck_assert_uint_eq(branch.constraint.other, expected.other);
    ck_assert_uint_eq(branch.constraint.first, expected.first);
    ck_assert_uint_eq(branch.constraint.last, expected.last);
    ck_assert_int_eq(branch.delay, delay);
}

static uint32_t cost_under(mf_branch branch)
{
    const mf_constraint_set *before = roles[branch.agent].constraints;
    return mf_constraints_optimal_cost(mf_constraints_with(&store, before, branch.constraint),
                                       search);
}

START_TEST(a_vertex_constraint_has_a_delay_of_1)
{
    meet("@b@\na.A\n@B@", 0, "rr", "dd");
    mf_split split = mf_split_plainly(&problem, &encounter.conflict);
    assert_branch(split.branches[0], 0, mf_vertex_ban(cell(1, 1), 1, 1), 1);
    assert_branch(split.branches[1], 1, mf_vertex_ban(cell(1, 1), 1, 1), 1);
}
END_TEST

START_TEST(under_no_following_it_covers_both_steps)
{
    meet("@b@\na.A\n@B@", MAPF_RULE_NO_FOLLOWING, "rr", "wdd");
    mf_split split = mf_split_plainly(&problem, &encounter.conflict);
    assert_branch(split.branches[0], 0, mf_vertex_ban(cell(1, 1), 1, 2), 1);
    assert_branch(split.branches[1], 1, mf_vertex_ban(cell(1, 1), 1, 2), 1);
}
END_TEST

START_TEST(an_edge_constraint_has_a_delay_of_1)
{
    meet("BabA", 0, "rr", "ll");
    mf_split split = mf_split_plainly(&problem, &encounter.conflict);
    mf_constraint rightwards = {MF_CONSTRAINT_BAN, cell(2, 0), cell(1, 0), 1, 1};
    mf_constraint leftwards = {MF_CONSTRAINT_BAN, cell(1, 0), cell(2, 0), 1, 1};
    assert_branch(split.branches[0], 0, rightwards, 1);
    assert_branch(split.branches[1], 1, leftwards, 1);
}
END_TEST

START_TEST(a_later_finish_has_a_delay_of_the_time_parked_and_an_early_one_none)
{
    meet("a...BA\n@@@@b@", 0, "rrrrr", "u");
    ck_assert_int_eq(mf_parked_side(&problem, &encounter), 1);
    mf_split split = mf_split_on_target(&problem, &encounter);
    mf_constraint by = {.kind = MF_CONSTRAINT_FINISH_BY, .first = 4};
    mf_constraint after = {.kind = MF_CONSTRAINT_FINISH_AFTER, .first = 4};
    assert_branch(split.branches[0], 1, by, 0);
    assert_branch(split.branches[1], 1, after, 3);
    ck_assert_uint_eq(cost_under(split.branches[0]), 1);
    ck_assert_uint_eq(cost_under(split.branches[1]), 5);
}
END_TEST

START_TEST(an_agent_that_vanishes_is_never_parked)
{
    meet("aBA\n@b@", MAPF_RULE_VANISH_AT_GOAL, "rr", "u");
    ck_assert_int_eq(mf_parked_side(&problem, &encounter), -1);
}
END_TEST

/* Each reaches its exit at step 5, over 4 edges. The way round, if any, takes until step 9. */
static const struct {
    const char *picture;
    uint32_t last;
    int32_t delay;
} corridors[] = {
    {"a@@@b\n.....\nB@@@A", 9, 5},
    {"a@@@b\n.....\nB@@@A\n.....", 8, 4},
};

START_TEST(a_range_constraint_has_a_delay_until_its_end)
{
    meet(corridors[_i].picture, 0, "drrrrd", "dlllld");
    mf_corridor corridor;
    mf_split split;
    ck_assert(mf_corridor_find(&problem, &encounter, &corridor));
    ck_assert_uint_eq(corridor.length, 4);
    ck_assert(mf_corridor_split(search, &encounter, &corridor, &split));
    uint32_t last = corridors[_i].last;
    assert_branch(split.branches[0], 0, mf_vertex_ban(cell(4, 1), 0, last), corridors[_i].delay);
    assert_branch(split.branches[1], 1, mf_vertex_ban(cell(0, 1), 0, last), corridors[_i].delay);
}
END_TEST

START_TEST(a_range_that_a_path_would_survive_is_not_used)
{
    meet(corridors[0].picture, 0, "wwwwwdrrrrd", "wwwwwdlllld");
    mf_corridor corridor;
    mf_split split;
    ck_assert(mf_corridor_find(&problem, &encounter, &corridor));
    ck_assert(!mf_corridor_split(search, &encounter, &corridor, &split));
}
END_TEST

static const char *const crossing = ".b..\n"
                                    "a...\n"
                                    "...A\n"
                                    "..B.\n";

static bool split_rectangle(mf_split *split)
{
    mf_rectangle rectangle;
    mf_rectangle_checker *checker = MF_NEW(&scope, mf_rectangle_checker, 1);
    checker->search = search;
    ENSURE(mf_rectangle_find(&problem, &encounter, &rectangle));
    return mf_rectangle_split(checker, &encounter, &rectangle, split);
}

START_TEST(a_barrier_has_a_delay_of_1)
{
    meet(crossing, 0, "rrrd", "dddr");
    mf_split split;
    ck_assert(split_rectangle(&split));
    mf_constraint right = {MF_CONSTRAINT_BARRIER, cell(2, 1), cell(2, 2), 2, 3};
    mf_constraint bottom = {MF_CONSTRAINT_BARRIER, cell(1, 2), cell(2, 2), 2, 3};
    assert_branch(split.branches[0], 0, right, 1);
    assert_branch(split.branches[1], 1, bottom, 1);
    ck_assert_uint_eq(cost_under(split.branches[0]), 5);
    ck_assert_uint_eq(cost_under(split.branches[1]), 5);
}
END_TEST

/* Both could be on their barriers in time without meeting, by going early and waiting there. */
START_TEST(agents_that_could_be_early_get_no_barriers)
{
    meet(crossing, 0, "wrrrd", "wdddr");
    mf_split split;
    ck_assert(!split_rectangle(&split));
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_test(tests, a_vertex_constraint_has_a_delay_of_1);
    tcase_add_test(tests, under_no_following_it_covers_both_steps);
    tcase_add_test(tests, an_edge_constraint_has_a_delay_of_1);
    tcase_add_test(tests, a_later_finish_has_a_delay_of_the_time_parked_and_an_early_one_none);
    tcase_add_test(tests, an_agent_that_vanishes_is_never_parked);
    tcase_add_loop_test(tests, a_range_constraint_has_a_delay_until_its_end, 0,
                        COUNT_OF(corridors));
    tcase_add_test(tests, a_range_that_a_path_would_survive_is_not_used);
    tcase_add_test(tests, a_barrier_has_a_delay_of_1);
    tcase_add_test(tests, agents_that_could_be_early_get_no_barriers);
}
