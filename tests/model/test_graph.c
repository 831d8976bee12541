#include "support/support.h"

#include "model/graph.h"

#include <math.h>

static test_allocator memory;
static mapf_graph *graph;
static mapf_error error;

static void set_up(void)
{
    test_allocator_init(&memory);
}

static void tear_down(void)
{
    mapf_graph_free(graph);
    ck_assert_uint_eq(memory.bytes, 0);
}

/* `expected` has each vertex's neighbours as digits, with '|' between vertices. */
static void assert_lists(const mf_adjacency *edges, const char *expected)
{
    char text[100];
    size_t used = 0;
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        for (uint32_t i = 0; i < mf_adjacency_degree(edges, vertex); i++) {
            text[used++] = (char)('0' + mf_adjacency_begin(edges, vertex)[i]);
        }
        text[used++] = '|';
    }
    text[used] = '\0';
    ck_assert_str_eq(text, expected);
}

static void remove_edges(const mapf_edge *edges, size_t count)
{
    mapf_graph *source = graph;
    ASSERT_OK(mapf_graph_create_without_edges(source, edges, count, &graph, NULL));
    mapf_graph_free(source);
}

START_TEST(a_grid_numbers_its_free_cells_row_by_row)
{
    graph = grid_from_picture("..@\n...", &memory.host);
    ck_assert_uint_eq(mapf_graph_vertex_count(graph), 5);
    ck_assert_uint_eq(mapf_graph_width(graph), 3);
    ck_assert_uint_eq(mapf_graph_height(graph), 2);
    ck_assert_uint_eq(mapf_graph_vertex_at(graph, 2, 1), 4);
    ck_assert_uint_eq(mapf_graph_vertex_at(graph, 2, 0), MAPF_NO_VERTEX);
    ck_assert_uint_eq(mapf_graph_vertex_at(graph, 3, 0), MAPF_NO_VERTEX);
    ck_assert_uint_eq(mapf_graph_vertex_at(graph, 0, 2), MAPF_NO_VERTEX);
    ck_assert_double_eq(mapf_graph_position(graph, 4).x, 2);
    ck_assert_double_eq(mapf_graph_position(graph, 4).y, 1);
    ck_assert_double_nan(mapf_graph_position(graph, 5).x);
    assert_lists(&graph->successors, "12|03|03|124|3|");
    ck_assert(graph->two_way && graph->whole_grid && graph->edge_count == 10);
}
END_TEST

START_TEST(the_widest_grid_keeps_its_coordinates)
{
    ASSERT_OK(mapf_graph_create_grid(MAPF_MAX_GRID_SIDE, 2, NULL, &memory.host, &graph, NULL));
    mapf_vertex last = mapf_graph_vertex_at(graph, MAPF_MAX_GRID_SIDE - 1, 1);
    ck_assert_uint_eq(last, 2 * MAPF_MAX_GRID_SIDE - 1);
    mf_vertex_name name = mf_graph_name_vertex(graph, last);
    ck_assert_str_eq(name.text, "x=65534 y=1");
}
END_TEST

START_TEST(a_graph_may_be_empty)
{
    graph = grid_from_picture("@@", &memory.host);
    remove_edges(NULL, 0);
    ck_assert_uint_eq(mapf_graph_vertex_count(graph), 0);
    mapf_graph_free(graph);
    ASSERT_OK(mapf_graph_create(0, NULL, NULL, 0, &memory.host, &graph, NULL));
    ck_assert(!mf_graph_has_edge(graph, 0, 0));
}
END_TEST

START_TEST(edges_are_sorted_and_loops_and_repeats_dropped)
{
    const mapf_edge edges[] = {{0, 3}, {2, 2}, {0, 1}, {3, 1}, {0, 3}, {1, 0}, {0, 2}, {0, 0}};
    ASSERT_OK(mapf_graph_create(5, NULL, edges, COUNT_OF(edges), &memory.host, &graph, NULL));
    assert_lists(&graph->successors, "123|0||1||");
    assert_lists(&graph->predecessors, "1|03|0|0||");
    ck_assert(!graph->two_way && graph->edge_count == 5);
    size_t count = 0;
    ck_assert_uint_eq(mapf_graph_successors(graph, 0, &count)[2], 3);
    ck_assert_uint_eq(count, 3);
    ck_assert_ptr_null(mapf_graph_successors(graph, 5, &count));
    ck_assert_uint_eq(count, 0);
    ck_assert_double_nan(mapf_graph_position(graph, 0).y);
    ck_assert_uint_eq(mapf_graph_vertex_at(graph, 0, 0), MAPF_NO_VERTEX);
}
END_TEST

START_TEST(every_edge_of_a_hub_is_found)
{
    mapf_edge edges[50];
    for (mapf_vertex i = 0; i < COUNT_OF(edges); i++) {
        edges[i] = (mapf_edge){0, 2 * i + 1};
    }
    ASSERT_OK(mapf_graph_create(101, NULL, edges, COUNT_OF(edges), &memory.host, &graph, NULL));
    for (mapf_vertex to = 0; to <= 100; to++) {
        ck_assert_uint_eq(mf_graph_find_edge(graph, 0, to), to % 2 ? to / 2 : MF_NO_EDGE);
    }
}
END_TEST

START_TEST(a_roadmap_keeps_its_points)
{
    const mapf_point points[] = {{0.5, -2}, {1e9, 3}};
    ASSERT_OK(
        mapf_graph_create(2, points, (mapf_edge[]){{0, 1}, {1, 0}}, 2, &memory.host, &graph, NULL));
    ck_assert(graph->two_way);
    remove_edges(&(mapf_edge){1, 0}, 1);
    ck_assert(!graph->two_way);
    ck_assert_double_eq(mapf_graph_position(graph, 0).y, -2);
    ck_assert_double_eq(mapf_graph_position(graph, 1).x, 1e9);
}
END_TEST

START_TEST(a_grid_takes_one_way_aisles_and_thin_walls)
{
    graph = grid_from_picture("..\n..", &memory.host);
    remove_edges((mapf_edge[]){{0, 1}, {0, 1}}, 2);
    assert_lists(&graph->successors, "2|03|03|12|");
    assert_lists(&graph->predecessors, "12|3|03|12|");
    ck_assert(!graph->two_way && !graph->whole_grid);
    remove_edges(&(mapf_edge){1, 0}, 1);
    assert_lists(&graph->predecessors, "2|3|03|12|");
    ck_assert(graph->two_way && !graph->whole_grid);
    ck_assert_uint_eq(mapf_graph_vertex_at(graph, 1, 1), 3);
    mapf_graph *copy = graph;
    ASSERT_FAILS(mapf_graph_create_without_edges(graph, &(mapf_edge){0, 1}, 1, &copy, &error),
                 MAPF_ERROR_ARGUMENT, error, "no edge from x=0 y=0 to x=1 y=0");
    ck_assert_ptr_null(copy);
}
END_TEST

START_TEST(bad_graphs_are_refused)
{
    const mapf_edge edges[] = {{0, 1}, {1, 2}};
    const mapf_point points[] = {{0, 0}, {0, INFINITY}};
    ASSERT_FAILS(mapf_graph_create(2, NULL, edges, 2, NULL, &graph, &error), MAPF_ERROR_ARGUMENT,
                 error, "edge 1 leaves the graph");
    ASSERT_FAILS(mapf_graph_create(2, points, edges, 1, NULL, &graph, &error), MAPF_ERROR_ARGUMENT,
                 error, "vertex 1 is not finite");
    ASSERT_FAILS(mapf_graph_create(MAPF_MAX_VERTICES + 1, NULL, NULL, 0, NULL, &graph, &error),
                 MAPF_ERROR_TOO_LARGE, error, "at most");
    ASSERT_FAILS(mapf_graph_create(2, NULL, edges, MAPF_MAX_EDGES + 1, NULL, &graph, &error),
                 MAPF_ERROR_TOO_LARGE, error, "at most");
    ASSERT_FAILS(mapf_graph_create_grid(0, 1, NULL, NULL, &graph, &error), MAPF_ERROR_ARGUMENT,
                 error, "above 0");
    ASSERT_FAILS(mapf_graph_create_grid(65536, 65536, NULL, NULL, &graph, &error),
                 MAPF_ERROR_TOO_LARGE, error, "65536 by 65536");
    ASSERT_FAILS(mapf_graph_create_grid(8193, 8192, NULL, NULL, &graph, &error),
                 MAPF_ERROR_TOO_LARGE, error, "8193 by 8192");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_grid_numbers_its_free_cells_row_by_row);
    tcase_add_test(tests, the_widest_grid_keeps_its_coordinates);
    tcase_add_test(tests, a_graph_may_be_empty);
    tcase_add_test(tests, edges_are_sorted_and_loops_and_repeats_dropped);
    tcase_add_test(tests, every_edge_of_a_hub_is_found);
    tcase_add_test(tests, a_roadmap_keeps_its_points);
    tcase_add_test(tests, a_grid_takes_one_way_aisles_and_thin_walls);
    tcase_add_test(tests, bad_graphs_are_refused);
}
