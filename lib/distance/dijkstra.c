#include "distance/dijkstra.h"

#include <string.h>

/* Steps are counted no further, since no path may be longer. */
#define TOO_FAR (MAPF_MAX_TIME + 1)

#define UNSEEN UINT32_MAX

void mf_approaches_init(mf_approaches *approaches, const mapf_graph *graph,
                        const mf_kinematics *kind, mf_pace *pace)
{
    const mf_adjacency *edges = &graph->predecessors;
    *approaches =
        (mf_approaches){graph, kind, MF_NEW_UNSET(pace->scope, mf_approach, graph->edge_count)};
    for (mapf_vertex to = 0; to < graph->vertex_count; to++) {
        for (uint32_t slot = edges->first[to]; slot < edges->first[to + 1]; slot++) {
            uint32_t edge = mf_graph_find_edge(graph, edges->vertices[slot], to);
            approaches->items[slot] =
                (mf_approach){edges->vertices[slot], edge, kind->drives[edge]};
            mf_pace_add(pace, 4);
        }
    }
}

void mf_dijkstra_init(mf_dijkstra *search, mf_scope *scope, const mf_approaches *approaches)
{
    search->approaches = approaches;
    search->after = MF_NEW_UNSET(scope, uint32_t, approaches->graph->edge_count);
    search->least = MF_NEW_UNSET(scope, uint32_t, approaches->graph->vertex_count);
    search->open = MF_NEW(scope, mf_buckets, 1);
    mf_buckets_init(search->open, scope);
}

static uint32_t steps_before(const mf_dijkstra *search, uint32_t slot)
{
    return MF_MIN(search->after[slot] + search->approaches->items[slot].drive.steps, TOO_FAR);
}

/*
 * Offers a way on from `vertex` to all edges into it. An edge that is worse than the best from its
 * start by the longest turn can be nobody's way on, which keeps most of them out of the queue.
 */
MF_INLINE void relax(const mf_dijkstra *search, mapf_vertex vertex, mf_angle direction,
                     uint32_t steps, mf_pace *pace)
{
    const mf_kinematics *kind = search->approaches->kind;
    const uint32_t *first = search->approaches->graph->predecessors.first;
    for (uint32_t slot = first[vertex]; slot < first[vertex + 1]; slot++) {
        mf_approach way = search->approaches->items[slot];
        uint32_t after =
            MF_MIN(steps + mf_turn_to_drive(kind, way.drive.direction, direction), TOO_FAR);
        if (way.drive.steps == 0 || after >= search->after[slot]) {
            continue;
        }
        search->after[slot] = after;
        uint32_t before = steps_before(search, slot);
        uint32_t *least = &search->least[way.from];
        if (before < (uint64_t)*least + mf_longest_turn(kind)) {
            *least = MF_MIN(*least, before);
            mf_buckets_push(search->open, before, slot);
        }
    }
    mf_pace_add(pace, 2 * (size_t)(first[vertex + 1] - first[vertex]) + 4);
}

static void spread(const mf_dijkstra *search, mapf_vertex goal, mf_pace *pace)
{
    const mapf_graph *graph = search->approaches->graph;
    uint32_t longest_turn = mf_longest_turn(search->approaches->kind);
    memset(search->after, 0xFF, graph->edge_count * sizeof *search->after);
    memset(search->least, 0xFF, graph->vertex_count * sizeof *search->least);
    mf_buckets_clear(search->open);
    search->least[goal] = 0;
    relax(search, goal, MF_ANY_ANGLE, 0, pace);
    for (uint32_t slot; (slot = mf_buckets_pop(search->open)) != MF_NO_ITEM;) {
        const mf_approach *way = &search->approaches->items[slot];
        uint32_t steps = steps_before(search, slot);
        if (steps <= search->least[way->from] + longest_turn) {
            relax(search, way->from, way->drive.direction, steps, pace);
        }
    }
}

static uint32_t greatest_finite(const uint32_t *steps, uint32_t count, mf_pace *pace)
{
    uint32_t levels = 0; /* UNSEEN wraps round to 0 */
    for (uint32_t i = 0; i < count; i++) {
        levels = MF_MAX(levels, steps[i] + 1);
        mf_pace_add(pace, 1);
    }
    return levels - (levels > 0);
}

static size_t word_count(const mf_approaches *approaches, uint32_t bits)
{
    return mf_padded_count(mf_state_count(approaches)) / (64 / bits);
}

mf_table *mf_step_table_create(mf_scope *scope, const mf_approaches *approaches, mapf_vertex goal,
                               uint32_t farthest)
{
    uint32_t bits = farthest < UINT8_MAX ? 8 : 16;
    bits = farthest < UINT16_MAX ? bits : 32;
    mf_table *table =
        mf_table_create(scope, approaches->graph, goal, bits, word_count(approaches, bits));
    table->key.metric = mf_is_by_edge(approaches) ? MF_BY_EDGE : MF_BY_VERTEX;
    table->key.type = mf_robot_type_retain(approaches->kind->type);
    table->unreachable_code = UNSEEN >> (32 - bits);
    return table;
}

static void put_code(mf_table *table, uint32_t slot, uint32_t steps)
{
    uint64_t bit = (uint64_t)slot * table->code_bits;
    table->words[bit / 64] |= (uint64_t)(steps & table->unreachable_code) << (bit % 64);
}

void mf_dijkstra_fill(mf_dijkstra *search, mapf_vertex goal, mf_table **table, mf_pace *pace)
{
    const mf_approaches *approaches = search->approaches;
    bool by_edge = mf_is_by_edge(approaches);
    uint32_t count = mf_state_count(approaches);
    const uint32_t *steps = by_edge ? search->after : search->least;
    spread(search, goal, pace);
    uint32_t farthest = greatest_finite(steps, count, pace);
    mf_table *made = *table = mf_step_table_create(pace->scope, approaches, goal, farthest);
    memset(made->words, 0, word_count(approaches, made->code_bits) * sizeof *made->words);
    for (uint32_t i = 0; i < count; i++) {
        put_code(made, by_edge ? approaches->items[i].edge : i, steps[i]);
        mf_pace_add(pace, 1);
    }
    for (uint32_t i = count; i < mf_padded_count(count); i++) {
        put_code(made, i, UNSEEN);
    }
}
