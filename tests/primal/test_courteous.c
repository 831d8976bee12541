/* The costfront against the wavefront, and courteous planning against the validator. */
#include "lowlevel/rig.h"
#include "primal/courteous.h"

#include <string.h>

/* Three strips, with the agents packed round a door where two of them meet. */
enum { WIDTH = 70, HEIGHT = 7, AGENTS = 26 };

static void rig_up_crowd(unsigned rules)
{
    char picture[HEIGHT * (WIDTH + 1) + 1] = {0};
    memset(picture, '.', sizeof picture - 1);
    for (int y = 0; y < HEIGHT; y++) {
        picture[y * (WIDTH + 1) + WIDTH] = '\n';
        picture[y * (WIDTH + 1) + MF_STRIP_CELLS] = y == 2 || y == 3 ? '.' : '@';
    }
    for (int end = 0; end < 2 * AGENTS;) {
        uint32_t x = (end + end / 2) % 2 ? 26 + roll(6) : 33 + roll(end % 3 ? 6 : 37);
        char *at = &picture[roll(HEIGHT) * (WIDTH + 1) + x];
        if (*at == '.') {
            *at = (char)((end % 2 ? 'A' : 'a') + end / 2);
            end++;
        }
    }
    rig_up(picture, rules);
}

static mf_courteous *plan_all(bool may_use_avx2)
{
    static mf_random random;
    random = (mf_random){0};
    ck_assert(mf_courteous_suits(&problem, UINT64_MAX));
    mf_courteous *planner = mf_courteous_create(&scope, &problem, &random, UINT64_MAX);
    planner->front.has_avx2 &= may_use_avx2;
    while (planner->waiting.count > 0) {
        mf_courteous_step(planner);
        ENSURE(!planner->gave_up);
    }
    return planner;
}

static mapf_plan *valid_plan_of(const mf_courteous *planner)
{
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_plan_create(problem.graph, &plan, NULL));
    for (uint32_t agent = 0; agent < problem.agent_count; agent++) {
        mf_path path = mf_courteous_path(planner, agent);
        ASSERT_OK(mapf_plan_add_path(plan, path.steps, path.cost + 1, NULL));
    }
    ASSERT_OK(mapf_instance_validate_plan(problem.instance, plan, NULL));
    return plan;
}

START_TEST(the_plan_is_valid_and_the_same_on_any_processor)
{
    rig_up_crowd((unsigned)_i);
    mf_courteous *planner = plan_all(true);
    mf_courteous *portable = plan_all(false);
    mapf_plan_free(valid_plan_of(planner));
    for (uint32_t agent = 0; agent < AGENTS; agent++) {
        mf_path path = mf_courteous_path(planner, agent);
        ck_assert_uint_eq(mf_courteous_path(portable, agent).cost, path.cost);
        ck_assert_mem_eq(mf_courteous_path(portable, agent).steps, path.steps, mf_path_bytes(path));
    }
    mf_courteous_free(planner);
}
END_TEST

START_TEST(with_no_other_costs_a_costfront_is_as_quick_as_a_wavefront)
{
    rig_up_crowd((unsigned)_i);
    mf_courteous *planner = plan_all(true);
    mf_costfront front;
    mf_costfront_init(&front, planner->raster, &search->random);
    for (uint32_t agent = 0; agent < AGENTS; agent++) {
        mf_path old = mf_courteous_path(planner, agent);
        mf_raster_remove(planner->raster, agent, old, MF_NEVER);
        mf_wavefront_query reference = {agent, {old.steps, 0}, .max_cost = old.cost};
        uint32_t cost = mf_wavefront_run(&planner->scout, &reference).cost;
        mf_costfront_query query = {
            agent, cost - 1, {{0, 0}, {WIDTH - 1, HEIGHT - 1}}, .fine = MF_PROHIBITIVE};
        ck_assert_ptr_null(mf_costfront_run(&front, &query).steps);
        query.max_cost = cost + roll(8);
        mf_path path = mf_costfront_run(&front, &query);
        ck_assert(path.steps && path.cost == cost && mf_raster_fits(planner->raster, agent, path));
        mf_raster_add(planner->raster, agent, old);
    }
}
END_TEST

/* To go straight, a would keep b from parking for over 20 steps. */
START_TEST(a_long_trip_steers_round_a_goal_that_it_would_cross_late)
{
    rig_up("a.......................Bb..A\n"
           ".............................\n",
           0);
    mf_courteous *planner = plan_all(true);
    ck_assert_uint_eq(mf_courteous_path(planner, 0).cost, 30);
    ck_assert_uint_eq(mf_courteous_path(planner, 1).cost, 1);
}
END_TEST

/* Planned first, a drives b into the dead end. */
START_TEST(an_agent_that_is_trapped_displaces_others)
{
    rig_up("a.b.......A\n"
           "@B@@@@@@@@@\n",
           0);
    mf_courteous *planner = plan_all(true);
    ck_assert_uint_gt(planner->displacements, 0);
    mapf_plan_free(valid_plan_of(planner));
}
END_TEST

START_TEST(it_gives_up_where_there_is_no_plan)
{
    rig_up("aB..Ab\n", 0);
    mf_courteous *planner = mf_courteous_create(&scope, &problem, &search->random, UINT64_MAX);
    while (!planner->gave_up) {
        ck_assert_uint_gt(planner->waiting.count, 0);
        mf_courteous_step(planner);
    }
}
END_TEST

START_TEST(it_does_not_suit_a_maze)
{
    rig_up("a...\n"
           "@@@.\n"
           "A...\n",
           0);
    ck_assert(!mf_courteous_suits(&problem, UINT64_MAX));
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_loop_test(tests, the_plan_is_valid_and_the_same_on_any_processor, 0, RULE_SETS);
    tcase_add_loop_test(tests, with_no_other_costs_a_costfront_is_as_quick_as_a_wavefront, 0,
                        RULE_SETS);
    tcase_add_test(tests, a_long_trip_steers_round_a_goal_that_it_would_cross_late);
    tcase_add_test(tests, an_agent_that_is_trapped_displaces_others);
    tcase_add_test(tests, it_does_not_suit_a_maze);
    tcase_add_test(tests, it_gives_up_where_there_is_no_plan);
}
