#include "distance/table.h"

/* How far from a landmark a start is looked for. */
enum { LANDMARK_REACH = 32 };

/* A multiple of every modulus, and above every distance: a walk can count down from it. */
#define WALK_ORIGIN 0x10000000U

mf_table *mf_table_create(mf_scope *scope, const mapf_graph *graph, mapf_vertex goal,
                          uint32_t code_bits, size_t word_count)
{
    size_t bytes = sizeof(mf_table) + word_count * sizeof(uint64_t);
    mf_scope_charge(scope, bytes);
    mf_table *table = graph->allocator.allocate(graph->allocator.user, bytes);
    if (!table) {
        mf_budget_refund(scope->budget, bytes);
        mf_scope_stop(scope, MAPF_LIMIT_MEMORY);
    }
    *table = (mf_table){.bytes = bytes,
                        .key.goal = goal,
                        .code_bits = code_bits,
                        .unreachable_code = UINT32_MAX,
                        .landmark = {goal, 0}};
    return table;
}

/* The fewest bits, a power of 2, that tell apart this many values. */
static uint32_t bits_for(uint64_t values)
{
    uint32_t bits = 2;
    while (bits < 32 && values > (uint64_t)1 << bits) {
        bits *= 2;
    }
    return bits;
}

/*
 * Codes either hold the whole distance, with all ones for "unreachable", or only enough of it to
 * tell apart the changes that one move can make: from -1 up to the steepest rise.
 */
mf_table *mf_code_table_create(mf_scope *scope, const mapf_graph *graph, mapf_vertex goal,
                               uint32_t farthest, uint32_t steepest_rise)
{
    uint32_t whole_bits = bits_for((uint64_t)farthest + 2);
    uint32_t bits = MF_MIN(whole_bits, bits_for((uint64_t)steepest_rise + 2));
    size_t word_count = mf_code_count(graph) / MF_CODES_PER_WORD * bits / 2;
    mf_table *table = mf_table_create(scope, graph, goal, bits, word_count);
    if (bits == whole_bits) {
        table->unreachable_code = UINT32_MAX >> (32 - bits);
    }
    return table;
}

void mf_table_free(mf_table *table, const mapf_graph *graph)
{
    mapf_robot_type_free((mapf_robot_type *)table->key.type);
    graph->allocator.release(graph->allocator.user, table, table->bytes);
}

mf_distances mf_table_view(const mf_table *table, const uint32_t *bit_of)
{
    uint32_t ones = UINT32_MAX >> (32 - table->code_bits);
    return (mf_distances){.words = table->words,
                          .bit_of = bit_of,
                          .code_bits = table->code_bits,
                          .code_mask = bit_of ? ones << 1 : ones,
                          .unreachable_code = table->unreachable_code,
                          .metric = table->key.metric};
}

/* The Manhattan distance on a lattice. Elsewhere all that is known is whether they are the same. */
static uint32_t separation(const mapf_graph *graph, mapf_vertex a, mapf_vertex b)
{
    const mf_cell *cells = graph->lattice.cells;
    return cells ? mf_cell_distance(cells[a], cells[b]) : a != b;
}

/* Carries the landmark's distance greedily towards `start`, and says whether it got there. */
static bool carry_to(const mf_distances *table, const mapf_graph *graph, mf_landmark *landmark,
                     mapf_vertex start)
{
    uint32_t left = separation(graph, landmark->vertex, start);
    for (; left > 0 && left <= LANDMARK_REACH; left--) {
        const mapf_vertex *next = mf_adjacency_begin(&graph->successors, landmark->vertex);
        const mapf_vertex *end = next + mf_adjacency_degree(&graph->successors, landmark->vertex);
        while (next < end && separation(graph, *next, start) >= left) {
            next++;
        }
        if (next == end || landmark->distance == MF_UNREACHABLE) {
            return false;
        }
        *landmark = (mf_landmark){*next, mf_distance_next(table, landmark->distance, *next)};
    }
    return left == 0;
}

/* As many of the distance's lowest bits as the table knows. */
static uint32_t low_bits(const mf_distances *table, const mapf_graph *graph, mapf_vertex goal,
                         mapf_vertex vertex)
{
    if (table->bit_of) {
        uint32_t code = mf_distance_bits_from(table, table->bit_of[vertex]) << 1 & table->code_mask;
        return code | (separation(graph, vertex, goal) & 1);
    }
    return mf_distance_bits_from(table, vertex * table->code_bits) & table->code_mask;
}

/*
 * Counts the moves downhill to the goal. Vertices out of its reach all hold the same bits, so from
 * one of them the walk is soon stuck.
 */
static uint32_t walk_down(const mf_distances *table, const mapf_graph *graph, mapf_vertex goal,
                          mf_landmark from, mf_pace *pace)
{
    uint32_t here = from.distance;
    for (mapf_vertex vertex = from.vertex; vertex != goal; here--) {
        const mapf_vertex *next = mf_adjacency_begin(&graph->successors, vertex);
        uint32_t degree = mf_adjacency_degree(&graph->successors, vertex);
        const mapf_vertex *end = next + degree;
        while (next < end && mf_distance_next(table, here, *next) >= here) {
            next++;
        }
        if (next == end) {
            return MF_UNREACHABLE;
        }
        vertex = *next;
        mf_pace_add(pace, degree);
    }
    return from.distance - here;
}

uint32_t mf_distance_of(const mf_distances *table, const mapf_graph *graph, mapf_vertex goal,
                        mapf_vertex start, mf_landmark landmark, mf_pace *pace)
{
    if (carry_to(table, graph, &landmark, start)) {
        return landmark.distance;
    }
    uint32_t low = low_bits(table, graph, goal, start);
    if (table->unreachable_code == table->code_mask) {
        return low == table->unreachable_code ? MF_UNREACHABLE : low;
    }
    return walk_down(table, graph, goal, (mf_landmark){start, WALK_ORIGIN + low}, pace);
}

void mf_distance_prefetch(const mf_distances *table, const mapf_graph *graph, mf_landmark landmark)
{
    mapf_vertex vertex = landmark.vertex;
    uint32_t bit = table->bit_of ? table->bit_of[vertex] : vertex * table->code_bits;
    MF_PREFETCH(&table->words[bit / 64]);
    MF_PREFETCH(mf_adjacency_begin(&graph->successors, vertex));
}
