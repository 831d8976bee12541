#include "primal/wavefront.h"

#include "distance/wave.h"

#include <string.h>

enum { SET_UP_WORK = 2, BLOCKS_PER_WORK = 10, BLOCKS_PER_SPAN = 1, STEPS_PER_WORK = 4 };

/* A step of a wavefront reads about one part in this many of the floor. */
enum { USUAL_PARTS = 6 };

enum { LAST_BIT = MF_STRIP_CELLS - 1 };

/* One search. */
typedef struct trip {
    mf_cell from;
    mf_cell goal;
    uint32_t from_cell;
    uint32_t goal_cell;
    uint32_t first;    /* the step at which it is on `from` */
    uint32_t earliest; /* these two bound the step at which it ends */
    uint32_t latest;
} trip;

void mf_wavefront_init(mf_wavefront *front, mf_raster *raster, mf_random *random)
{
    *front =
        (mf_wavefront){raster, random, .has_avx2 = mf_tile_shape_widest() != MF_TILES_PORTABLE};
}

uint64_t mf_wavefront_usual_work(const mf_problem *problem, int64_t cost)
{
    const mf_lattice *lattice = &problem->graph->lattice;
    uint64_t blocks = (uint64_t)lattice->width * lattice->height / MF_STRIP_CELLS / MF_BLOCK_ROWS;
    return (uint64_t)cost * (BLOCKS_PER_WORK + blocks / USUAL_PARTS) / BLOCKS_PER_WORK;
}

static size_t layer_words(const mf_raster *raster)
{
    return (size_t)raster->plane_words + raster->rows;
}

static uint32_t *reached_at(const mf_wavefront *front, uint32_t time)
{
    return front->reached.items + time * layer_words(front->raster) + front->raster->rows;
}

static void make_room(mf_wavefront *front, uint32_t latest)
{
    mf_raster *raster = front->raster;
    mf_numbers *reached = &front->reached;
    size_t words = ((size_t)latest + 2) * layer_words(raster);
    mf_raster_cover(raster, latest);
    if (words > reached->count) {
        MF_RESERVE(raster->scope, *reached, words);
        memset(reached->items + reached->count, 0, (words - reached->count) * sizeof(uint32_t));
        reached->count = words;
        MF_RESERVE(raster->scope, front->steps, (size_t)latest + 1);
        MF_RESERVE(raster->scope, front->written, ((size_t)latest + 1) * raster->strips);
    }
}

/* What one step reads. Each is a plane, from the same word on. */
typedef struct step_planes {
    const uint32_t *reached; /* at the step before */
    const uint32_t *free;
    const uint32_t *still_free;
    const uint32_t *across;
    const uint32_t *down;
} step_planes;

/* Compilers turn the inner loop into one or two vectors. `strip` is 0 if there is only one. */
MF_INLINE void spread(uint32_t *restrict next, step_planes in, ptrdiff_t first, ptrdiff_t end,
                      ptrdiff_t strip, uint32_t *restrict any)
{
    for (ptrdiff_t block = first; block < end; block += MF_BLOCK_ROWS) {
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC unroll 1 /* or it is unrolled before it can be made a vector */
#endif
        for (ptrdiff_t row = 0; row < MF_BLOCK_ROWS; row++) {
            ptrdiff_t i = block + row;
            uint32_t here = in.reached[i];
            uint32_t from_right = here >> 1 | (strip ? in.reached[i + strip] << LAST_BIT : 0);
            uint32_t from_left = (here & in.across[i]) << 1;
            from_left |= strip ? (in.reached[i - strip] & in.across[i - strip]) >> LAST_BIT : 0;
            uint32_t from_above = in.reached[i - 1] & in.down[i - 1];
            uint32_t from_below = in.reached[i + 1] & in.down[i];
            uint32_t all = here | from_left | (from_right & in.across[i]) | from_above | from_below;
            next[i] = all & in.free[i] & in.still_free[i];
            any[row] |= next[i];
        }
    }
}

static int gap_to_strip(int x, int strip)
{
    int left = strip * MF_STRIP_CELLS;
    return MF_MAX(MF_MAX(left - x, x - left - LAST_BIT), 0);
}

/* The blocks of a strip that are near enough to both ends of the trip, as the crow flies. */
MF_INLINE mf_word_span span_in_reach(const mf_raster *raster, const trip *way, int strip,
                                     uint32_t time)
{
    int gone = (int)(time - way->first) - gap_to_strip(way->from.x, strip);
    int left = (int)(way->latest - time) - gap_to_strip(way->goal.x, strip);
    int top = MF_MAX(MF_MAX(way->from.y - gone, way->goal.y - left), 0);
    int bottom = MF_MIN(MF_MIN(way->from.y + gone, way->goal.y + left), (int)raster->rows - 1);
    size_t base = (size_t)strip * raster->rows;
    if (top > bottom) {
        return (mf_word_span){0, 0};
    }
    return (mf_word_span){base + (size_t)top / MF_BLOCK_ROWS * MF_BLOCK_ROWS,
                          base + ((size_t)bottom / MF_BLOCK_ROWS + 1) * MF_BLOCK_ROWS};
}

/* Finds the cells reached at `time`. False if there are none. */
MF_INLINE bool take_step(mf_wavefront *front, const trip *way, uint32_t time, size_t *blocks)
{
    const mf_raster *raster = front->raster;
    const uint32_t *planes = mf_raster_planes(raster, time);
    uint32_t *next = reached_at(front, time);
    step_planes in = {next - layer_words(raster), planes,
                      mf_raster_planes(raster, time + raster->problem->margin),
                      planes + (size_t)MF_EDGES_ACROSS * raster->plane_words,
                      planes + (size_t)MF_EDGES_DOWN * raster->plane_words};
    int gone = (int)(time - way->first);
    int left = (int)(way->latest - time);
    int first = MF_MAX(MF_MAX(way->from.x - gone, way->goal.x - left), 0) / MF_STRIP_CELLS;
    int last = MF_MIN(way->from.x + gone, way->goal.x + left) / MF_STRIP_CELLS;
    uint32_t any[MF_BLOCK_ROWS] = {0};
    size_t offset = (size_t)(next - front->reached.items);
    for (int strip = first; strip <= MF_MIN(last, (int)raster->strips - 1); strip++) {
        mf_word_span span = span_in_reach(raster, way, strip, time);
        if (raster->strips == 1) {
            spread(next, in, (ptrdiff_t)span.first, (ptrdiff_t)span.end, 0, any);
        } else {
            spread(next, in, (ptrdiff_t)span.first, (ptrdiff_t)span.end, raster->rows, any);
        }
        front->written.items[front->written.count++] =
            (mf_word_span){offset + span.first, offset + span.end};
        *blocks += BLOCKS_PER_SPAN + (span.end - span.first) / MF_BLOCK_ROWS;
    }
    uint32_t all = 0;
    for (int row = 0; row < MF_BLOCK_ROWS; row++) {
        all |= any[row];
    }
    return all != 0;
}

/* Returns the step at which the trip ends, or MF_NEVER. */
MF_INLINE uint32_t flood(mf_wavefront *front, trip way)
{
    size_t blocks = 0;
    for (uint32_t time = way.first;; time++) {
        if (time >= way.earliest && mf_plane_bit(reached_at(front, time), way.goal_cell)) {
            return time;
        }
        if (time == way.latest || !take_step(front, &way, time + 1, &blocks)) {
            return MF_NEVER;
        }
        mf_spend(front->raster->scope, blocks / BLOCKS_PER_WORK);
        blocks %= BLOCKS_PER_WORK;
    }
}

#if MF_WIDE_WAVES
__attribute__((target("avx2"))) static uint32_t flood_with_avx2(mf_wavefront *front, trip way)
{
    return flood(front, way);
}
#endif

static uint32_t flood_at_best_speed(mf_wavefront *front, trip way)
{
#if MF_WIDE_WAVES
    if (front->has_avx2) {
        return flood_with_avx2(front, way);
    }
#endif
    return flood(front, way);
}

enum { STAY, LEFT, RIGHT, ABOVE, BELOW, ORIGINS };

/* Lists the cells round `cell`, and returns a bit for each from which it is reached at `time`. */
MF_INLINE uint32_t list_origins(const mf_wavefront *front, uint32_t cell, uint32_t time,
                                uint32_t origins[ORIGINS])
{
    const mf_raster *raster = front->raster;
    /* Cells are counted from the strip before the plane, so that none is negative. */
    const uint32_t *reached = reached_at(front, time - 1) - raster->rows;
    const uint32_t *across = mf_raster_planes(raster, time) + raster->plane_words - raster->rows;
    const uint32_t *down = across + raster->plane_words;
    uint32_t strip_cells = raster->rows * MF_STRIP_CELLS;
    uint32_t at = cell + strip_cells;
    uint32_t left = at - (cell % MF_STRIP_CELLS == 0 ? strip_cells - LAST_BIT : 1);
    uint32_t right = at + (cell % MF_STRIP_CELLS == LAST_BIT ? strip_cells - LAST_BIT : 1);
    uint32_t above = at - MF_STRIP_CELLS;
    origins[STAY] = cell;
    origins[LEFT] = left - strip_cells;
    origins[RIGHT] = right - strip_cells;
    origins[ABOVE] = cell - MF_STRIP_CELLS;
    origins[BELOW] = cell + MF_STRIP_CELLS;
    return mf_plane_bit(reached, at) << STAY |
           (mf_plane_bit(reached, left) & mf_plane_bit(across, left)) << LEFT |
           (mf_plane_bit(reached, right) & mf_plane_bit(across, at)) << RIGHT |
           (mf_plane_bit(reached, above) & mf_plane_bit(down, above)) << ABOVE |
           (mf_plane_bit(reached, at + MF_STRIP_CELLS) & mf_plane_bit(down, at)) << BELOW;
}

/* Leaves out the origins on which a spared path is at `time`, unless those are all. */
MF_INLINE uint32_t spare(const mf_wavefront *front, const mf_wavefront_query *query,
                         const uint32_t origins[ORIGINS], uint32_t open, uint32_t time)
{
    uint32_t wanted = 0;
    for (size_t i = 0; i < query->spared_count; i++) {
        uint32_t cell = front->raster->cell_of[mf_path_at(query->spared[i], time)];
        for (uint32_t origin = 0; origin < ORIGINS; origin++) {
            wanted |= (uint32_t)(origins[origin] == cell) << origin;
        }
    }
    return open & ~wanted ? open & ~wanted : open;
}

/* Clears the bits below a random one, unless that would leave none. */
MF_INLINE uint32_t pick_one(mf_random *random, uint32_t open)
{
    uint32_t later = open & UINT32_MAX << mf_random_below(random, ORIGINS);
    return later ? later : open;
}

static mf_path trace_back(mf_wavefront *front, const mf_wavefront_query *query, const trip *way,
                          uint32_t cost)
{
    const mf_raster *raster = front->raster;
    mapf_vertex *steps = front->steps.items;
    uint32_t cell = way->goal_cell;
    for (uint32_t time = cost; time > way->first; time--) {
        steps[time] = raster->vertex_of[cell];
        uint32_t origins[ORIGINS];
        uint32_t open = list_origins(front, cell, time, origins);
        if (open & (open - 1)) {
            open = pick_one(front->random, spare(front, query, origins, open, time - 1));
        }
        cell = origins[mf_lowest_bit(open)];
    }
    memcpy(steps, query->kept.steps, mf_path_bytes(query->kept));
    mf_spend(raster->scope, (cost - way->first) / STEPS_PER_WORK);
    while (cost > 0 && steps[cost - 1] == steps[cost]) {
        cost--;
    }
    return (mf_path){steps, cost};
}

static void wipe(mf_wavefront *front)
{
    while (front->written.count) {
        mf_word_span span = front->written.items[--front->written.count];
        for (size_t word = span.first; word < span.end; word += MF_BLOCK_ROWS) {
            uint32_t *block = front->reached.items + word;
            memset(block, 0, MF_BLOCK_ROWS * sizeof *block);
        }
    }
}

static trip plan_trip(const mf_raster *raster, const mf_wavefront_query *query)
{
    const mf_problem *problem = raster->problem;
    const mf_cell *cells = problem->graph->lattice.cells;
    mapf_vertex from = query->kept.steps[query->kept.cost];
    mapf_vertex goal = problem->agents[query->agent].goal;
    trip way = {cells[from], cells[goal], raster->cell_of[from], raster->cell_of[goal],
                .first = query->kept.cost};
    way.earliest = MF_MAX(mf_raster_parking_time(raster, query->agent),
                          way.first + mf_cell_distance(way.from, way.goal));
    way.latest =
        MF_MIN(query->max_cost, raster->goal_kept_from[query->agent] - 1 - problem->margin);
    return way;
}

mf_path mf_wavefront_run(mf_wavefront *front, const mf_wavefront_query *query)
{
    mf_spend(front->raster->scope, SET_UP_WORK);
    trip way = plan_trip(front->raster, query);
    if (way.earliest > way.latest || !mf_raster_is_free(front->raster, way.from_cell, way.first)) {
        return (mf_path){0};
    }
    make_room(front, way.latest);
    uint32_t *origin = &reached_at(front, way.first)[way.from_cell / MF_STRIP_CELLS];
    *origin = 1U << way.from_cell % MF_STRIP_CELLS;
    uint32_t cost = flood_at_best_speed(front, way);
    mf_path path = cost == MF_NEVER ? (mf_path){0} : trace_back(front, query, &way, cost);
    *origin = 0;
    wipe(front);
    return path;
}
