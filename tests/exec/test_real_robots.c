/*
 * Robots that turn, stop and have a size, under random delays. Each test runs under all four sets
 * of rules. The fleet checks every release against zones and discs by its own geometry.
 */
#include "fleet.h"
#include "site.h"

#include <stdlib.h>

enum { ROBOTS = 12, TURNS = 60, MOST_STOPS = 3, LONGEST_DWELL = 2, TRIALS = 40, ROUNDS = 6 };

/* Enough for all stops on one vertex, a turn before each and one after, and the longest drive. */
enum { TURN_STEPS = MOST_STOPS * (4 + LONGEST_DWELL) + 4 + 6, STEPS = (TURNS + 1) * TURN_STEPS };

/* Robots take turns at one random move, with all others standing. */
typedef struct walk {
    size_t count;
    mapf_vertex paths[ROBOTS][STEPS + 1];
    mapf_stop stops[ROBOTS][MOST_STOPS];
    size_t stop_counts[ROBOTS];
} walk;

typedef struct shift {
    fleet team;
    mapf_instance *instance;
    mapf_timeline *timeline; /* of the plan in force */
    int64_t cost;
} shift;

static dice random_dice;

static int trial_count(void)
{
    const char *asked = getenv("MAPF_EXEC_TRIALS");
    return asked ? (int)strtol(asked, NULL, 10) : TRIALS;
}

static mapf_vertex pick_move(const walk *w, const mapf_instance *instance, size_t agent,
                             size_t step)
{
    const mapf_graph *graph = mapf_instance_graph(instance);
    mapf_vertex here = w->paths[agent][step];
    size_t degree;
    const mapf_vertex *ways = mapf_graph_successors(graph, here, &degree);
    mapf_vertex next = degree ? ways[roll(&random_dice, 0, (int)degree - 1)] : here;
    for (size_t other = 0; other < w->count; other++) {
        mapf_vertex at = w->paths[other][step];
        if (other != agent && may_touch(graph, sweep_of(instance, agent, here, next),
                                        sweep_of(instance, other, at, at))) {
            return here;
        }
    }
    return next;
}

static void take_turn(walk *w, const mapf_instance *instance, size_t step, bool moves)
{
    size_t mover = (size_t)roll(&random_dice, 0, (int)w->count - 1);
    if (w->stop_counts[mover] < MOST_STOPS && one_in(&random_dice, 3)) {
        mapf_stop *stop = &w->stops[mover][w->stop_counts[mover]++];
        stop->vertex = w->paths[mover][step];
        stop->dwell = (uint32_t)roll(&random_dice, 0, LONGEST_DWELL);
        stop->heading = random_heading(&random_dice);
    }
    for (size_t agent = 0; agent < w->count; agent++) {
        for (size_t i = 1; i <= TURN_STEPS; i++) {
            w->paths[agent][step + i] = w->paths[agent][step];
        }
    }
    if (moves) {
        w->paths[mover][step + TURN_STEPS] = pick_move(w, instance, mover, step);
    }
}

/* Replaces the stops and goals of `instance` by those of a walk, and returns that. */
static mapf_plan *random_plan(mapf_instance *instance)
{
    static walk w;
    w.count = mapf_instance_agent_count(instance);
    for (size_t agent = 0; agent < w.count; agent++) {
        w.paths[agent][0] = mapf_instance_start(instance, agent);
        w.stop_counts[agent] = 0;
    }
    for (size_t turn = 0; w.count > 0 && turn <= TURNS; turn++) {
        take_turn(&w, instance, turn * TURN_STEPS, turn < TURNS);
    }
    mapf_plan *plan;
    ASSERT_OK(mapf_plan_create(mapf_instance_graph(instance), &plan, NULL));
    for (size_t agent = 0; agent < w.count; agent++) {
        const mapf_vertex *path = w.paths[agent];
        double heading = mapf_instance_start_heading(instance, agent);
        ASSERT_OK(mapf_instance_set_agent(instance, agent, path[0], path[STEPS], NULL));
        ASSERT_OK(mapf_instance_set_headings(instance, agent, heading, random_heading(&random_dice),
                                             NULL));
        ASSERT_OK(
            mapf_instance_set_stops(instance, agent, w.stops[agent], w.stop_counts[agent], NULL));
        ASSERT_OK(mapf_plan_add_path_for(plan, instance, path, STEPS + 1, NULL));
    }
    return plan;
}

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
    *day = (shift){.instance = random_robots(&random_dice, graph, ROBOTS, rules)};
    mapf_graph_free(graph);
    take_plan(day, random_plan(day->instance));
}

static uint32_t stops_done_by(const mapf_timeline *timeline, size_t agent, uint32_t step)
{
    uint32_t done = 0;
    const mapf_action *action;
    for (size_t i = 0; (action = mapf_timeline_action(timeline, agent, i)) && action->end <= step;
         i++) {
        done = action->stops_done;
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
    uint32_t done = stops_done_by(day->timeline, agent, step);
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
    for (int trial = 0; trial < trial_count(); trial++) {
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
    for (int trial = 0; trial < trial_count(); trial++) {
        shift day;
        set_off(&day, (unsigned)_i);
        for (int round = 0; round < ROUNDS; round++) {
            run_a_while(&day);
            take_plan(&day, random_plan(day.instance));
        }
        finish(&day);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_remaining_plan_is_valid_and_no_dearer, 0, 4);
    tcase_add_loop_test(tests, any_plan_may_follow_while_moves_are_under_way, 0, 4);
}
