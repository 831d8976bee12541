#include "distance/batch.h"

#include "distance/lanes.h"

#include <string.h>

enum {
    FEWEST_GOALS = 8,     /* fewer are filled faster one by one */
    TABLES_PER_VISIT = 3, /* a visit to a row costs about as much as a vertex of this many tables */
    MOST_LEVELS = 1 << 15, /* so that a move out of a goal's reach is a steep rise */
    SLICE = 1 << 10        /* vertices between two looks at the clock */
};

/* What it takes for batches to pay. */
enum {
    FEWEST_TABLES = 256,     /* or goals lie too far apart; twice as many without wide registers */
    TABLES_PER_THREAD = 96,  /* to make up for touching its rows for the first time */
    MOST_VERTICES = 1 << 17, /* more rows would take too long to free after a stop */
    MOST_DEGREE = 1 << 12    /* there is no look at the clock within one vertex */
};

/* With room for the widest codes as well, batches are never the reason that memory runs out. */
static bool has_room(const mapf_graph *graph, size_t table_count, size_t threads,
                     const mf_budget *budget)
{
    uint64_t vertex_bytes =
        (uint64_t)table_count * sizeof(uint32_t) + (uint64_t)threads * 2 * sizeof(mf_row);
    return vertex_bytes <= (budget->max_bytes - atomic_load(&budget->bytes)) / mf_code_count(graph);
}

bool mf_batches_suit(const mf_quads *quads, size_t table_count, size_t threads,
                     const mf_budget *budget, mf_tile_shape *shape)
{
    if (table_count < FEWEST_TABLES || table_count < threads * TABLES_PER_THREAD ||
        quads->graph->vertex_count > MOST_VERTICES || quads->most_predecessors > MOST_DEGREE ||
        !has_room(quads->graph, table_count, threads, budget)) {
        return false;
    }
    *shape = mf_tile_shape_widest();
    return *shape != MF_TILES_PORTABLE || table_count / 2 >= FEWEST_TABLES;
}

/* Where a few moves reach everything, the centre's order says little about other goals. */
static bool is_shallow(const mf_queue_search *centre)
{
    uint64_t depth = centre->distance[centre->queue[centre->reached - 1]];
    return 16 * depth * depth < centre->reached;
}

static void allocate(mf_batch_search *search, mf_scope *scope)
{
    size_t count = mf_code_count(search->centre->quads->graph);
    search->rank = MF_NEW_UNSET(scope, uint32_t, count + MF_AHEAD);
    memset(search->rank + count, 0, MF_AHEAD * sizeof *search->rank);
    search->dirty = MF_NEW_UNSET(scope, uint8_t, count);
    uint16_t *lanes = MF_NEW_UNSET(scope, uint16_t, (count + 2) * MF_LANES);
    search->rows = (mf_row *)(lanes + (0 - (uintptr_t)lanes) % sizeof(mf_row) / sizeof *lanes);
    memset(&search->rows[count], 0xFF, sizeof(mf_row));
}

static void forget(const mf_batch_search *search, mf_pace *pace)
{
    size_t count = mf_code_count(search->centre->quads->graph);
    for (size_t done = 0; done < count; done += SLICE) {
        size_t slice = MF_MIN(count - done, (size_t)SLICE);
        memset(search->rows + done, 0xFF, slice * sizeof(mf_row));
        memset(search->dirty + done, 0, slice);
        for (size_t i = 0; i < slice; i++) {
            search->rank[done + i] = (uint32_t)count;
        }
        mf_pace_add(pace, 4 * slice);
    }
}

static void place_goals(const mf_batch_search *search, const mf_batch *batch, mf_pace *pace)
{
    const mf_queue_search centre = *search->centre;
    forget(search, pace);
    for (size_t done = 0; done < centre.reached; done += SLICE) {
        size_t end = MF_MIN(centre.reached, done + SLICE);
        for (size_t rank = done; rank < end; rank++) {
            search->rank[centre.queue[rank]] = (uint32_t)rank;
        }
        mf_pace_add(pace, SLICE);
    }
    for (size_t lane = 0; lane < batch->count; lane++) {
        uint32_t rank = search->rank[batch->goals[lane]];
        search->rows[rank].lanes[lane] = 0;
        search->dirty[rank] = 1;
    }
}

static bool fits_lanes(const mf_extremes *extremes)
{
    bool fits = true;
    for (size_t lane = 0; lane < MF_LANES; lane++) {
        fits &= extremes->levels.lanes[lane] <= MOST_LEVELS;
    }
    return fits;
}

bool mf_batch_search_fill(mf_batch_search *search, const mf_batch *batch, mf_pace *pace)
{
    if (batch->count < FEWEST_GOALS || is_shallow(search->centre)) {
        return false;
    }
    if (!search->rows) {
        allocate(search, pace->scope);
    }
    place_goals(search, batch, pace);
    mf_extremes extremes;
    int64_t visits = (int64_t)batch->count * (int64_t)search->centre->reached / TABLES_PER_VISIT;
    if (!mf_lanes_settle(search, visits, &extremes, pace) || !fits_lanes(&extremes)) {
        return false;
    }
    for (size_t lane = 0; lane < batch->count; lane++) {
        *batch->tables[lane] =
            mf_code_table_create(pace->scope, search->centre->quads->graph, batch->goals[lane],
                                 extremes.levels.lanes[lane] - 1U, extremes.rise.lanes[lane]);
        mf_pace_add(pace, SLICE);
    }
    mf_lanes_pack(search, batch, pace);
    return true;
}

uint32_t mf_batch_distance(const mf_batch_search *search, size_t lane, mapf_vertex start)
{
    uint16_t distance = search->rows[search->rank[start]].lanes[lane];
    return distance == UINT16_MAX ? MF_UNREACHABLE : distance;
}
