#include "terrain.h"

#include <stdlib.h>

static dice random_dice;

/* Asserts what distance tables rely on, and frees the graph. */
static void check_lattice(mapf_graph *graph)
{
    const mf_lattice *lattice = &graph->lattice;
    ck_assert_ptr_nonnull(lattice->cells);
    uint8_t *taken = calloc(lattice->width, lattice->height);
    for (mapf_vertex from = 0; from < graph->vertex_count; from++) {
        mf_cell cell = lattice->cells[from];
        bool sound = cell.x < lattice->width && cell.y < lattice->height &&
                     taken[cell.y * lattice->width + cell.x]++ == 0;
        size_t degree;
        const mapf_vertex *next = mapf_graph_successors(graph, from, &degree);
        for (size_t i = 0; i < degree; i++) {
            sound &= mf_cell_distance(cell, lattice->cells[next[i]]) == 1;
        }
        if (!sound) {
            ck_abort_msg("vertex %u has a bad cell", from);
        }
    }
    free(taken);
    mapf_graph_free(graph);
}

/* A one-way path through the points, which may be closed into a ring. */
static mapf_graph *chain(const mapf_point *points, uint32_t count, bool closed)
{
    mapf_edge *edges = malloc(count * sizeof *edges);
    for (uint32_t i = 0; i < count; i++) {
        edges[i] = (mapf_edge){i, (i + 1) % count};
    }
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create(count, points, edges, count - !closed, NULL, &graph, NULL));
    free(edges);
    return graph;
}

static bool has_lattice(mapf_graph *graph)
{
    bool found = graph->lattice.cells != NULL;
    mapf_graph_free(graph);
    return found;
}

START_TEST(uneven_markers_on_a_floor_make_a_lattice)
{
    for (int i = 0; i < 60; i++) {
        int width = roll(&random_dice, 1, 300);
        mapf_graph *grid = random_grid(&random_dice, width, roll(&random_dice, 1, 40), 5, NULL);
        check_lattice(as_roadmap(&random_dice, cut_edges(&random_dice, grid, i % 20, i % 2)));
    }
}
END_TEST

START_TEST(a_roadmap_with_a_lattice_is_still_no_grid)
{
    mapf_graph *graph = as_roadmap(&random_dice, random_grid(&random_dice, 5, 4, 0, NULL));
    ck_assert(graph->lattice.whole);
    ck_assert_uint_eq(mapf_graph_width(graph), 0);
    ck_assert_uint_eq(mapf_graph_vertex_at(graph, 0, 0), MAPF_NO_VERTEX);
    ck_assert_str_eq(mf_graph_name_vertex(graph, 7).text, "vertex 7");
    graph = cut_edges(&random_dice, graph, 50, true);
    ck_assert(!graph->lattice.whole);
    check_lattice(graph);
}
END_TEST

START_TEST(other_shapes_have_no_lattice)
{
    const mapf_point square[] = {{-1e308, 0}, {1e308, 0}, {1e308, 1}, {-1e308, 1e307}};
    const mapf_point triangle[] = {{0, 0}, {2, 0}, {2, 1}};
    const mapf_point long_side[] = {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {3, 1}, {0, 1}};
    const mapf_point spiral[] = {{0, 0}, {3, 0}, {3, 3}, {1, 3}, {1, 1}};
    const mapf_point heap[] = {{0, 0}, {0, 0}, {0, 0}, {0, 0}};
    check_lattice(chain(square, COUNT_OF(square), true));
    ck_assert(!has_lattice(chain(NULL, COUNT_OF(square), true)));
    ck_assert(!has_lattice(chain(triangle, COUNT_OF(triangle), true)));
    ck_assert(!has_lattice(chain(long_side, COUNT_OF(long_side), true)));
    ck_assert(!has_lattice(chain(spiral, COUNT_OF(spiral), false)));
    ck_assert(!has_lattice(chain(heap, COUNT_OF(heap), true)));
}
END_TEST

START_TEST(a_lattice_is_neither_too_long_nor_too_empty)
{
    static mapf_point points[MAPF_MAX_GRID_SIDE + 1];
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        points[i] = (mapf_point){(double)i, 0};
    }
    check_lattice(chain(points, MAPF_MAX_GRID_SIDE, false));
    ck_assert(!has_lattice(chain(points, MAPF_MAX_GRID_SIDE + 1, false)));
    for (size_t i = 50; i < 100; i++) {
        points[i] = (mapf_point){49, (double)i};
    }
    ck_assert(!has_lattice(chain(points, 100, false)));
}
END_TEST

START_TEST(a_step_is_a_wait_or_an_edge)
{
    for (int i = 0; i < 60; i++) {
        mapf_graph *graph = random_grid(&random_dice, 9, 8, i % 3 * 10, NULL);
        graph = cut_edges(&random_dice, graph, i % 5 * 10, false);
        graph = i % 2 ? as_roadmap(&random_dice, graph) : graph;
        int wrong = 0;
        for (mapf_vertex from = 0; from < graph->vertex_count; from++) {
            for (mapf_vertex to = 0; to < graph->vertex_count; to++) {
                bool expected = from == to || mf_graph_has_edge(graph, from, to);
                wrong += mf_graph_allows_step(graph, from, to) != expected;
            }
        }
        ck_assert_int_eq(wrong, 0);
        mapf_graph_free(graph);
    }
}
END_TEST

/* Tries every goal and every move. */
static uint32_t plain_steepest_rise(const mapf_graph *graph)
{
    uint32_t steepest = 1;
    for (mapf_vertex goal = 0; goal < graph->vertex_count; goal++) {
        uint32_t *distance = plain_distances(graph, goal);
        for (mapf_vertex from = 0; from < graph->vertex_count; from++) {
            size_t degree;
            const mapf_vertex *next = mapf_graph_successors(graph, from, &degree);
            for (size_t i = 0; i < degree; i++) {
                uint32_t after = distance[next[i]];
                uint32_t rise = after == MF_UNREACHABLE ? MF_UNKNOWN_RISE : after - distance[from];
                steepest = after > distance[from] ? MF_MAX(steepest, rise) : steepest;
            }
        }
        free(distance);
    }
    return steepest;
}

START_TEST(the_steepest_rise_is_exact)
{
    int unknown = 0;
    for (int i = 0; i < 200; i++) {
        mapf_graph *graph = random_loops(&random_dice, roll(&random_dice, 2, 16),
                                         roll(&random_dice, 2, 16), 1 + i % 12, NULL);
        graph = cut_edges(&random_dice, graph, i % 2, false);
        ck_assert_uint_eq(graph->lattice.steepest_rise, plain_steepest_rise(graph));
        unknown += graph->lattice.steepest_rise == MF_UNKNOWN_RISE;
        mapf_graph_free(graph);
    }
    ck_assert(unknown > 10 && unknown < 100);
}
END_TEST

/* Every crossing of a wall but the last is one-way, so each way back is a search of its own. */
START_TEST(the_search_for_ways_back_gives_up_in_linear_time)
{
    enum { WIDTH = 400 };
    mapf_edge cuts[WIDTH - 1];
    for (mapf_vertex x = 0; x < WIDTH - 1; x++) {
        cuts[x] = (mapf_edge){x, WIDTH + x};
    }
    mapf_graph *grid = random_grid(&random_dice, WIDTH, 2, 0, NULL);
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_without_edges(grid, cuts, COUNT_OF(cuts), &graph, NULL));
    ck_assert_uint_eq(plain_steepest_rise(graph), 2 * WIDTH - 1);
    ck_assert_uint_eq(graph->lattice.steepest_rise, MF_UNKNOWN_RISE);
    mapf_graph_free(graph);
    mapf_graph_free(grid);
}
END_TEST

START_TEST(any_allocation_may_be_refused)
{
    const mapf_point points[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const mapf_edge edges[] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}};
    test_allocator memory;
    mapf_graph *graph = NULL;
    for (size_t call = 1; !graph; call++) {
        test_allocator_init(&memory);
        memory.refuse_at = call;
        mapf_status status = mapf_graph_create(4, points, edges, 4, &memory.host, &graph, NULL);
        ck_assert_int_eq(status, memory.refusals ? MAPF_ERROR_NO_MEMORY : MAPF_OK);
        ck_assert(graph || memory.bytes == 0);
    }
    ck_assert_uint_eq(graph->lattice.steepest_rise, 3);
    check_lattice(graph);
    ck_assert_uint_eq(memory.bytes, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, uneven_markers_on_a_floor_make_a_lattice);
    tcase_add_test(tests, a_roadmap_with_a_lattice_is_still_no_grid);
    tcase_add_test(tests, other_shapes_have_no_lattice);
    tcase_add_test(tests, a_lattice_is_neither_too_long_nor_too_empty);
    tcase_add_test(tests, a_step_is_a_wait_or_an_edge);
    tcase_add_test(tests, the_steepest_rise_is_exact);
    tcase_add_test(tests, the_search_for_ways_back_gives_up_in_linear_time);
    tcase_add_test(tests, any_allocation_may_be_refused);
}
