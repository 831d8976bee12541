/* Real robots at the stated limits: sums of steps that overflow, and discs that cover a floor. */
#include "api/fixture.h"

#include <stdlib.h>

#define SPEC(...) (&(mapf_robot_spec){.size = sizeof(mapf_robot_spec), __VA_ARGS__})

enum { MIB = 1 << 20, AMPLE_WORK = 20000000 };

/* A grid on which every edge takes `steps`. */
static void use_grid(uint32_t width, uint32_t height, uint32_t steps, int algorithm)
{
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(width, height, NULL, &memory.host, &grid, NULL));
    mapf_edge *edges = calloc((size_t)width * height, 4 * sizeof *edges);
    uint32_t *all_steps = calloc((size_t)width * height, 4 * sizeof *all_steps);
    ck_assert(edges && all_steps);
    size_t count = 0;
    for (mapf_vertex from = 0; from < width * height; from++) {
        size_t degree = 0;
        const mapf_vertex *next = mapf_graph_successors(grid, from, &degree);
        for (size_t i = 0; i < degree; i++) {
            edges[count] = (mapf_edge){from, next[i]};
            all_steps[count++] = steps;
        }
    }
    mapf_graph *slow = NULL;
    ASSERT_OK(mapf_graph_create_with_steps(grid, edges, all_steps, count, &slow, NULL));
    ASSERT_OK(mapf_instance_create(slow, &instance, NULL));
    free(edges);
    free(all_steps);
    mapf_graph_free(grid);
    mapf_graph_free(slow);
    set(MAPF_OPTION_ALGORITHM, algorithm);
    set(MAPF_OPTION_WORK_LIMIT, AMPLE_WORK);
}

static void add_robot(mapf_vertex start, mapf_vertex goal, const mapf_robot_spec *spec)
{
    mapf_robot_type *type = NULL;
    ASSERT_OK(mapf_robot_type_create(mapf_instance_graph(instance), spec, &type, NULL));
    ASSERT_OK(mapf_instance_add_agent(instance, start, goal, NULL));
    ASSERT_OK(
        mapf_instance_set_type(instance, mapf_instance_agent_count(instance) - 1, type, NULL));
    mapf_robot_type_free(type);
}

static void assert_optimal(int64_t optimum)
{
    set(MAPF_OPTION_W, 1);
    ck_assert_msg(solve() == MAPF_OUTCOME_SOLVED, "%s", mapf_result_reason(result));
    ck_assert_int_eq(cost(), optimum);
}

/* One such drive and one such turn make 2^24 - 256 steps. */
START_TEST(the_slowest_robot_may_end_at_the_last_step)
{
    use_grid(2, 1, MAPF_MAX_STEPS, _i);
    add_robot(0, 1, SPEC(.pace = MAPF_MAX_PACE, .turn_steps = MAPF_MAX_STEPS));
    ASSERT_OK(mapf_instance_set_headings(instance, 0, 0, 90, NULL));
    ASSERT_OK(mapf_instance_set_stops(instance, 0, &(mapf_stop){0, 255, 0}, 1, NULL));
    assert_optimal(MAPF_MAX_TIME);
    ASSERT_OK(mapf_instance_set_stops(instance, 0, &(mapf_stop){0, 256, 0}, 1, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_UNSOLVABLE);
}
END_TEST

/* 258 such drives make 2^32 steps, and less than 2^24 more. */
START_TEST(a_distance_does_not_wrap_round)
{
    use_grid(259, 1, MAPF_MAX_STEPS, _i);
    add_robot(0, 258, SPEC(.pace = MAPF_MAX_PACE));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_UNSOLVABLE);
}
END_TEST

START_TEST(a_sum_of_legs_does_not_wrap_round)
{
    mapf_stop stops[MAPF_MAX_STOPS];
    for (mapf_vertex i = 0; i < MAPF_MAX_STOPS; i++) {
        stops[i] = (mapf_stop){1 - i % 2, MAPF_MAX_STEPS, MAPF_ANY_HEADING};
    }
    use_grid(2, 1, MAPF_MAX_STEPS, _i);
    add_robot(0, 0, SPEC(.pace = MAPF_MAX_PACE, .turn_steps = 1000));
    ASSERT_OK(mapf_instance_set_stops(instance, 0, stops, MAPF_MAX_STOPS, NULL));
    ck_assert_int_eq(solve(), MAPF_OUTCOME_UNSOLVABLE);
}
END_TEST

START_TEST(a_robot_makes_the_most_stops)
{
    mapf_stop stops[MAPF_MAX_STOPS];
    for (mapf_vertex i = 0; i < MAPF_MAX_STOPS; i++) {
        stops[i] = (mapf_stop){1 - i % 2, 1, MAPF_ANY_HEADING};
    }
    use_grid(2, 1, 3, _i);
    add_robot(0, 1, SPEC(.turn_steps = 1));
    ASSERT_OK(mapf_instance_set_stops(instance, 0, stops, MAPF_MAX_STOPS, NULL));
    assert_optimal(MAPF_MAX_STOPS * (3 + 1) + (MAPF_MAX_STOPS - 1) * 2);
}
END_TEST

/* The second to cross the middle sets off as the first arrives. The way round is longer. */
START_TEST(robots_meet_on_long_edges)
{
    const int64_t steps = 1000;
    use_grid(3, 3, (uint32_t)steps, _i);
    add_robot(3, 5, SPEC(.pace = 1));
    add_robot(1, 7, SPEC(.pace = 1));
    set(MAPF_OPTION_W, 1.5);
    ck_assert_msg(solve() == MAPF_OUTCOME_SOLVED, "%s", mapf_result_reason(result));
    ck_assert_int_le(bound(), 2 * steps + (4 * steps - 1));
    ck_assert_int_ge(cost(), 2 * steps + (4 * steps - 1));
}
END_TEST

/* Every vertex and edge is then near every other. */
static void add_a_vast_disc(void)
{
    use_grid(300, 300, 1, MAPF_ALGORITHM_AUTO);
    add_robot(0, 299, SPEC(.radius = MAPF_MAX_RADIUS));
    ASSERT_OK(mapf_instance_reserve_path(instance, (mapf_vertex[]){7}, 1, 0, 0, NULL));
}

START_TEST(laying_out_discs_heeds_the_work_limit)
{
    add_a_vast_disc();
    set(MAPF_OPTION_WORK_LIMIT, 2000000);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_LIMIT);
    ck_assert_double_le(statistic(MAPF_STAT_WORK), 2100000);
}
END_TEST

START_TEST(laying_out_discs_heeds_the_memory_limit)
{
    add_a_vast_disc();
    set(MAPF_OPTION_MEMORY_LIMIT, 64);
    size_t before = memory.bytes;
    memory.peak_bytes = before;
    solve();
    ck_assert_int_eq(mapf_result_limit(result), MAPF_LIMIT_MEMORY);
    ck_assert_uint_le(memory.peak_bytes - before, (size_t)64 * MIB);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    ADD_FOR_EACH_ALGORITHM(tests, the_slowest_robot_may_end_at_the_last_step);
    ADD_FOR_EACH_ALGORITHM(tests, a_distance_does_not_wrap_round);
    ADD_FOR_EACH_ALGORITHM(tests, a_sum_of_legs_does_not_wrap_round);
    ADD_FOR_EACH_ALGORITHM(tests, a_robot_makes_the_most_stops);
    ADD_FOR_EACH_ALGORITHM(tests, robots_meet_on_long_edges);
    tcase_add_test(tests, laying_out_discs_heeds_the_work_limit);
    tcase_add_test(tests, laying_out_discs_heeds_the_memory_limit);
}
