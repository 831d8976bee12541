/* The raster, its wavefront and the annealer, against the timetable, A* and the validator. */
#include "lowlevel/rig.h"
#include "primal/annealer.h"
#include "primal/prioritized.h"

#include <math.h>
#include <string.h>

/* Three strips, and two blocks that are not full. */
enum { WIDTH = 70, HEIGHT = 11, AGENTS = 26, WALLS = 60 };

static mf_shared_plan shared;
static mf_working_copy *plain;

/* Everyone crosses a narrow middle, where two strips meet. */
static void draw(char *picture)
{
    memset(picture, '.', (size_t)HEIGHT * (WIDTH + 1));
    for (int y = 0; y < HEIGHT; y++) {
        picture[y * (WIDTH + 1) + WIDTH] = '\n';
        picture[y * (WIDTH + 1) + MF_STRIP_CELLS] = y == 7 || y == 8 ? '.' : '@';
    }
    for (int wall = 0; wall < WALLS; wall++) {
        picture[2 * roll(HEIGHT / 2) * (WIDTH + 1) + 2 * roll(WIDTH / 2 - 17) + 35] = '@';
    }
    for (int end = 0; end < 2 * AGENTS;) {
        uint32_t x = (end + end / 2) % 2 ? 26 + roll(6) : 33 + roll(end % 3 ? 6 : 37);
        char *at = &picture[roll(HEIGHT) * (WIDTH + 1) + x];
        if (*at == '.') {
            *at = (char)((end % 2 ? 'A' : 'a') + end / 2);
            end++;
        }
    }
}

static void start_planning(unsigned rules, double search_work)
{
    char picture[HEIGHT * (WIDTH + 1) + 1] = {0};
    draw(picture);
    rig_up(picture, rules);
    ck_assert(mf_raster_suits(&problem));
    mf_shared_plan_init(&shared, &scope, problem.agent_count);
    plain = mf_working_copy_create(search, &shared);
    mf_lineup lineup = {0};
    mf_lineup_init(&lineup, plain);
    mf_prioritized planner;
    mf_prioritized_init(&planner, plain, &lineup, MF_ONE);
    planner.raster_room = search_work > 0 ? UINT64_MAX : 0;
    planner.usual_work = search_work;
    planner.search_work = (uint64_t)search_work;
    while (mf_prioritized_step(&planner)) {
    }
}

static void start(unsigned rules)
{
    start_planning(rules, 0);
}

static uint32_t makespan(void)
{
    uint32_t longest = 0;
    for (uint32_t agent = 0; agent < AGENTS; agent++) {
        longest = MF_MAX(longest, shared.routes[agent]->cost);
    }
    return longest;
}

static void assert_shared_plan_is_valid(void)
{
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_plan_create(problem.graph, &plan, NULL));
    for (uint32_t agent = 0; agent < AGENTS; agent++) {
        const mf_route *route = shared.routes[agent];
        ENSURE(mapf_plan_add_path(plan, route->steps, route->cost + 1, NULL) == MAPF_OK);
    }
    ASSERT_OK(mapf_instance_validate_plan(problem.instance, plan, NULL));
    ck_assert_int_eq(mapf_plan_cost(plan), mf_shared_plan_cost(&shared));
    mapf_plan_free(plan);
}

static void assert_as_cheap_as_a_star(mf_annealer *annealer, uint32_t agent)
{
    mf_working_copy_catch_up(plain);
    mf_working_copy_lift(plain, agent);
    mf_working_copy_lift(annealer->copy, agent);
    mf_query reference = mf_working_copy_query(plain, agent);
    uint32_t cost = mf_search_run(search, &reference).path.cost;

    mf_wavefront_query query = {agent, .kept = {&problem.agents[agent].start, 0}};
    query.max_cost = cost - 1;
    ENSURE(!mf_wavefront_run(&annealer->front, &query).steps);
    query.max_cost = cost + roll(2) * roll(MF_MOST_PUT_OFF);
    mf_path path = mf_wavefront_run(&annealer->front, &query);
    ENSURE(path.steps && path.cost == cost);
    ENSURE(!mf_conflicts_exist(&plain->timetable, agent, path));
    mf_working_copy_undo(plain);
    mf_working_copy_undo(annealer->copy);
}

START_TEST(a_wavefront_finds_a_cheapest_free_path_on_any_processor)
{
    start((unsigned)_i % RULE_SETS);
    mf_annealer *annealer = mf_annealer_create(plain, makespan());
    annealer->front.has_avx2 &= _i < RULE_SETS;
    for (int round = 0; round < 400; round++) {
        mf_annealer_step(annealer);
        assert_as_cheap_as_a_star(annealer, roll(AGENTS));
    }
}
END_TEST

START_TEST(annealing_keeps_the_plan_valid_and_makes_it_cheaper)
{
    start((unsigned)_i);
    int64_t first = mf_shared_plan_cost(&shared);
    int64_t best = first;
    mf_annealer *annealer = mf_annealer_create(plain, makespan());
    for (int round = 0; round < 2000; round++) {
        mf_annealer_step(annealer);
        best = MF_MIN(best, mf_shared_plan_cost(&shared));
        if (round % 20 == 0) {
            assert_shared_plan_is_valid();
        }
    }
    ck_assert_int_lt(best - problem.least_cost, (first - problem.least_cost) * 3 / 4);
}
END_TEST

/* Each edit is made in ignorance of the other's last rounds, as by a thread that has fallen behind.
 */
START_TEST(two_rasters_share_a_plan)
{
    start((unsigned)_i);
    mf_annealer *mine = mf_annealer_create(plain, makespan());
    mf_annealer *theirs = mf_annealer_create(mf_working_copy_create(search, &shared), makespan());
    int commits = 0;
    enum { TRIES = 300 };
    for (int try = 0; try < TRIES; try++) {
        mf_annealer_step(mine);
        uint32_t agent = roll(AGENTS);
        mf_working_copy_lift(mine->copy, agent);
        mf_wavefront_query query = {agent, .kept = {&problem.agents[agent].start, 0}};
        query.max_cost = mine->copy->base[agent]->cost;
        mf_working_copy_place(mine->copy, agent, mf_wavefront_run(&mine->front, &query));
        mf_annealer_step(theirs);
        mf_annealer_step(theirs);
        commits += mf_working_copy_commit(mine->copy);
        assert_shared_plan_is_valid();
        assert_as_cheap_as_a_star(mine, roll(AGENTS));
    }
    ck_assert(commits > 0 && commits < TRIES);
}
END_TEST

/* The planner is told that A* has been dear, since it is not on so small a floor. */
START_TEST(prioritized_planning_goes_on_with_a_raster)
{
    start_planning((unsigned)_i, 1e9);
    ck_assert_ptr_nonnull(plain->twin);
    assert_shared_plan_is_valid();
    mf_annealer *annealer = mf_annealer_create(plain, makespan());
    for (int round = 0; round < 100; round++) {
        mf_annealer_step(annealer);
        assert_as_cheap_as_a_star(annealer, roll(AGENTS));
    }
    assert_shared_plan_is_valid();
}
END_TEST

static mapf_instance *turning_crowd(unsigned rules)
{
    char picture[HEIGHT * (WIDTH + 1) + 1] = {0};
    draw(picture);
    mapf_instance *crowd = instance_from_picture(picture, NULL);
    ASSERT_OK(mapf_instance_set_rules(crowd, rules, NULL));
    mapf_robot_spec spec = {sizeof spec, .turn_steps = 1};
    mapf_robot_type *type = NULL;
    ASSERT_OK(mapf_robot_type_create(crowd->graph, &spec, &type, NULL));
    for (uint32_t agent = 0; agent < AGENTS; agent++) {
        double heading = agent % 5 < 4 ? 90.0 * (agent % 5) : (double)NAN;
        ASSERT_OK(mapf_instance_set_type(crowd, agent, type, NULL));
        ASSERT_OK(mapf_instance_set_headings(crowd, agent, heading, (double)NAN, NULL));
    }
    mapf_robot_type_free(type);
    return crowd;
}

/* A solve validates each plan that it takes in. A* would not make so many rounds. */
START_TEST(a_crowd_that_turns_is_annealed_too)
{
    mapf_instance *crowd = turning_crowd((unsigned)_i);
    mapf_config *config = NULL;
    mapf_result *result = NULL;
    ASSERT_OK(mapf_config_create(NULL, &config, NULL));
    ASSERT_OK(mapf_config_set(config, MAPF_OPTION_WORK_LIMIT, 2e6, NULL));
    ASSERT_OK(mapf_solve(crowd, config, &result, NULL));
    ASSERT_OK(mapf_instance_validate_plan(crowd, mapf_result_plan(result), NULL));
    double least = mapf_result_stat(result, MAPF_STAT_SUM_OF_DISTANCES);
    double first = mapf_result_stat(result, MAPF_STAT_FIRST_PLAN_COST);
    ck_assert_double_lt((double)mapf_plan_cost(mapf_result_plan(result)) - least,
                        (first - least) * 3 / 4);
    ck_assert_double_gt(mapf_result_stat(result, MAPF_STAT_LNS_ROUNDS), 1500);
    mapf_result_free(result);
    mapf_config_free(config);
    mapf_instance_free(crowd);
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_loop_test(tests, a_wavefront_finds_a_cheapest_free_path_on_any_processor, 0,
                        2 * RULE_SETS);
    tcase_add_loop_test(tests, annealing_keeps_the_plan_valid_and_makes_it_cheaper, 0, RULE_SETS);
    tcase_add_loop_test(tests, a_crowd_that_turns_is_annealed_too, 0, RULE_SETS);
    tcase_add_loop_test(tests, prioritized_planning_goes_on_with_a_raster, 0, RULE_SETS);
    tcase_add_loop_test(tests, two_rasters_share_a_plan, 0, RULE_SETS);
}
