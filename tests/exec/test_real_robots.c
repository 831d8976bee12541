/*
 * Robots that turn, stop and have a size, under random delays. Each test runs under all four sets
 * of rules. The fleet checks every release against zones and discs by its own geometry.
 */
#include "fleet.h"
#include "site.h"

enum { TRIALS = 40, ROUNDS = 6 };

typedef struct shift {
    fleet team;
    mapf_instance *instance;
    mapf_timeline *timeline; /* of the plan in force */
    int64_t cost;
} shift;

static dice random_dice;

/* Frees `plan`. */
static void take_plan(shift *day, mapf_plan *plan)
{
    fleet_take_plan(&day->team, day->instance, plan);
    mapf_timeline_free(day->timeline);
    ASSERT_OK(mapf_timeline_create(day->instance, plan, &day->timeline, NULL));
    day->cost = mapf_plan_cost(plan);
    mapf_plan_free(plan);
}

static void set_off(shift *day, unsigned rules)
{
    mapf_graph *graph = random_site(&random_dice);
    *day = (shift){.instance = random_robots(&random_dice, graph, rules)};
    mapf_graph_free(graph);
    take_plan(day, random_errands(&random_dice, day->instance));
}

static uint32_t stops_made_by(const mapf_timeline *timeline, size_t agent, uint32_t step)
{
    uint32_t done = 0;
    const mapf_action *action;
    for (size_t i = 0; (action = mapf_timeline_action(timeline, agent, i)) && action->end <= step;
         i++) {
        done = action->stops_made;
    }
    return done;
}

static void carry_over(const shift *day, size_t agent, mapf_instance *rest)
{
    size_t number = mapf_instance_agent_count(rest);
    uint32_t step = mapf_executor_committed_step(day->team.executor, agent);
    mapf_pose pose = mapf_timeline_pose(day->timeline, agent, step);
    if (pose.from != mapf_executor_committed_vertex(day->team.executor, agent) ||
        pose.to != pose.from) {
        ck_abort_msg("robot %zu is not on its committed vertex at step %u", agent, step);
    }
    size_t count;
    const mapf_stop *stops = mapf_instance_stops(day->instance, agent, &count);
    uint32_t done = stops_made_by(day->timeline, agent, step);
    double at_goal = mapf_instance_goal_heading(day->instance, agent);
    ASSERT_OK(
        mapf_instance_add_agent(rest, pose.to, mapf_instance_goal(day->instance, agent), NULL));
    ASSERT_OK(mapf_instance_set_type(rest, number, mapf_instance_type(day->instance, agent), NULL));
    ASSERT_OK(mapf_instance_set_headings(rest, number, pose.heading, at_goal, NULL));
    ASSERT_OK(
        mapf_instance_set_stops(rest, number, stops ? stops + done : NULL, count - done, NULL));
}

/* Drives, and then replaces the instance by what is left of it. */
static void run_a_while(shift *day)
{
    for (int acts = roll(&random_dice, 0, 25); acts > 0; acts--) {
        fleet_act(&day->team, &random_dice);
    }
    mapf_instance *rest;
    ASSERT_OK(mapf_instance_create(day->team.graph, &rest, NULL));
    ASSERT_OK(mapf_instance_set_rules(rest, mapf_instance_rules(day->instance), NULL));
    for (size_t agent = 0; agent < day->team.count; agent++) {
        if (!day->team.robots[agent].vanished) {
            carry_over(day, agent, rest);
        }
    }
    mapf_instance_free(day->instance);
    day->instance = rest;
}

static void finish(shift *day)
{
    fleet_finish(&day->team, &random_dice, day->instance);
    mapf_executor_free(day->team.executor);
    mapf_timeline_free(day->timeline);
    mapf_instance_free(day->instance);
}

/* The switch validates it. */
START_TEST(the_remaining_plan_is_valid_and_no_dearer)
{
    for (int trial = 0; trial < trial_count(TRIALS); trial++) {
        shift day;
        set_off(&day, (unsigned)_i);
        for (int round = 0; round < ROUNDS; round++) {
            run_a_while(&day);
            mapf_plan *rest;
            ASSERT_OK(mapf_executor_remaining_plan(day.team.executor, &rest, NULL));
            ck_assert_int_le(mapf_plan_cost(rest), day.cost);
            take_plan(&day, rest);
        }
        finish(&day);
    }
}
END_TEST

START_TEST(any_plan_may_follow_while_moves_are_under_way)
{
    for (int trial = 0; trial < trial_count(TRIALS); trial++) {
        shift day;
        set_off(&day, (unsigned)_i);
        for (int round = 0; round < ROUNDS; round++) {
            run_a_while(&day);
            take_plan(&day, random_errands(&random_dice, day.instance));
        }
        finish(&day);
    }
}
END_TEST

/* The remaining plan obeys the solver's places, so the solver has a plan from the outset. */
static void replan(shift *day, const mapf_config *config)
{
    mapf_plan *next;
    mapf_result *result;
    ASSERT_OK(mapf_executor_remaining_plan(day->team.executor, &next, NULL));
    ASSERT_OK(mapf_instance_set_warm_start(day->instance, next, 0, NULL));
    ASSERT_OK(mapf_solve(day->instance, config, &result, NULL));
    ck_assert_int_le(mapf_result_lower_bound(result), mapf_plan_cost(next));
    ck_assert_ptr_nonnull(mapf_result_plan(result));
    mapf_plan_free(next);
    ASSERT_OK(mapf_plan_copy(mapf_result_plan(result), &next, NULL));
    take_plan(day, next);
    mapf_result_free(result);
}

START_TEST(the_solver_takes_the_remaining_plan_and_the_executor_its_answer)
{
    mapf_config *config;
    ASSERT_OK(mapf_config_create(NULL, &config, NULL));
    ASSERT_OK(mapf_config_set(config, MAPF_OPTION_WORK_LIMIT, 3e5, NULL));
    for (int trial = 0; trial < trial_count(TRIALS) / 4; trial++) {
        shift day;
        set_off(&day, MAPF_RULE_NO_FOLLOWING | (_i ? MAPF_RULE_VANISH_AT_GOAL : 0U));
        for (int round = 0; round < ROUNDS; round++) {
            run_a_while(&day);
            replan(&day, config);
        }
        finish(&day);
    }
    mapf_config_free(config);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_remaining_plan_is_valid_and_no_dearer, 0, 4);
    tcase_add_loop_test(tests, any_plan_may_follow_while_moves_are_under_way, 0, 4);
    tcase_add_loop_test(tests, the_solver_takes_the_remaining_plan_and_the_executor_its_answer, 0,
                        2);
}
