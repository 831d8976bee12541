#include "distance/batch.h"

#include "distance/lanes.h"

#include <string.h>

enum {
    FEWEST_GOALS = 8,     /* fewer are filled faster one by one */
    TABLES_PER_VISIT = 3, /* a visit to a row costs about as much as a vertex of this many tables */
    MOST_LEVELS =
        MF_DEAREST_COST, /* so that no sum overflows, and leaving a goal's reach is a steep rise */
    SLICE = 1 << 10      /* vertices between two looks at the clock */
};

/* What it takes for batches to pay. */
enum {
    FEWEST_TABLES = 256,     /* or goals lie too far apart; twice as many without wide registers */
    TABLES_PER_THREAD = 96,  /* to make up for touching its rows for the first time */
    MOST_VERTICES = 1 << 17, /* more rows would take too long to free after a stop */
    MOST_DEGREE = 1 << 12    /* there is no look at the clock within one vertex */
};

/* The same for tables of steps, where the other way is Dijkstra's search, and so much slower. */
enum {
    FEWEST_STEP_GOALS = 4,
    FEWEST_STEP_TABLES = 8,
    VISITS_PER_STEP_TABLE = 3, /* at each vertex, before a batch is the slower way */
    MOST_STATES = 1 << 20,     /* their rows take as much room as 32 tables do */
    MOST_COSTS_PER_STATE = 16, /* a vertex's costs grow with the square of its degree */
    JUNCTION_ROWS = 3          /* the junctions then take no more room than this for each state */
};

/* With room for the widest codes as well, batches are never the reason that memory runs out. */
static bool has_room(size_t state_count, size_t table_count, size_t rows_per_state,
                     const mf_budget *budget)
{
    uint64_t state_bytes =
        (uint64_t)table_count * sizeof(uint32_t) + (uint64_t)rows_per_state * sizeof(mf_row);
    return state_bytes <=
           (budget->max_bytes - atomic_load(&budget->bytes)) / mf_padded_count(state_count);
}

bool mf_batches_suit(const mf_quads *quads, size_t table_count, size_t threads,
                     const mf_budget *budget, mf_tile_shape *shape)
{
    if (table_count < FEWEST_TABLES || table_count < threads * TABLES_PER_THREAD ||
        quads->graph->vertex_count > MOST_VERTICES || quads->most_predecessors > MOST_DEGREE ||
        !has_room(quads->graph->vertex_count, table_count, 2 * threads, budget)) {
        return false;
    }
    *shape = mf_tile_shape_widest();
    return *shape != MF_TILES_PORTABLE || table_count / 2 >= FEWEST_TABLES;
}

bool mf_batches_suit_steps(const mf_approaches *approaches, size_t table_count, size_t threads,
                           mf_tile_shape *shape, mf_pace *pace)
{
    const mapf_graph *graph = approaches->graph;
    size_t states = MF_MAX(mf_state_count(approaches), graph->vertex_count);
    if (table_count < FEWEST_STEP_TABLES || states > MOST_STATES ||
        !has_room(states, table_count, 2 * threads + JUNCTION_ROWS, pace->scope->budget)) {
        return false;
    }
    mf_cost_count costs = mf_junctions_count_costs(approaches, pace);
    if (costs.total > (uint64_t)states * MOST_COSTS_PER_STATE || costs.most > MOST_DEGREE) {
        return false;
    }
    *shape = mf_tile_shape_widest();
    return true;
}

/* Where a few moves reach everything, the centre's order says little about other goals. */
static bool is_shallow(const mf_queue_search *centre)
{
    uint64_t depth = centre->distance[centre->queue[centre->reached - 1]];
    return 16 * depth * depth < centre->reached;
}

static uint32_t *number_states(size_t count, mf_pace *pace)
{
    uint32_t *numbers = MF_NEW_UNSET(pace->scope, uint32_t, count + MF_AHEAD);
    for (size_t state = 0; state < count + MF_AHEAD; state++) {
        numbers[state] = (uint32_t)MF_MIN(state, count);
        mf_pace_add(pace, 1);
    }
    return numbers;
}

static void allocate(mf_batch_search *search, mf_pace *pace)
{
    size_t ranks = mf_code_count(search->centre->quads->graph);
    size_t count = search->code_count = mf_padded_count(mf_batch_state_count(search));
    search->rank = MF_NEW_UNSET(pace->scope, uint32_t, ranks + MF_AHEAD);
    memset(search->rank + ranks, 0, MF_AHEAD * sizeof *search->rank);
    search->row_at = search->junctions ? number_states(count, pace) : search->rank;
    search->dirty = MF_NEW_UNSET(pace->scope, uint8_t, ranks);
    uint16_t *lanes = MF_NEW_UNSET(pace->scope, uint16_t, (count + 2) * MF_LANES);
    search->rows = (mf_row *)(lanes + (0 - (uintptr_t)lanes) % sizeof(mf_row) / sizeof *lanes);
    memset(&search->rows[count], 0xFF, sizeof(mf_row));
}

static void forget(const mf_batch_search *search, mf_pace *pace)
{
    for (size_t done = 0; done < search->code_count; done += SLICE) {
        size_t slice = MF_MIN(search->code_count - done, (size_t)SLICE);
        memset(search->rows + done, 0xFF, slice * sizeof(mf_row));
        mf_pace_add(pace, 3 * slice);
    }
    size_t count = mf_code_count(search->centre->quads->graph);
    for (size_t done = 0; done < count; done += SLICE) {
        size_t slice = MF_MIN(count - done, (size_t)SLICE);
        memset(search->dirty + done, 0, slice);
        for (size_t i = 0; i < slice; i++) {
            search->rank[done + i] = (uint32_t)count;
        }
        mf_pace_add(pace, slice);
    }
}

static void arrive(const mf_batch_search *search, size_t lane, mapf_vertex vertex, uint32_t state)
{
    search->rows[search->row_at[state]].lanes[lane] = 0;
    search->dirty[search->rank[vertex]] = 1;
}

/* In a table by edge, no steps are left after any drive into the goal. */
static void place_goal(const mf_batch_search *search, size_t lane, mapf_vertex goal, mf_pace *pace)
{
    const mf_approaches *approaches = search->junctions ? search->junctions->approaches : NULL;
    if (!approaches || !mf_is_by_edge(approaches)) {
        arrive(search, lane, goal, goal);
        return;
    }
    const uint32_t *first = approaches->graph->predecessors.first;
    for (uint32_t slot = first[goal]; slot < first[goal + 1]; slot++) {
        if (approaches->items[slot].drive.steps > 0) {
            arrive(search, lane, approaches->items[slot].from, approaches->items[slot].edge);
        }
        mf_pace_add(pace, 1);
    }
}

static void place_goals(mf_batch_search *search, const mf_batch *batch, mf_pace *pace)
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
    search->last_goal_rank = 0;
    for (size_t lane = 0; lane < batch->count; lane++) {
        search->last_goal_rank = MF_MAX(search->last_goal_rank, search->rank[batch->goals[lane]]);
        place_goal(search, lane, batch->goals[lane], pace);
    }
}

static bool fits_lanes(const mf_extremes *extremes)
{
    bool fits = true;
    for (size_t lane = 0; lane < MF_LANES; lane++) {
        fits &= extremes->levels.lanes[lane] < MOST_LEVELS;
    }
    return fits;
}

/* How many visits the batch may take and still be the faster way. 0 if it is not worth a try. */
static int64_t visits_worth(const mf_batch_search *search, const mf_batch *batch)
{
    int64_t vertices = (int64_t)batch->count * (int64_t)search->centre->reached;
    if (search->junctions) {
        return batch->count < FEWEST_STEP_GOALS ? 0 : vertices * VISITS_PER_STEP_TABLE;
    }
    return batch->count < FEWEST_GOALS || is_shallow(search->centre) ? 0
                                                                     : vertices / TABLES_PER_VISIT;
}

static mf_table *create_table(const mf_batch_search *search, mf_scope *scope, mapf_vertex goal,
                              uint32_t levels, uint32_t rise)
{
    uint32_t farthest = levels - (levels > 0);
    return search->junctions
               ? mf_step_table_create(scope, search->junctions->approaches, goal, farthest)
               : mf_code_table_create(scope, search->centre->quads->graph, goal, farthest, rise);
}

bool mf_batch_search_fill(mf_batch_search *search, const mf_batch *batch, mf_pace *pace)
{
    int64_t visits = visits_worth(search, batch);
    if (visits == 0) {
        return false;
    }
    if (!search->rows) {
        allocate(search, pace);
    }
    place_goals(search, batch, pace);
    mf_extremes extremes;
    if (!mf_lanes_settle(search, visits, &extremes, pace) || !fits_lanes(&extremes)) {
        return false;
    }
    for (size_t lane = 0; lane < batch->count; lane++) {
        *batch->tables[lane] = create_table(search, pace->scope, batch->goals[lane],
                                            extremes.levels.lanes[lane], extremes.rise.lanes[lane]);
        mf_pace_add(pace, SLICE);
    }
    mf_lanes_pack(search, batch, pace);
    return true;
}

uint32_t mf_batch_distance(const mf_batch_search *search, size_t lane, mapf_vertex start)
{
    uint16_t distance = search->junctions ? 0 : mf_row_of(search, start)->lanes[lane];
    return distance == UINT16_MAX ? MF_UNREACHABLE : distance;
}
