/* Tables of steps, against a plain relaxation over the edges by which a robot may have come. */
#include "terrain.h"

#include "base/workspace.h"
#include "distance/batch.h"
#include "distance/search.h"

#include <string.h>

static dice random_dice;
static int batches_filled;
static int batches_refused;

typedef struct subject {
    const mapf_graph *graph;
    const mf_kinematics *kind;
    mapf_vertex goal;
    uint32_t *after; /* by edge: the steps left at its end */
} subject;

/* The least steps from `vertex` for a robot that faces `facing`. */
static uint32_t plain_steps(const subject *s, mapf_vertex vertex, mf_angle facing)
{
    uint32_t least = vertex == s->goal ? 0 : MF_UNREACHABLE;
    for (uint32_t e = s->graph->successors.first[vertex];
         e < s->graph->successors.first[vertex + 1]; e++) {
        mf_drive drive = s->kind->drives[e];
        uint32_t steps =
            mf_turn_to_drive(s->kind, facing, drive.direction) + drive.steps + s->after[e];
        least = drive.steps ? MF_MIN(least, steps) : least;
    }
    return least;
}

static void relax_until_settled(const subject *s)
{
    for (uint32_t e = 0; e < s->graph->edge_count; e++) {
        s->after[e] = MF_UNREACHABLE;
    }
    for (bool changed = true, backwards = false; changed; backwards = !backwards) {
        changed = false;
        for (uint32_t i = 0; i < s->graph->edge_count; i++) {
            uint32_t e = backwards ? s->graph->edge_count - 1 - i : i;
            uint32_t steps =
                plain_steps(s, s->graph->successors.vertices[e], s->kind->drives[e].direction);
            changed |= steps < s->after[e];
            s->after[e] = steps;
        }
    }
}

/* A table by axis lets a robot turn round for free. */
static uint32_t expected_after(const subject *s, const mf_distances *view, uint32_t edge)
{
    if (view->metric != MF_BY_AXIS) {
        return s->after[edge];
    }
    mf_angle back = mf_opposite(s->kind->drives[edge].direction);
    uint32_t turned = plain_steps(s, s->graph->successors.vertices[edge], back);
    return MF_MIN(turned, s->after[edge]);
}

static void check_view(const subject *s, const mf_distances *view, mf_pace *pace)
{
    const mf_adjacency *edges = &s->graph->successors;
    for (mapf_vertex from = 0; from < s->graph->vertex_count; from++) {
        uint32_t here = plain_steps(s, from, MF_ANY_ANGLE);
        bool right =
            from % 16 || mf_steps_from(view, s->graph, s->kind, from, s->goal, pace) == here;
        for (uint32_t e = edges->first[from]; e < edges->first[from + 1] && here != MF_UNREACHABLE;
             e++) {
            mf_drive drive = s->kind->drives[e];
            mapf_edge ends = {from, edges->vertices[e]};
            right &= !drive.steps || mf_steps_after(view, here, ends, e, drive.direction) ==
                                         expected_after(s, view, e);
        }
        if (!right) {
            ck_abort_msg("the steps from vertex %u to %u are wrong", from, s->goal);
        }
    }
}

static void check_layout(const subject *s, const mf_table_layout *layout, mf_pace *pace)
{
    mf_table_search search;
    mf_table_search_init(&search, layout, pace);
    mapf_vertex goals[] = {random_vertex(&random_dice, s->graph), s->goal};
    for (size_t i = 0; i < MF_COUNT_OF(goals); i++) {
        mf_table *table = NULL;
        mf_table_search_fill(&search, goals[i], 0, &table, pace);
        mf_distances view = mf_table_view(table, layout->tiling.bit_of);
        if (goals[i] == s->goal) {
            check_view(s, &view, pace);
        }
        mf_table_free(table, s->graph);
    }
}

/* Both may come from a cache, so they must be as large as well as agree. */
static void assert_as_if_alone(mf_table *table, mf_dijkstra *alone, mf_pace *pace)
{
    mf_table *twin = NULL;
    mf_dijkstra_fill(alone, table->key.goal, &twin, pace);
    if (table->bytes != twin->bytes || table->key.metric != twin->key.metric ||
        memcmp(table->words, twin->words, table->bytes - sizeof *table) != 0) {
        ck_abort_msg("a batch's table to %u differs from Dijkstra's", table->key.goal);
    }
    mf_table_free(twin, alone->approaches->graph);
    mf_table_free(table, alone->approaches->graph);
}

/* Fills a batch of goals that can reach the subject's, with each width of register. */
static void check_batches(const subject *s, const mf_approaches *approaches, mf_pace *pace)
{
    mf_quads quads;
    mf_junctions junctions;
    mf_queue_search centre;
    mf_dijkstra alone;
    mf_quads_init(&quads, s->graph, pace);
    mf_junctions_init(&junctions, approaches, pace);
    mf_dijkstra_init(&alone, pace->scope, approaches);
    mf_queue_search_init(&centre, pace->scope, &quads);
    mf_queue_search_explore(&centre, s->goal, pace);
    mf_table *tables[MF_LANES];
    mf_batch batch = {.count = (size_t)roll(&random_dice, MF_LANES / 4, MF_LANES)};
    for (size_t lane = 0; lane < batch.count; lane++) {
        batch.goals[lane] = centre.queue[roll(&random_dice, 0, (int)centre.reached - 1)];
        batch.tables[lane] = &tables[lane];
    }
    mf_batch_search lanes = {.centre = &centre, .junctions = &junctions};
    for (int shape = (int)mf_tile_shape_widest(); shape >= 0; shape--) {
        lanes.shape = (mf_tile_shape)shape;
        bool filled = mf_batch_search_fill(&lanes, &batch, pace);
        for (size_t lane = 0; filled && lane < batch.count; lane++) {
            assert_as_if_alone(tables[lane], &alone, pace);
        }
        batches_filled += filled && shape == MF_TILES_PORTABLE;
        batches_refused += !filled && shape == MF_TILES_PORTABLE;
    }
}

/* Tries every search that suits the robot, frees the graph, and returns the metric. */
static mf_metric check_robot(mapf_graph *graph, mapf_robot_spec spec)
{
    mapf_robot_type *type = NULL;
    spec.size = sizeof spec;
    ASSERT_OK(mapf_robot_type_create(graph, &spec, &type, NULL));
    mf_workspace space;
    mf_workspace_init(&space, &graph->allocator);
    mf_pace pace = {&space.scope, 0};
    mf_motion motion;
    const mapf_robot_type *types[] = {type};
    ASSERT_OK(mf_motion_init(&motion, &space.scope, graph, types, 1, true, NULL));
    subject s = {graph, motion.kinds, random_vertex(&random_dice, graph),
                 MF_NEW(&space.scope, uint32_t, graph->edge_count)};
    relax_until_settled(&s);
    mf_metric metric = mf_metric_for(graph, s.kind);
    for (int shape = 0; metric == MF_BY_AXIS && shape <= (int)mf_tile_shape_widest(); shape++) {
        mf_table_layout tiled = {0};
        mf_tiling_init_by_axis(&tiled.tiling, graph, (mf_tile_shape)shape, &pace);
        check_layout(&s, &tiled, &pace);
    }
    mf_table_layout general = {0};
    mf_approaches_init(&general.approaches, graph, s.kind, &pace);
    check_layout(&s, &general, &pace);
    check_batches(&s, &general.approaches, &pace);
    mf_scope_close(&space.scope);
    mapf_robot_type_free(type);
    mapf_graph_free(graph);
    return metric;
}

static mapf_graph *any_grid(int longest_side)
{
    int width = roll(&random_dice, 1, longest_side);
    int height = roll(&random_dice, 1, longest_side);
    return random_grid(&random_dice, width, height, roll(&random_dice, 0, 8) * 5, NULL);
}

START_TEST(tables_by_axis_agree_in_every_shape_of_tile)
{
    for (int i = 0; i < 40; i++) {
        mapf_robot_spec spec = {.turn_steps = 1, .reverses = i % 4 == 0};
        ck_assert_int_eq(check_robot(any_grid(90), spec), MF_BY_AXIS);
    }
}
END_TEST

START_TEST(tables_by_edge_agree_on_crooked_one_way_roadmaps)
{
    batches_filled = batches_refused = 0;
    for (int i = 0; i < 100; i++) {
        mapf_graph *graph =
            as_roadmap(&random_dice, cut_edges(&random_dice, any_grid(25), i % 30, false));
        mapf_vertex barred = random_vertex(&random_dice, graph);
        mapf_robot_spec spec = {.pace = 1U << i % 8,
                                .turn_steps = 1U << i % 13,
                                .reverses = i % 3 == 0,
                                .barred_vertices = &barred,
                                .barred_vertex_count = (size_t)i % 2};
        ck_assert_int_eq(check_robot(graph, spec), MF_BY_EDGE);
    }
    ck_assert_int_ge(batches_filled, 50);
    ck_assert_int_ge(batches_refused, 1); /* the slowest robots overflow the lanes */
}
END_TEST

START_TEST(tables_by_vertex_agree)
{
    batches_filled = 0;
    for (int i = 0; i < 50; i++) {
        mapf_graph *graph = cut_edges(&random_dice, any_grid(40), i % 30, false);
        ck_assert_int_eq(check_robot(graph, (mapf_robot_spec){.pace = 2 + (uint32_t)i * 5}),
                         MF_BY_VERTEX);
    }
    ck_assert_int_ge(batches_filled, 25);
}
END_TEST

/* Each vertex leads to up to nine others, so its exits do not fit in one pass. */
static mapf_graph *tangle(void)
{
    enum { VERTICES = 40, MOST_EXITS = 9 };
    mapf_point points[VERTICES];
    mapf_edge edges[VERTICES * MOST_EXITS];
    size_t count = 0;
    for (mapf_vertex from = 0; from < VERTICES; from++) {
        points[from] = (mapf_point){roll(&random_dice, 0, 9), roll(&random_dice, 0, 9)};
        for (int exit = roll(&random_dice, 0, MOST_EXITS); exit > 0; exit--) {
            edges[count++] = (mapf_edge){from, (from + (mapf_vertex)exit) % VERTICES};
        }
    }
    mapf_graph *graph = NULL;
    ASSERT_OK(mapf_graph_create(VERTICES, points, edges, count, NULL, &graph, NULL));
    return graph;
}

START_TEST(tables_agree_at_junctions_of_many_ways)
{
    batches_filled = 0;
    for (uint32_t i = 0; i < 40; i++) {
        check_robot(tangle(), (mapf_robot_spec){.pace = 2, .turn_steps = i % 4});
    }
    ck_assert_int_eq(batches_filled, 40);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, tables_by_axis_agree_in_every_shape_of_tile);
    tcase_add_test(tests, tables_by_edge_agree_on_crooked_one_way_roadmaps);
    tcase_add_test(tests, tables_by_vertex_agree);
    tcase_add_test(tests, tables_agree_at_junctions_of_many_ways);
}
