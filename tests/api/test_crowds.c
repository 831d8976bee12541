/* First plans for crowds that defeat planning one robot after another. */
#include "api/fixture.h"

#include <math.h>
#include <string.h>

enum { MAX_SIDE = 63, MAX_CELLS = MAX_SIDE * MAX_SIDE, SEEDS = 3 };

/* About a second. */
static const double first_plan_work = 1.5e7;

static uint8_t blocked[MAX_CELLS];
static uint64_t dice;

static uint32_t roll(uint32_t count)
{
    dice = dice * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((dice >> 32) * count >> 32);
}

/* Takes one of the first `count` at random, and leaves the others there. */
static mapf_vertex draw(mapf_vertex *pool, uint32_t count)
{
    uint32_t pick = roll(count);
    mapf_vertex vertex = pool[pick];
    pool[pick] = pool[count - 1];
    return vertex;
}

static void scatter(uint32_t side, uint32_t agents)
{
    static mapf_vertex starts[MAX_CELLS];
    static mapf_vertex goals[MAX_CELLS];
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(side, side, blocked, &memory.host, &grid, NULL));
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    uint32_t count = (uint32_t)mapf_graph_vertex_count(grid);
    mapf_graph_free(grid);
    for (mapf_vertex vertex = 0; vertex < count; vertex++) {
        starts[vertex] = vertex;
        goals[vertex] = vertex;
    }
    for (uint32_t agent = 0; agent < agents; agent++) {
        mapf_vertex start = draw(starts, count - agent);
        ASSERT_OK(mapf_instance_add_agent(instance, start, draw(goals, count - agent), NULL));
    }
}

/* Two cells in five are taken. Pillars never touch, so the floor is in one piece. */
static void make_hall(int seed)
{
    enum { SIDE = 29, AGENTS = 300 };
    dice = (uint64_t)seed;
    for (uint32_t cell = 0; cell < SIDE * SIDE; cell++) {
        blocked[cell] = cell % SIDE % 2 && cell / SIDE % 2 && roll(2);
    }
    scatter(SIDE, AGENTS);
}

/* A depth-first walk digs a tree of one-lane corridors. One cell in five is taken. */
static void make_maze(int seed)
{
    enum { AGENTS = 400 };
    static const int ways[][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    static int trail[MAX_CELLS];
    dice = (uint64_t)seed;
    memset(blocked, 1, sizeof blocked);
    blocked[0] = 0;
    trail[0] = 0;
    for (int length = 1; length > 0;) {
        int here = trail[--length];
        uint32_t first = roll(4);
        for (uint32_t i = 0; i < 4; i++) {
            const int *way = ways[(first + i) % 4];
            int x = here % MAX_SIDE + 2 * way[0];
            int y = here / MAX_SIDE + 2 * way[1];
            int next = y * MAX_SIDE + x;
            if (x >= 0 && x < MAX_SIDE && y >= 0 && y < MAX_SIDE && blocked[next]) {
                blocked[next] = blocked[(here + next) / 2] = 0;
                trail[length + 1] = next;
                length += 2;
                break;
            }
        }
    }
    scatter(MAX_SIDE, AGENTS);
}

static void make_all_turn(void)
{
    mapf_robot_spec spec = {sizeof spec, .turn_steps = 1};
    mapf_robot_type *type = NULL;
    ASSERT_OK(mapf_robot_type_create(mapf_instance_graph(instance), &spec, &type, NULL));
    for (size_t agent = 0; agent < mapf_instance_agent_count(instance); agent++) {
        ASSERT_OK(mapf_instance_set_type(instance, agent, type, NULL));
        ASSERT_OK(mapf_instance_set_headings(instance, agent, 0, NAN, NULL));
    }
    mapf_robot_type_free(type);
}

static void stop(void *cancel, const mapf_plan *plan, const mapf_progress *progress)
{
    (void)plan;
    (void)progress;
    mapf_cancel_raise(cancel);
}

static double first_cost(unsigned rules)
{
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
    ASSERT_OK(mapf_config_set_plan_callback(config, stop, attach_cancel(), NULL));
    set(MAPF_OPTION_WORK_LIMIT, first_plan_work);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_FEASIBLE);
    return statistic(MAPF_STAT_FIRST_PLAN_COST);
}

START_TEST(no_following_adds_at_most_half_to_a_first_plan)
{
    make_hall(_i);
    double following = first_cost(0);
    ck_assert_double_le(first_cost(MAPF_RULE_NO_FOLLOWING), 1.5 * following);
}
END_TEST

/* The jostle does without edges that are one way. The floor is still in one piece then. */
START_TEST(lasting_closures_add_little_to_that)
{
    enum { CLOSED_EDGES = 8 };
    make_hall(_i);
    const mapf_graph *grid = mapf_instance_graph(instance);
    for (uint32_t y = 0; y < 2 * CLOSED_EDGES; y += 2) {
        mapf_vertex from = mapf_graph_vertex_at(grid, 8, y);
        mapf_vertex to = mapf_graph_vertex_at(grid, 9, y);
        ASSERT_OK(mapf_instance_close_edge(instance, from, to, 0, MAPF_FOREVER, NULL));
    }
    double following = first_cost(0);
    ck_assert_double_le(first_cost(MAPF_RULE_NO_FOLLOWING), 2.5 * following);
}
END_TEST

START_TEST(robots_that_vanish_and_may_not_follow_get_a_fair_plan)
{
    make_hall(0);
    double first = first_cost(MAPF_RULE_VANISH_AT_GOAL | MAPF_RULE_NO_FOLLOWING);
    ck_assert_double_le(first, 3.0 * (double)bound());
}
END_TEST

START_TEST(turning_at_most_doubles_a_first_plan)
{
    make_hall(_i);
    double gliding = first_cost(0);
    make_all_turn();
    ck_assert_double_le(first_cost(0), 2 * gliding);
}
END_TEST

START_TEST(a_crowded_maze_gets_a_plan)
{
    make_maze(_i);
    double first = first_cost(_i % 2 ? MAPF_RULE_NO_FOLLOWING : 0);
    ck_assert_double_le(first, 15.0 * (double)bound());
}
END_TEST

START_TEST(a_crowded_maze_gets_one_for_robots_that_turn)
{
    make_maze(0);
    make_all_turn();
    double first = first_cost(0);
    ck_assert_double_le(first, 15.0 * (double)bound());
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_loop_test(tests, no_following_adds_at_most_half_to_a_first_plan, 0, SEEDS);
    tcase_add_loop_test(tests, lasting_closures_add_little_to_that, 0, 2);
    tcase_add_test(tests, robots_that_vanish_and_may_not_follow_get_a_fair_plan);
    tcase_add_loop_test(tests, turning_at_most_doubles_a_first_plan, 0, SEEDS);
    tcase_add_loop_test(tests, a_crowded_maze_gets_a_plan, 0, SEEDS);
    tcase_add_test(tests, a_crowded_maze_gets_one_for_robots_that_turn);
}
