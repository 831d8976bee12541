/* Sizes that do not fit 16 bits, and times at the stated limit. Each optimum is known. */
#include "api/fixture.h"

#include <stdlib.h>

enum { LARGE = 70000 };

static void use_graph(mapf_graph *graph, int algorithm)
{
    ASSERT_OK(mapf_instance_create(graph, &instance, NULL));
    mapf_graph_free(graph);
    set(MAPF_OPTION_ALGORITHM, algorithm);
    set(MAPF_OPTION_WORK_LIMIT, 2e8);
}

static void assert_solved(int64_t optimum)
{
    ck_assert_msg(solve() == MAPF_OUTCOME_SOLVED, "%s", mapf_result_reason(result));
    ck_assert_int_le(bound(), optimum);
    ck_assert_int_ge(cost(), optimum);
}

/* A graph in which each vertex v from 1 on has a two-way link to `parent_of(v)`. */
static mapf_graph *make_tree(mapf_vertex count, mapf_vertex (*parent_of)(mapf_vertex))
{
    mapf_edge *edges = calloc(count, 2 * sizeof *edges);
    ck_assert_ptr_nonnull(edges);
    size_t edge_count = 0;
    for (mapf_vertex vertex = 1; vertex < count; vertex++) {
        edges[edge_count++] = (mapf_edge){vertex, parent_of(vertex)};
        edges[edge_count++] = (mapf_edge){parent_of(vertex), vertex};
    }
    mapf_graph *graph = NULL;
    ASSERT_OK(mapf_graph_create(count, NULL, edges, edge_count, &memory.host, &graph, NULL));
    free(edges);
    return graph;
}

/* Four arms meet on vertex 0: vertex 1, vertex 2, the other odd and the other even vertices. */
static mapf_vertex along_an_arm(mapf_vertex vertex)
{
    return vertex <= 4 ? 0 : vertex - 2;
}

START_TEST(agents_meet_after_more_than_65535_steps)
{
    mapf_vertex far = 2 * LARGE + 2;
    use_graph(make_tree(far + 1, along_an_arm), _i % ALGORITHMS);
    set(MAPF_OPTION_W, _i < ALGORITHMS ? 1 : mapf_option_describe(MAPF_OPTION_W)->maximum);
    ASSERT_OK(mapf_instance_add_agent(instance, far, 1, NULL));
    ASSERT_OK(mapf_instance_add_agent(instance, far - 1, 2, NULL));
    assert_solved(2 * (LARGE + 1) + 1);
}
END_TEST

static mapf_vertex to_the_hub(mapf_vertex vertex)
{
    (void)vertex;
    return 0;
}

START_TEST(a_vertex_has_more_than_65535_neighbours)
{
    use_graph(make_tree(LARGE, to_the_hub), _i);
    ASSERT_OK(mapf_instance_add_agent(instance, LARGE - 1, LARGE - 2, NULL));
    ASSERT_OK(mapf_instance_add_agent(instance, LARGE - 3, LARGE - 4, NULL));
    assert_solved(2 + 3);
}
END_TEST

START_TEST(a_grid_has_the_greatest_side)
{
    uint32_t last = MAPF_MAX_GRID_SIDE - 1;
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(MAPF_MAX_GRID_SIDE, 2, NULL, &memory.host, &grid, NULL));
    use_graph(grid, _i);
    ASSERT_OK(mapf_instance_add_agent_at(instance, 0, 1, last, 1, NULL));
    ASSERT_OK(mapf_instance_add_agent_at(instance, last, 1, 0, 1, NULL));
    assert_solved(2 * (int64_t)last + 2);
}
END_TEST

/* Full rows drain through exits at their left ends. Below them, the last two agents meet. */
START_TEST(there_are_more_than_65535_agents)
{
    enum { WIDTH = 16, ROWS = LARGE / WIDTH };
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(WIDTH, ROWS + 3, NULL, &memory.host, &grid, NULL));
    use_graph(grid, _i);
    ASSERT_OK(mapf_instance_set_rules(instance, MAPF_RULE_VANISH_AT_GOAL, NULL));
    for (mapf_vertex cell = 0; cell < ROWS * WIDTH; cell++) {
        ASSERT_OK(mapf_instance_add_agent(instance, cell, cell - cell % WIDTH, NULL));
    }
    ASSERT_OK(mapf_instance_add_agent_at(instance, 0, ROWS + 2, 9, ROWS + 2, NULL));
    ASSERT_OK(mapf_instance_add_agent_at(instance, 9, ROWS + 2, 0, ROWS + 2, NULL));
    assert_solved(ROWS * (WIDTH * (WIDTH - 1) / 2) + 9 + 11);
}
END_TEST

static void close_the_door_through(uint32_t last, int algorithm)
{
    use_graph(grid_from_picture("...", &memory.host), algorithm);
    ASSERT_OK(mapf_instance_add_agent(instance, 0, 2, NULL));
    ASSERT_OK(mapf_instance_close_vertex(instance, 1, 0, last, NULL));
}

START_TEST(a_path_may_end_at_the_last_step)
{
    close_the_door_through(MAPF_MAX_TIME - 2, _i);
    assert_solved(MAPF_MAX_TIME);
}
END_TEST

START_TEST(no_path_ends_after_the_last_step)
{
    close_the_door_through(MAPF_MAX_TIME - 1, _i);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_UNSOLVABLE);
}
END_TEST

START_TEST(agents_queue_at_a_door_for_more_than_65535_steps)
{
    use_graph(grid_from_picture(".@.\n...\n.@.", &memory.host), _i);
    set(MAPF_OPTION_W, 1);
    ASSERT_OK(mapf_instance_add_agent_at(instance, 0, 0, 2, 0, NULL));
    ASSERT_OK(mapf_instance_add_agent_at(instance, 0, 2, 2, 2, NULL));
    mapf_vertex door = mapf_graph_vertex_at(mapf_instance_graph(instance), 1, 1);
    ASSERT_OK(mapf_instance_close_vertex(instance, door, 0, LARGE, NULL));
    assert_solved((LARGE + 3) + (LARGE + 4));
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_loop_test(tests, agents_meet_after_more_than_65535_steps, 0, 2 * ALGORITHMS);
    ADD_FOR_EACH_ALGORITHM(tests, a_vertex_has_more_than_65535_neighbours);
    ADD_FOR_EACH_ALGORITHM(tests, a_grid_has_the_greatest_side);
    ADD_FOR_EACH_ALGORITHM(tests, there_are_more_than_65535_agents);
    ADD_FOR_EACH_ALGORITHM(tests, a_path_may_end_at_the_last_step);
    ADD_FOR_EACH_ALGORITHM(tests, no_path_ends_after_the_last_step);
    ADD_FOR_EACH_ALGORITHM(tests, agents_queue_at_a_door_for_more_than_65535_steps);
}
