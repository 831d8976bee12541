#include "terrain.h"

#include "distance/batch.h"
#include "distance/search.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GOALS_PER_GRAPH = 4, STARTS_PER_GOAL = 12 };

static dice random_dice;
static int batches_filled;     /* by the portable loops */
static int tiled_with_bits[9]; /* graphs, by the width of their codes */

static void assert_distance(uint32_t actual, uint32_t expected)
{
    if (actual != expected) {
        ck_abort_msg("a distance is %u, not %u", actual, expected);
    }
}

/* Reads whole distances, each time with the last answer as the landmark. */
static void check_starts(const mf_distances *view, const mapf_graph *graph, mapf_vertex goal,
                         const uint32_t *expected, mf_pace *pace)
{
    mf_landmark landmark = {goal, 0};
    for (int i = 0; i < STARTS_PER_GOAL; i++) {
        mapf_vertex near = (landmark.vertex + (uint32_t)i % 3) % graph->vertex_count;
        mapf_vertex start = i % 2 ? near : random_vertex(&random_dice, graph);
        assert_distance(mf_distance_of(view, graph, goal, start, landmark, pace), expected[start]);
        landmark = (mf_landmark){start, expected[start]};
    }
}

/* Returns the bits a vertex in the table of vertex 0. */
static uint32_t check_layout(const mf_table_layout *layout, const mapf_graph *graph, mf_pace *pace)
{
    uint32_t code_bits = 0;
    mf_table_search search;
    mf_table_search_init(&search, layout, pace);
    for (int i = 0; i < GOALS_PER_GRAPH; i++) {
        mapf_vertex goal = i == 0 ? 0 : random_vertex(&random_dice, graph);
        mapf_vertex start = i == 0 ? graph->vertex_count - 1 : random_vertex(&random_dice, graph);
        uint32_t *expected = plain_distances(graph, goal);
        mf_table *table;
        assert_distance(mf_table_search_fill(&search, goal, start, &table, pace), expected[start]);
        mf_distances view = mf_table_view(table, layout->tiling.bit_of);
        assert_every_move(&view, graph, expected);
        check_starts(&view, graph, goal, expected, pace);
        code_bits = i == 0 ? table->code_bits : code_bits;
        mf_table_free(table, graph);
        free(expected);
    }
    return code_bits;
}

/* A batch's table must be right, and as large as one filled alone: both may come from a cache. */
static void check_lane(const mf_batch_search *lanes, const mf_batch *batch, size_t lane,
                       mf_queue_search *alone, mf_pace *pace)
{
    const mapf_graph *graph = alone->quads->graph;
    mf_table *table = *batch->tables[lane];
    mapf_vertex start = random_vertex(&random_dice, graph);
    uint32_t *expected = plain_distances(graph, batch->goals[lane]);
    mf_distances view = mf_table_view(table, NULL);
    assert_every_move(&view, graph, expected);
    assert_distance(mf_batch_distance(lanes, lane, start), expected[start]);
    mf_table *twin;
    mf_queue_search_fill(alone, batch->goals[lane], start, &twin, pace);
    if (table->bytes != twin->bytes || table->unreachable_code != twin->unreachable_code ||
        memcmp(table->words, twin->words, table->bytes - sizeof *table) != 0) {
        ck_abort_msg("a batch's table differs from the queue's");
    }
    mf_table_free(twin, graph);
    mf_table_free(table, graph);
    free(expected);
}

/* Fills a batch of goals near vertex 0, with each width of register. */
static void check_batches(const mf_quads *quads, mf_pace *pace)
{
    mf_queue_search centre;
    mf_queue_search alone;
    mf_queue_search_init(&centre, pace->scope, quads);
    mf_queue_search_init(&alone, pace->scope, quads);
    mf_table *tables[MF_LANES];
    mf_queue_search_fill(&centre, 0, 0, &tables[0], pace);
    mf_table_free(tables[0], quads->graph);
    mf_batch batch = {.count = (size_t)roll(&random_dice, MF_LANES - 8, MF_LANES)};
    for (size_t lane = 0; lane < batch.count; lane++) {
        int last_rank = (int)MF_MIN(centre.reached - 1, 200);
        batch.goals[lane] = centre.queue[roll(&random_dice, 0, last_rank)];
        batch.tables[lane] = &tables[lane];
    }
    mf_batch_search lanes = {.centre = &centre};
    for (int shape = (int)mf_tile_shape_widest(); shape >= 0; shape--) {
        lanes.shape = (mf_tile_shape)shape;
        bool filled = mf_batch_search_fill(&lanes, &batch, pace);
        for (size_t lane = 0; filled && lane < batch.count; lane++) {
            check_lane(&lanes, &batch, lane, &alone, pace);
        }
        batches_filled += filled && shape == MF_TILES_PORTABLE;
    }
}

/* Tries every search that suits the graph, frees it, and returns the queue's bits a vertex. */
static uint32_t check_graph(mapf_graph *graph)
{
    mf_budget budget = {.allocator = graph->allocator,
                        .deadline = INFINITY,
                        .max_work = UINT64_MAX,
                        .max_bytes = SIZE_MAX};
    mf_scope scope;
    mf_scope_init(&scope, &budget);
    mf_pace pace = {&scope, 0};
    int shapes = mf_tiles_suit(graph) ? (int)mf_tile_shape_widest() + 1 : 0;
    for (int shape = 0; shape < shapes; shape++) {
        mf_table_layout tiled = {0};
        mf_tiling_init(&tiled.tiling, graph, (mf_tile_shape)shape, &pace);
        uint32_t code_bits = check_layout(&tiled, graph, &pace);
        ck_assert_int_eq(code_bits == 1, graph->two_way);
        tiled_with_bits[code_bits] += shape == MF_TILES_PORTABLE;
    }
    mf_table_layout queued = {0};
    mf_quads_init(&queued.quads, graph, &pace);
    uint32_t queue_bits = check_layout(&queued, graph, &pace);
    check_batches(&queued.quads, &pace);
    mf_scope_close(&scope);
    mapf_graph_free(graph);
    return queue_bits;
}

static mapf_graph *any_grid(void)
{
    int width = roll(&random_dice, 1, 130);
    int height = roll(&random_dice, 1, 130);
    return random_grid(&random_dice, width, height, roll(&random_dice, 0, 9) * 5, NULL);
}

START_TEST(whole_grids_agree_with_a_plain_search)
{
    for (int i = 0; i < 150; i++) {
        ck_assert_uint_eq(check_graph(any_grid()), 2);
    }
}
END_TEST

START_TEST(grids_with_thin_walls_agree)
{
    for (int i = 0; i < 100; i++) {
        ck_assert_uint_eq(check_graph(cut_edges(&random_dice, any_grid(), i % 50, true)), 2);
    }
}
END_TEST

START_TEST(grids_with_one_way_edges_agree)
{
    for (int i = 0; i < 100; i++) {
        check_graph(cut_edges(&random_dice, any_grid(), i % 50, false));
    }
    ck_assert_int_ge(batches_filled, 50);
}
END_TEST

START_TEST(one_way_loops_agree)
{
    for (int i = 0; i < 120; i++) {
        int width = roll(&random_dice, 2, 100);
        int height = roll(&random_dice, 2, 100);
        mapf_graph *graph = random_loops(&random_dice, width, height, 1 << i % 6, NULL);
        check_graph(i % 5 ? graph : as_roadmap(&random_dice, graph));
    }
    ck_assert(tiled_with_bits[2] >= 10 && tiled_with_bits[4] >= 10 && tiled_with_bits[8] >= 10);
}
END_TEST

/* Rows of shelves, 2 deep, between aisles whose lanes take turns in direction. */
static mapf_graph *warehouse(uint32_t lanes, uint32_t shelf_length, uint32_t columns, uint32_t rows)
{
    uint32_t width = columns * (shelf_length + lanes) + lanes;
    uint32_t height = rows * (2 + lanes) + lanes;
    uint8_t *blocked = malloc((size_t)width * height);
    for (uint32_t i = 0; i < width * height; i++) {
        blocked[i] =
            i % width % (shelf_length + lanes) >= lanes && i / width % (2 + lanes) >= lanes;
    }
    mapf_graph *grid;
    ASSERT_OK(mapf_graph_create_grid(width, height, blocked, NULL, &grid, NULL));
    mapf_edge *cuts = malloc(grid->edge_count * sizeof *cuts);
    size_t count = 0;
    for (mapf_vertex from = 0; from < grid->vertex_count; from++) {
        mf_cell cell = grid->cells[from];
        mapf_edge east = {from, mapf_graph_vertex_at(grid, cell.x + 1U, cell.y)};
        if (east.to != MAPF_NO_VERTEX) {
            cuts[count++] = cell.y % 2 ? east : (mapf_edge){east.to, from};
        }
    }
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_without_edges(grid, cuts, count, &graph, NULL));
    mapf_graph_free(grid);
    free(cuts);
    free(blocked);
    return graph;
}

START_TEST(two_lane_aisles_take_two_bits)
{
    for (uint32_t shelf_length = 1; shelf_length <= 20; shelf_length++) {
        check_graph(warehouse(2, shelf_length, 7, shelf_length));
    }
    ck_assert_int_eq(tiled_with_bits[2], 20);
}
END_TEST

/* The way back round a shelf is twice its length, plus 7. */
START_TEST(single_lanes_take_as_many_bits_as_the_way_round_a_shelf)
{
    static const uint32_t length_and_bits[][2] = {{1, 4}, {11, 4}, {12, 8}, {251, 8}};
    for (size_t i = 0; i < COUNT_OF(length_and_bits); i++) {
        int before = tiled_with_bits[length_and_bits[i][1]];
        check_graph(warehouse(1, length_and_bits[i][0], 3, 9));
        ck_assert_int_eq(tiled_with_bits[length_and_bits[i][1]], before + 1);
    }
    mapf_graph *too_long = warehouse(1, 252, 3, 9);
    ck_assert(!mf_tiles_suit(too_long));
    check_graph(too_long);
}
END_TEST

/* A lane round a square obstacle, with one edge that is one-way. */
static mapf_graph *ring(uint32_t side)
{
    uint8_t *blocked = calloc(side, side);
    for (uint32_t y = 1; y + 1 < side; y++) {
        memset(blocked + (size_t)y * side + 1, 1, side - 2);
    }
    mapf_graph *grid;
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_grid(side, side, blocked, NULL, &grid, NULL));
    ASSERT_OK(mapf_graph_create_without_edges(grid, &(mapf_edge){0, 1}, 1, &graph, NULL));
    mapf_graph_free(grid);
    free(blocked);
    return graph;
}

START_TEST(a_mostly_empty_lattice_gets_no_wide_codes)
{
    check_graph(ring(14));
    ck_assert_int_eq(tiled_with_bits[8], 1);
    check_graph(ring(16));
    ck_assert_int_eq(tiled_with_bits[8], 1);
}
END_TEST

START_TEST(roadmaps_on_a_lattice_agree)
{
    for (int i = 0; i < 60; i++) {
        check_graph(as_roadmap(&random_dice, cut_edges(&random_dice, any_grid(), i % 3 * 5, true)));
    }
    ck_assert_int_ge(tiled_with_bits[1], 50);
}
END_TEST

START_TEST(the_thinnest_grids_agree)
{
    check_graph(random_grid(&random_dice, MAPF_MAX_GRID_SIDE, 1, 0, NULL));
    check_graph(random_grid(&random_dice, 2, MAPF_MAX_GRID_SIDE, 0, NULL));
    check_graph(random_grid(&random_dice, 1, 1, 0, NULL));
}
END_TEST

START_TEST(a_winding_corridor_passes_16_bits)
{
    enum { SIDE = 401 };
    static uint8_t blocked[SIDE][SIDE];
    for (int y = 1; y < SIDE; y += 2) {
        for (int x = 0; x < SIDE; x++) {
            blocked[y][x] = x != (y % 4 == 1 ? SIDE - 1 : 0);
        }
    }
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_grid(SIDE, SIDE, (const uint8_t *)blocked, NULL, &graph, NULL));
    uint32_t *distance = plain_distances(graph, 0);
    uint32_t farthest = distance[graph->vertex_count - 1];
    free(distance);
    ck_assert_uint_eq(farthest, 80800);
    check_graph(graph);
}
END_TEST

START_TEST(roadmaps_of_any_degree_agree)
{
    enum { MOST_EDGES = 4000 };
    static mapf_edge edges[MOST_EDGES];
    for (int i = 0; i < 200; i++) {
        int vertices = roll(&random_dice, 1, 500);
        size_t count = 2 * (size_t)roll(&random_dice, 0, 4 * vertices);
        for (size_t e = 0; e < count; e++) {
            mapf_edge edge = {(mapf_vertex)roll(&random_dice, 0, vertices - 1), 0};
            edge.to = (mapf_vertex)roll(&random_dice, 0, vertices - 1);
            bool mirror = i % 2 == 1 && e % 2 == 1;
            edges[e] = mirror ? (mapf_edge){edges[e - 1].to, edges[e - 1].from} : edge;
        }
        mapf_graph *graph;
        ASSERT_OK(mapf_graph_create((size_t)vertices, NULL, edges, count, NULL, &graph, NULL));
        check_graph(graph);
    }
    ck_assert_int_ge(batches_filled, 100);
}
END_TEST

/* A one-way line down to vertex 0, with an edge `rise` vertices back up, and maybe a dead end. */
static mapf_graph *slide(uint32_t length, uint32_t rise, bool dead_end)
{
    mapf_edge *edges = malloc((length + 1) * sizeof *edges);
    for (uint32_t i = 1; i < length; i++) {
        edges[i] = (mapf_edge){i, i - 1};
    }
    edges[0] = (mapf_edge){length - 1 - rise, length - 1};
    edges[length] = (mapf_edge){1, length};
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create(length + 1, NULL, edges, length + dead_end, NULL, &graph, NULL));
    free(edges);
    return graph;
}

START_TEST(codes_are_as_narrow_as_the_steepest_move_allows)
{
    static const uint32_t rise_and_bits[][2] = {{2, 2},   {3, 4},    {14, 4},     {15, 8},
                                                {254, 8}, {255, 16}, {65534, 16}, {65535, 32}};
    for (size_t i = 0; i < COUNT_OF(rise_and_bits); i++) {
        ck_assert_uint_eq(check_graph(slide(70000, rise_and_bits[i][0], false)),
                          rise_and_bits[i][1]);
    }
}
END_TEST

START_TEST(batches_take_on_only_distances_that_fit_their_lanes)
{
    check_graph(slide(32000, 300, true));
    ck_assert_int_eq(batches_filled, 1);
    check_graph(slide(33500, 300, true));
    ck_assert_int_eq(batches_filled, 1);
}
END_TEST

START_TEST(a_dead_end_needs_whole_distances)
{
    ck_assert_uint_eq(check_graph(slide(255, 1, true)), 8);
    ck_assert_uint_eq(check_graph(slide(256, 1, true)), 16);
    ck_assert_uint_eq(check_graph(slide(65535, 1, true)), 16);
    ck_assert_uint_eq(check_graph(slide(65536, 1, true)), 32);
}
END_TEST

static void set_up(void)
{
    batches_filled = 0;
    memset(tiled_with_bits, 0, sizeof tiled_with_bits);
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    if (mf_tile_shape_widest() != MF_TILES_AVX512) {
        printf("SKIPPED: the tile shapes that this processor cannot run\n");
    }
    tcase_add_test(tests, whole_grids_agree_with_a_plain_search);
    tcase_add_test(tests, grids_with_thin_walls_agree);
    tcase_add_test(tests, grids_with_one_way_edges_agree);
    tcase_add_test(tests, one_way_loops_agree);
    tcase_add_test(tests, two_lane_aisles_take_two_bits);
    tcase_add_test(tests, single_lanes_take_as_many_bits_as_the_way_round_a_shelf);
    tcase_add_test(tests, a_mostly_empty_lattice_gets_no_wide_codes);
    tcase_add_test(tests, roadmaps_on_a_lattice_agree);
    tcase_add_test(tests, the_thinnest_grids_agree);
    tcase_add_test(tests, a_winding_corridor_passes_16_bits);
    tcase_add_test(tests, roadmaps_of_any_degree_agree);
    tcase_add_test(tests, codes_are_as_narrow_as_the_steepest_move_allows);
    tcase_add_test(tests, batches_take_on_only_distances_that_fit_their_lanes);
    tcase_add_test(tests, a_dead_end_needs_whole_distances);
}
