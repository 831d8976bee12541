#include "distance/queue.h"

#include <string.h>

enum {
    BATCH = 128,    /* vertices visited together */
    SLICE = 1 << 12 /* vertices between two looks at the clock; whole words of codes */
};

void mf_quads_init(mf_quads *quads, const mapf_graph *graph, mf_pace *pace)
{
    *quads = (mf_quads){graph, MF_NEW_UNSET(pace->scope, mf_quad, graph->vertex_count), 0};
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        const mapf_vertex *before = mf_adjacency_begin(&graph->predecessors, vertex);
        uint32_t degree = mf_adjacency_degree(&graph->predecessors, vertex);
        for (uint32_t i = 0; i < MF_QUAD; i++) {
            quads->by_vertex[vertex].vertices[i] = i < degree ? before[i] : vertex;
        }
        quads->most_predecessors = MF_MAX(quads->most_predecessors, degree);
        mf_pace_add(pace, MF_QUAD);
    }
}

void mf_queue_search_init(mf_queue_search *search, mf_scope *scope, const mf_quads *quads)
{
    search->quads = quads;
    search->distance = MF_NEW_UNSET(scope, uint32_t, mf_code_count(quads->graph));
    search->unseen = MF_NEW_UNSET(scope, uint8_t, mf_code_count(quads->graph));
    search->queue = MF_NEW_UNSET(scope, mapf_vertex, (size_t)quads->graph->vertex_count + 1);
}

static void forget(const mf_queue_search *search, mf_pace *pace)
{
    size_t count = mf_code_count(search->quads->graph);
    for (size_t done = 0; done < count; done += SLICE) {
        size_t slice = MF_MIN(count - done, (size_t)SLICE);
        memset(search->distance + done, 0xFF, slice * sizeof *search->distance);
        memset(search->unseen + done, 1, slice);
        mf_pace_add(pace, slice);
    }
}

/* Always writes the vertex, and keeps it only if it is new: a branch here would mispredict. */
MF_INLINE size_t offer(const mf_queue_search *search, size_t tail, mapf_vertex vertex)
{
    search->queue[tail] = vertex;
    tail += search->unseen[vertex];
    search->unseen[vertex] = 0;
    return tail;
}

/*
 * Visits `count` vertices of one level. Three short loops are faster than one long one: in each,
 * no load has to wait to learn where an earlier store went.
 */
static size_t visit(mf_queue_search search, size_t head, size_t count, size_t tail, uint32_t level)
{
    const mf_quad *quads = search.quads->by_vertex;
    mf_quad offered[BATCH];
    uint8_t unseen[BATCH][MF_QUAD];
    for (size_t i = 0; i < count; i++) {
        mapf_vertex vertex = search.queue[head + i];
        search.distance[vertex] = level;
        offered[i] = quads[vertex];
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < MF_QUAD; j++) {
            mapf_vertex vertex = offered[i].vertices[j];
            unseen[i][j] = search.unseen[vertex];
            search.unseen[vertex] = 0;
        }
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < MF_QUAD; j++) {
            search.queue[tail] = offered[i].vertices[j];
            tail += unseen[i][j];
        }
    }
    return tail;
}

/* Offers the predecessors that did not fit in the quad. */
MF_INLINE size_t offer_rest(const mf_queue_search *search, size_t tail, mapf_vertex vertex,
                            mf_pace *pace)
{
    const mf_adjacency *edges = &search->quads->graph->predecessors;
    const mapf_vertex *before = mf_adjacency_begin(edges, vertex);
    uint32_t degree = mf_adjacency_degree(edges, vertex);
    for (uint32_t done = MF_QUAD; done < degree; done += SLICE) {
        uint32_t end = MF_MIN(degree, done + SLICE);
        for (uint32_t i = done; i < end; i++) {
            tail = offer(search, tail, before[i]);
        }
        mf_pace_add(pace, end - done);
    }
    return tail;
}

/* Returns how many vertices it reached. `search` is a copy, so that byte stores cannot alias it. */
static size_t explore(mf_queue_search search, mapf_vertex goal, mf_pace *pace)
{
    bool has_rest = search.quads->most_predecessors > MF_QUAD;
    size_t tail = offer(&search, 0, goal);
    size_t level_end = tail;
    uint32_t level = 0;
    for (size_t head = 0; head < tail;) {
        if (head == level_end) {
            level++;
            level_end = tail;
        }
        size_t count = MF_MIN(level_end - head, (size_t)BATCH);
        tail = visit(search, head, count, tail, level);
        for (size_t i = 0; has_rest && i < count; i++) {
            tail = offer_rest(&search, tail, search.queue[head + i], pace);
        }
        head += count;
        mf_pace_add(pace, count * MF_QUAD);
    }
    return tail;
}

/* The least distance among a vertex's predecessors that are not in its quad. */
static uint32_t lowest_of_rest(const mf_queue_search *search, mapf_vertex vertex, mf_pace *pace)
{
    const mf_adjacency *edges = &search->quads->graph->predecessors;
    const mapf_vertex *before = mf_adjacency_begin(edges, vertex);
    uint32_t lowest = UINT32_MAX;
    for (uint32_t i = MF_QUAD; i < mf_adjacency_degree(edges, vertex); i++) {
        lowest = MF_MIN(lowest, search->distance[before[i]]);
        mf_pace_add(pace, 1);
    }
    return lowest;
}

/* The most that one move adds to the distance; huge if a move leads out of the goal's reach. */
static uint32_t steepest_rise(const mf_queue_search *search, mf_pace *pace)
{
    const mf_quads quads = *search->quads;
    const uint32_t *distance = search->distance;
    uint32_t vertex_count = quads.graph->vertex_count;
    uint32_t steepest = 0;
    for (mapf_vertex done = 0; done < vertex_count; done += SLICE) {
        mapf_vertex end = MF_MIN(vertex_count, done + SLICE);
        for (mapf_vertex vertex = done; vertex < end; vertex++) {
            uint32_t lowest = distance[vertex];
            for (size_t i = 0; i < MF_QUAD; i++) {
                lowest = MF_MIN(lowest, distance[quads.by_vertex[vertex].vertices[i]]);
            }
            if (quads.most_predecessors > MF_QUAD) {
                uint32_t rest = lowest_of_rest(search, vertex, pace);
                lowest = MF_MIN(lowest, rest);
            }
            steepest = MF_MAX(steepest, distance[vertex] - lowest);
        }
        mf_pace_add(pace, end - done);
    }
    return steepest;
}

MF_INLINE void pack_slice(uint64_t *words, const uint32_t *distance, size_t count, uint32_t bits)
{
    for (size_t word = 0; word < count * bits / 64; word++) {
        uint64_t codes = 0;
        for (uint32_t i = 0; i < 64 / bits; i++) {
            uint64_t code = distance[word * (64 / bits) + i] & (UINT32_MAX >> (32 - bits));
            codes |= code << (i * bits);
        }
        words[word] = codes;
    }
}

static void pack(mf_table *table, const uint32_t *distance, size_t count, mf_pace *pace)
{
    for (size_t done = 0; done < count; done += SLICE) {
        size_t slice = MF_MIN(count - done, (size_t)SLICE);
        uint64_t *words = table->words + done / MF_CODES_PER_WORD * table->code_bits / 2;
        switch (table->code_bits) { /* A constant width unrolls the inner loop. */
        case 2:
            pack_slice(words, distance + done, slice, 2);
            break;
        case 4:
            pack_slice(words, distance + done, slice, 4);
            break;
        case 8:
            pack_slice(words, distance + done, slice, 8);
            break;
        case 16:
            pack_slice(words, distance + done, slice, 16);
            break;
        default:
            pack_slice(words, distance + done, slice, 32);
        }
        mf_pace_add(pace, slice);
    }
}

void mf_queue_search_explore(mf_queue_search *search, mapf_vertex goal, mf_pace *pace)
{
    forget(search, pace);
    search->reached = explore(*search, goal, pace);
}

uint32_t mf_queue_search_fill(mf_queue_search *search, mapf_vertex goal, mapf_vertex start,
                              mf_table **table, mf_pace *pace)
{
    const mapf_graph *graph = search->quads->graph;
    mf_queue_search_explore(search, goal, pace);
    uint32_t farthest = search->distance[search->queue[search->reached - 1]];
    uint32_t rise = graph->two_way ? 1 : steepest_rise(search, pace);
    *table = mf_code_table_create(pace->scope, graph, goal, farthest, rise);
    pack(*table, search->distance, mf_code_count(graph), pace);
    return MF_MIN(search->distance[start], MF_UNREACHABLE);
}
