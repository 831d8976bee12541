/* The searches that move all agents at once: PIBT, LaCAM and the joint A*. */
#include "lowlevel/rig.h"
#include "primal/joint.h"
#include "primal/lacam.h"
#include "primal/spacing.h"

/* Agent a wants to go in, past b, which wants to come out. */
static const char *const dead_end = "@.@@@@\n"
                                    "B.ab.A\n"
                                    "@.@@@@\n";

/* Asserts where one step of PIBT, with a first, takes a and b in the middle row. */
static void assert_step(uint32_t a_x, uint32_t b_x)
{
    const mapf_vertex vertices[] = {problem.agents[0].start, problem.agents[1].start};
    const uint32_t order[] = {0, 1};
    mf_pibt pibt;
    mf_pibt_init(&pibt, search, (mf_relaxation){0});
    pibt.spaced_later = false; /* as with closures that come and go */
    mf_pibt_begin(&pibt, (mf_standings){vertices, .distances = problem.start_distances}, 0);
    ck_assert(mf_pibt_complete(&pibt, order));
    mf_pibt_end(&pibt);
    ck_assert_uint_eq(pibt.next[0], cell(a_x, 1));
    ck_assert_uint_eq(pibt.next[1], cell(b_x, 1));
}

START_TEST(in_a_dead_end_an_agent_backs_off_and_the_other_follows)
{
    rig_up(dead_end, 0);
    assert_step(1, 2);
}
END_TEST

START_TEST(under_no_following_only_the_first_moves)
{
    rig_up(dead_end, MAPF_RULE_NO_FOLLOWING);
    assert_step(1, 3);
}
END_TEST

START_TEST(with_a_junction_ahead_it_pushes_instead)
{
    rig_up("@.@@.@\n"
           "B.ab.A\n"
           "@.@@.@\n",
           0);
    assert_step(3, 4);
}
END_TEST

static int64_t validated_cost(const mf_path *paths)
{
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_plan_create(problem.graph, &plan, NULL));
    for (uint32_t agent = 0; agent < problem.agent_count; agent++) {
        ASSERT_OK(mapf_plan_add_path(plan, paths[agent].steps, paths[agent].cost + 1, NULL));
    }
    ASSERT_OK(mapf_instance_validate_plan(problem.instance, plan, NULL));
    int64_t cost = mapf_plan_cost(plan);
    mapf_plan_free(plan);
    return cost;
}

static const mf_path *run_lacam(void)
{
    mf_lacam *lacam = mf_lacam_create(search, (mf_relaxation){0});
    while (!lacam->plan && !lacam->exhausted) {
        mf_lacam_step(lacam);
    }
    return lacam->plan;
}

static const mf_joint *run_joint(void)
{
    mf_joint *joint = mf_joint_create(search, &(mf_team){{0, 1}, 2});
    while (!mf_joint_is_over(joint)) {
        mf_joint_step(joint, NULL);
    }
    return joint;
}

/* b walks out in 3 steps, and a needs 7 with its step aside. Keeping apart makes that 4 and 9. */
START_TEST(both_searches_get_through_the_dead_end)
{
    rig_up(dead_end, (unsigned)_i);
    int64_t optimum = problem.margin ? 13 : 10;
    const mf_joint *joint = run_joint();
    const mf_path *plan = run_lacam();
    ENSURE(plan && joint->plan);
    ck_assert_int_eq(joint->lower_bound, optimum);
    ck_assert_int_eq(validated_cost(joint->plan), optimum);
    ck_assert_int_ge(validated_cost(plan), optimum);
}
END_TEST

START_TEST(a_convoy_is_spaced_out_from_its_head)
{
    rig_up("abcABC", MAPF_RULE_NO_FOLLOWING);
    const mf_path convoy[] = {path_by(0, "rrr"), path_by(1, "rrr"), path_by(2, "rrr")};
    ck_assert(mf_spacing_suits(&problem));
    ck_assert_int_eq(validated_cost(mf_space_out(&scope, &problem, NULL, convoy)), 5 + 4 + 3);
}
END_TEST

START_TEST(both_searches_prove_that_there_is_no_passing)
{
    rig_up("B.ab.A", (unsigned)_i);
    ck_assert(run_joint()->exhausted);
    ck_assert_ptr_null(run_lacam());
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_test(tests, in_a_dead_end_an_agent_backs_off_and_the_other_follows);
    tcase_add_test(tests, under_no_following_only_the_first_moves);
    tcase_add_test(tests, a_convoy_is_spaced_out_from_its_head);
    tcase_add_test(tests, with_a_junction_ahead_it_pushes_instead);
    tcase_add_loop_test(tests, both_searches_get_through_the_dead_end, 0, RULE_SETS);
    tcase_add_loop_test(tests, both_searches_prove_that_there_is_no_passing, 0, RULE_SETS);
}
