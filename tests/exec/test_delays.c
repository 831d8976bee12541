/* Random plans under random delays. Each test runs under all four sets of rules. */
#include "fleet.h"

enum { SIDE = 7, STEPS = 25, TRIALS = 150 };

/* A random walk of all robots, in crowds and trains. Where it ends are their goals. */
typedef struct walk {
    unsigned rules;
    size_t count;
    mapf_vertex paths[MOST_ROBOTS][STEPS + 1];
    size_t lengths[MOST_ROBOTS];
} walk;

static dice random_dice;
static mapf_graph *graph;

/* Robots before `agent` have taken this step; the others have not. */
static bool may_enter(const walk *w, size_t agent, size_t step, mapf_vertex vertex)
{
    for (size_t other = 0; other < w->count; other++) {
        bool there_before = step - 1 < w->lengths[other] && w->paths[other][step - 1] == vertex;
        bool moved = other < agent;
        bool there_now = moved && step < w->lengths[other] && w->paths[other][step] == vertex;
        if (there_now || (there_before && (!moved || w->rules & MAPF_RULE_NO_FOLLOWING))) {
            return false;
        }
    }
    return true;
}

static void take_step(walk *w, size_t agent, size_t step)
{
    mapf_vertex here = w->paths[agent][step - 1];
    size_t degree;
    const mapf_vertex *next = mapf_graph_successors(graph, here, &degree);
    size_t choice = (size_t)roll(&random_dice, 0, (int)degree);
    bool moves = choice < degree && may_enter(w, agent, step, next[choice]);
    w->paths[agent][step] = moves ? next[choice] : here;
}

/* Replaces the goals of `instance` by those of a walk from its starts, and returns that. */
static mapf_plan *random_plan(mapf_instance *instance)
{
    static walk w;
    w = (walk){mapf_instance_rules(instance), mapf_instance_agent_count(instance), {{0}}, {0}};
    bool vanishing = (w.rules & MAPF_RULE_VANISH_AT_GOAL) != 0;
    for (size_t agent = 0; agent < w.count; agent++) {
        w.paths[agent][0] = mapf_instance_start(instance, agent);
        w.lengths[agent] = 1 + (size_t)(vanishing ? roll(&random_dice, 0, STEPS) : STEPS);
    }
    for (size_t step = 1; step <= STEPS; step++) {
        for (size_t agent = 0; agent < w.count; agent++) {
            if (step < w.lengths[agent]) {
                take_step(&w, agent, step);
            }
        }
    }
    mapf_plan *plan;
    ASSERT_OK(mapf_plan_create(graph, &plan, NULL));
    for (size_t agent = 0; agent < w.count; agent++) {
        const mapf_vertex *path = w.paths[agent];
        ASSERT_OK(mapf_plan_add_path(plan, path, w.lengths[agent], NULL));
        ASSERT_OK(
            mapf_instance_set_agent(instance, agent, path[0], path[w.lengths[agent] - 1], NULL));
    }
    return plan;
}

/* Puts a fleet on a new graph, and returns the instance that it is carrying out. */
static mapf_instance *set_off(fleet *team, unsigned rules, int64_t *cost)
{
    graph = random_grid(&random_dice, SIDE, SIDE, 15, NULL);
    int most = (int)mapf_graph_vertex_count(graph) * 3 / 4;
    mapf_instance *instance =
        random_agents(&random_dice, graph, (size_t)roll(&random_dice, 1, most), rules);
    mapf_graph_free(graph); /* The instance keeps it. */
    mapf_plan *plan = random_plan(instance);
    *cost = mapf_plan_cost(plan);
    fleet_take_plan(team, instance, plan);
    mapf_plan_free(plan);
    return instance;
}

static void run_a_while(fleet *team)
{
    for (int acts = roll(&random_dice, 0, 60); acts > 0; acts--) {
        fleet_act(team, &random_dice);
    }
}

/* Frees `instance`, and returns its robots that are left, where they are committed to. */
static mapf_instance *from_here(const fleet *team, mapf_instance *instance)
{
    mapf_instance *rest;
    ASSERT_OK(mapf_instance_create(graph, &rest, NULL));
    ASSERT_OK(mapf_instance_set_rules(rest, mapf_instance_rules(instance), NULL));
    for (size_t agent = 0; agent < team->count; agent++) {
        mapf_vertex start = mapf_executor_committed_vertex(team->executor, agent);
        if (start != MAPF_NO_VERTEX) {
            ASSERT_OK(
                mapf_instance_add_agent(rest, start, mapf_instance_goal(instance, agent), NULL));
        }
    }
    mapf_instance_free(instance);
    return rest;
}

static void finish(fleet *team, mapf_instance *instance)
{
    fleet_finish(team, &random_dice, instance);
    mapf_executor_free(team->executor);
    mapf_instance_free(instance);
}

START_TEST(all_robots_arrive_and_none_touch)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        fleet team = {0};
        int64_t cost;
        finish(&team, set_off(&team, (unsigned)_i, &cost));
    }
}
END_TEST

START_TEST(the_remaining_plan_is_valid_and_no_dearer)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        fleet team = {0};
        int64_t cost;
        mapf_instance *instance = set_off(&team, (unsigned)_i, &cost);
        for (int round = 0; round < 8; round++) {
            run_a_while(&team);
            mapf_plan *rest;
            ASSERT_OK(mapf_executor_remaining_plan(team.executor, &rest, NULL));
            instance = from_here(&team, instance);
            ASSERT_OK(mapf_instance_validate_plan(instance, rest, NULL));
            ck_assert_int_le(mapf_plan_cost(rest), cost);
            cost = mapf_plan_cost(rest);
            fleet_take_plan(&team, instance, rest);
            mapf_plan_free(rest);
        }
        finish(&team, instance);
    }
}
END_TEST

START_TEST(any_plan_may_follow_while_moves_are_under_way)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        fleet team = {0};
        int64_t cost;
        mapf_instance *instance = set_off(&team, (unsigned)_i, &cost);
        for (int round = 0; round < 8; round++) {
            run_a_while(&team);
            instance = from_here(&team, instance);
            mapf_plan *plan = random_plan(instance);
            fleet_take_plan(&team, instance, plan);
            mapf_plan_free(plan);
        }
        finish(&team, instance);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, all_robots_arrive_and_none_touch, 0, 4);
    tcase_add_loop_test(tests, the_remaining_plan_is_valid_and_no_dearer, 0, 4);
    tcase_add_loop_test(tests, any_plan_may_follow_while_moves_are_under_way, 0, 4);
}
