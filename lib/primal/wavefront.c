#include "primal/wavefront.h"

#include "distance/wave.h"
#include "primal/reach.h"

#include <string.h>

enum { SET_UP_WORK = 2, BLOCKS_PER_WORK = 10, BLOCKS_PER_SPAN = 1, STEPS_PER_WORK = 4 };

/* A block of all four facings takes as long as this many of a point. */
enum { TURNING_BLOCKS = 3 };

/* A step of a wavefront reads about one part in this many of the floor. */
enum { USUAL_PARTS = 6 };

void mf_wavefront_init(mf_wavefront *front, mf_raster *raster, mf_random *random)
{
    *front = (mf_wavefront){raster, random, mf_raster_facings(raster->problem),
                            .has_avx2 = mf_tile_shape_widest() != MF_TILES_PORTABLE};
}

void mf_wavefront_free(mf_wavefront *front)
{
    mf_scope *scope = front->raster->scope;
    mf_scope_free(scope, front->reached.items);
    mf_scope_free(scope, front->written.items);
    mf_scope_free(scope, front->steps.items);
}

uint64_t mf_wavefront_usual_work(const mf_problem *problem, int64_t cost)
{
    const mf_lattice *lattice = &problem->graph->lattice;
    uint64_t blocks = (uint64_t)lattice->width * lattice->height / MF_STRIP_CELLS / MF_BLOCK_ROWS;
    return (uint64_t)cost * (BLOCKS_PER_WORK + blocks * mf_raster_facings(problem) / USUAL_PARTS) /
           BLOCKS_PER_WORK;
}

static size_t layer_words(const mf_raster *raster)
{
    return (size_t)raster->plane_words + raster->rows;
}

static uint32_t *reached_at(const mf_wavefront *front, uint32_t time, uint32_t facing)
{
    size_t layer = (size_t)time * front->facings + facing;
    return front->reached.items + layer * layer_words(front->raster) + front->raster->rows;
}

/* A bit for each facing with which the cell is reached. */
MF_INLINE uint32_t facings_on(const mf_wavefront *front, uint32_t cell, uint32_t time,
                              uint32_t facings)
{
    uint32_t set = 0;
    for (uint32_t facing = 0; facing < facings; facing++) {
        set |= mf_plane_bit(reached_at(front, time, facing), cell) << facing;
    }
    return set;
}

static void make_room(mf_wavefront *front, uint32_t latest)
{
    mf_raster *raster = front->raster;
    mf_numbers *reached = &front->reached;
    size_t words = ((size_t)latest + 2) * front->facings * layer_words(raster);
    mf_raster_cover(raster, latest);
    if (words > reached->count) {
        MF_RESERVE(raster->scope, *reached, words);
        memset(reached->items + reached->count, 0, (words - reached->count) * sizeof(uint32_t));
        reached->count = words;
        MF_RESERVE(raster->scope, front->steps, (size_t)latest + 1);
        MF_RESERVE(raster->scope, front->written, ((size_t)latest + 1) * raster->strips);
    }
}

/* What one step reads. */
typedef struct step_planes {
    const uint32_t *reached; /* at the step before */
    const uint32_t *free;
    const uint32_t *still_free;
    const uint32_t *across;
    const uint32_t *down;
    ptrdiff_t strip; /* the words to the next strip, or 0 if there is only one */
    ptrdiff_t layer; /* the words to the next facing */
} step_planes;

/* The cells of the word `i` that are entered from `origin`, by robots on the plane `from`. */
MF_INLINE uint32_t entered(const step_planes *in, const uint32_t *from, ptrdiff_t i, int origin)
{
    ptrdiff_t strip = in->strip;
    switch (origin) {
    case MF_LEFT:
        return (from[i] & in->across[i]) << 1 |
               (strip ? (from[i - strip] & in->across[i - strip]) >> MF_LAST_BIT : 0);
    case MF_RIGHT:
        return (from[i] >> 1 | (strip ? from[i + strip] << MF_LAST_BIT : 0)) & in->across[i];
    case MF_ABOVE:
        return from[i - 1] & in->down[i - 1];
    default:
        return from[i + 1] & in->down[i];
    }
}

/* For a point, `facing` is MF_STAY. */
MF_INLINE uint32_t spread_word(const step_planes *in, ptrdiff_t i, int facing)
{
    const uint32_t *from = in->reached;
    if (facing == MF_STAY) {
        return from[i] | entered(in, from, i, MF_LEFT) | entered(in, from, i, MF_RIGHT) |
               entered(in, from, i, MF_ABOVE) | entered(in, from, i, MF_BELOW);
    }
    uint32_t turned = from[(facing + 1) % MF_FACINGS * in->layer + i] |
                      from[(facing + 3) % MF_FACINGS * in->layer + i];
    from += facing * in->layer;
    return from[i] | turned | entered(in, from, i, facing);
}

/* Compilers turn this into one or two vectors. */
MF_INLINE void spread_block(uint32_t *restrict next, const step_planes *in, ptrdiff_t block,
                            int facing, uint32_t *restrict any)
{
    MF_VECTOR_LOOP
    for (ptrdiff_t row = 0; row < MF_BLOCK_ROWS; row++) {
        ptrdiff_t i = block + row;
        next[i] = spread_word(in, i, facing) & in->free[i] & in->still_free[i];
        any[row] |= next[i];
    }
}

MF_INLINE void spread(uint32_t *next, const step_planes *in, mf_word_span span, bool turns,
                      uint32_t *any)
{
    for (ptrdiff_t i = (ptrdiff_t)span.first; i < (ptrdiff_t)span.end; i += MF_BLOCK_ROWS) {
        if (turns) {
            spread_block(next + MF_LEFT * in->layer, in, i, MF_LEFT, any);
            spread_block(next + MF_ABOVE * in->layer, in, i, MF_ABOVE, any);
            spread_block(next + MF_RIGHT * in->layer, in, i, MF_RIGHT, any);
            spread_block(next + MF_BELOW * in->layer, in, i, MF_BELOW, any);
        } else {
            spread_block(next, in, i, MF_STAY, any);
        }
    }
}

/* The blocks of a strip that are near enough to both ends of the trip, as the crow flies. */
MF_INLINE mf_word_span span_in_reach(const mf_raster *raster, const mf_reach *way, int strip,
                                     uint32_t time)
{
    mf_range rows = mf_rows_in_reach(raster, way, strip, time);
    size_t base = (size_t)strip * raster->rows;
    if (rows.first > rows.last) {
        return (mf_word_span){0, 0};
    }
    return (mf_word_span){base + (size_t)rows.first / MF_BLOCK_ROWS * MF_BLOCK_ROWS,
                          base + ((size_t)rows.last / MF_BLOCK_ROWS + 1) * MF_BLOCK_ROWS};
}

MF_INLINE step_planes planes_for(const mf_wavefront *front, uint32_t time, bool is_narrow)
{
    const mf_raster *raster = front->raster;
    const uint32_t *planes = mf_raster_planes(raster, time);
    return (step_planes){
        .reached = reached_at(front, time - 1, 0),
        .free = planes,
        .still_free = mf_raster_planes(raster, time + raster->problem->margin),
        .across = planes + (size_t)MF_EDGES_ACROSS * raster->plane_words,
        .down = planes + (size_t)MF_EDGES_DOWN * raster->plane_words,
        .strip = is_narrow ? 0 : (ptrdiff_t)raster->rows,
        .layer = (ptrdiff_t)layer_words(raster),
    };
}

/* Each shape gets its own copy of the loop, free of these tests. */
typedef struct shape {
    bool is_narrow; /* there is one strip */
    bool turns;
} shape;

/* Finds the cells reached at `time`. False if there are none. */
MF_INLINE bool take_step(mf_wavefront *front, const mf_reach *way, uint32_t time, shape kind,
                         size_t *blocks)
{
    const mf_raster *raster = front->raster;
    uint32_t *next = reached_at(front, time, 0);
    step_planes in = planes_for(front, time, kind.is_narrow);
    int gone = (int)(time - way->first);
    int left = (int)(way->latest - time);
    int first = MF_MAX(MF_MAX(way->from.x - gone, way->goal.x - left), 0) / MF_STRIP_CELLS;
    int last = MF_MIN(way->from.x + gone, way->goal.x + left) / MF_STRIP_CELLS;
    uint32_t any[MF_BLOCK_ROWS] = {0};
    size_t offset = (size_t)(next - front->reached.items);
    for (int strip = first; strip <= MF_MIN(last, (int)raster->strips - 1); strip++) {
        mf_word_span span = span_in_reach(raster, way, strip, time);
        spread(next, &in, span, kind.turns, any);
        front->written.items[front->written.count++] =
            (mf_word_span){offset + span.first, offset + span.end};
        *blocks += BLOCKS_PER_SPAN +
                   (span.end - span.first) / MF_BLOCK_ROWS * (kind.turns ? TURNING_BLOCKS : 1);
    }
    uint32_t all = 0;
    for (int row = 0; row < MF_BLOCK_ROWS; row++) {
        all |= any[row];
    }
    return all != 0;
}

/* Returns the step at which the trip ends, or MF_NEVER. */
MF_INLINE uint32_t flood_as(mf_wavefront *front, mf_reach way, shape kind)
{
    size_t blocks = 0;
    for (uint32_t time = way.first;; time++) {
        if (time >= way.earliest &&
            facings_on(front, way.goal_cell, time, kind.turns ? MF_FACINGS : 1)) {
            return time;
        }
        if (time == way.latest || !take_step(front, &way, time + 1, kind, &blocks)) {
            return MF_NEVER;
        }
        mf_spend(front->raster->scope, blocks / BLOCKS_PER_WORK);
        blocks %= BLOCKS_PER_WORK;
    }
}

MF_INLINE uint32_t flood(mf_wavefront *front, mf_reach way)
{
    if (front->facings > 1) {
        return flood_as(front, way, (shape){.turns = true});
    }
    return front->raster->strips == 1 ? flood_as(front, way, (shape){.is_narrow = true})
                                      : flood_as(front, way, (shape){0});
}

#if MF_WIDE_WAVES
__attribute__((target("avx2"))) static uint32_t flood_with_avx2(mf_wavefront *front, mf_reach way)
{
    return flood(front, way);
}
#endif

static uint32_t flood_at_best_speed(mf_wavefront *front, mf_reach way)
{
#if MF_WIDE_WAVES
    if (front->has_avx2) {
        return flood_with_avx2(front, way);
    }
#endif
    return flood(front, way);
}

/* Lists the cells round `cell`, and returns a bit for each from which it is reached at `time`. */
MF_INLINE uint32_t list_origins(const mf_wavefront *front, uint32_t cell, uint32_t time,
                                uint32_t facing, uint32_t origins[MF_ORIGINS])
{
    const mf_raster *raster = front->raster;
    /* Cells are counted from the strip before the plane, so that none is negative. */
    const uint32_t *reached = reached_at(front, time - 1, facing) - raster->rows;
    const uint32_t *across = mf_raster_planes(raster, time) + raster->plane_words - raster->rows;
    const uint32_t *down = across + raster->plane_words;
    uint32_t strip_cells = raster->rows * MF_STRIP_CELLS;
    uint32_t at = cell + strip_cells;
    uint32_t left = at - (cell % MF_STRIP_CELLS == 0 ? strip_cells - MF_LAST_BIT : 1);
    uint32_t right = at + (cell % MF_STRIP_CELLS == MF_LAST_BIT ? strip_cells - MF_LAST_BIT : 1);
    uint32_t above = at - MF_STRIP_CELLS;
    origins[MF_STAY] = cell;
    origins[MF_LEFT] = left - strip_cells;
    origins[MF_RIGHT] = right - strip_cells;
    origins[MF_ABOVE] = cell - MF_STRIP_CELLS;
    origins[MF_BELOW] = cell + MF_STRIP_CELLS;
    return mf_plane_bit(reached, at) << MF_STAY |
           (mf_plane_bit(reached, left) & mf_plane_bit(across, left)) << MF_LEFT |
           (mf_plane_bit(reached, right) & mf_plane_bit(across, at)) << MF_RIGHT |
           (mf_plane_bit(reached, above) & mf_plane_bit(down, above)) << MF_ABOVE |
           (mf_plane_bit(reached, at + MF_STRIP_CELLS) & mf_plane_bit(down, at)) << MF_BELOW;
}

/* Leaves out the origins on which a spared path is at `time`, unless those are all. */
MF_INLINE uint32_t spare(const mf_wavefront *front, const mf_wavefront_query *query,
                         const uint32_t origins[MF_ORIGINS], uint32_t open, uint32_t time)
{
    uint32_t wanted = 0;
    for (size_t i = 0; i < query->spared_count; i++) {
        uint32_t cell = front->raster->cell_of[mf_path_at(query->spared[i], time)];
        for (uint32_t origin = 0; origin < MF_ORIGINS; origin++) {
            wanted |= (uint32_t)(origins[origin] == cell) << origin;
        }
    }
    return open & ~wanted ? open & ~wanted : open;
}

/* One of the bits, which are among the lowest `count`. Chance need not be even. */
MF_INLINE uint32_t pick_bit(mf_random *random, uint32_t bits, uint32_t count)
{
    uint32_t later = bits & UINT32_MAX << mf_random_below(random, count);
    return mf_lowest_bit(later ? later : bits);
}

/* The facings that are at most one turn from one of these. */
static uint32_t with_turns(uint32_t facings)
{
    uint32_t twice = facings | facings << MF_FACINGS;
    return (facings | twice >> 1 | twice >> (MF_FACINGS - 1)) & ((1U << MF_FACINGS) - 1);
}

typedef struct pose {
    uint32_t cell;
    uint32_t facing;
} pose;

MF_INLINE pose step_back(mf_wavefront *front, const mf_wavefront_query *query, pose at,
                         uint32_t time)
{
    uint32_t origins[MF_ORIGINS];
    uint32_t open = list_origins(front, at.cell, time, at.facing, origins);
    uint32_t facings = 0; /* that it can have had, if it stayed */
    if (front->facings > 1) {
        facings = facings_on(front, at.cell, time - 1, MF_FACINGS) & with_turns(1U << at.facing);
        open = (open & 1U << at.facing) | (uint32_t)(facings != 0) << MF_STAY;
    }
    uint32_t origin = mf_lowest_bit(open);
    if (open & (open - 1)) {
        origin = pick_bit(front->random, spare(front, query, origins, open, time - 1), MF_ORIGINS);
    }
    bool may_have_turned = facings && origin == MF_STAY;
    return (pose){origins[origin],
                  may_have_turned ? pick_bit(front->random, facings, MF_FACINGS) : at.facing};
}

static mf_path trace_back(mf_wavefront *front, const mf_wavefront_query *query, const mf_reach *way,
                          uint32_t cost)
{
    mapf_vertex *steps = front->steps.items;
    uint32_t facings = facings_on(front, way->goal_cell, cost, front->facings);
    pose at = {way->goal_cell, pick_bit(front->random, facings, front->facings)};
    for (uint32_t time = cost; time > way->first; time--) {
        steps[time] = front->raster->vertex_of[at.cell];
        at = step_back(front, query, at, time);
    }
    memcpy(steps, query->kept.steps, mf_path_bytes(query->kept));
    mf_spend(front->raster->scope, (cost - way->first) / STEPS_PER_WORK);
    return mf_path_trimmed(steps, cost);
}

/* The ways that the agent can face at the end of the steps that it keeps. */
static uint32_t first_facings(const mf_problem *problem, const mf_wavefront_query *query)
{
    if (!problem->motion) {
        return 1;
    }
    const mapf_vertex *steps = query->kept.steps;
    uint32_t time = query->kept.cost;
    while (time > 0 && steps[time - 1] == steps[time]) {
        time--;
    }
    mf_angle angle = time ? mf_graph_direction(problem->graph, steps[time - 1], steps[time])
                          : problem->journeys[query->agent].start_facing;
    uint32_t facings =
        angle == MF_ANY_ANGLE ? (1U << MF_FACINGS) - 1 : 1U << angle / MF_RIGHT_ANGLE;
    for (; time < query->kept.cost; time++) {
        facings = with_turns(facings);
    }
    return facings;
}

/* Makes the first cell of the trip reached with these facings, and with no other. */
static void set_source(mf_wavefront *front, const mf_reach *way, uint32_t facings)
{
    for (uint32_t facing = 0; facing < front->facings; facing++) {
        reached_at(front, way->first, facing)[way->from_cell / MF_STRIP_CELLS] =
            (facings >> facing & 1) << way->from_cell % MF_STRIP_CELLS;
    }
}

static void wipe(mf_wavefront *front)
{
    for (uint32_t facing = 0; facing < front->facings; facing++) {
        uint32_t *words = front->reached.items + facing * layer_words(front->raster);
        for (size_t i = 0; i < front->written.count; i++) {
            mf_word_span span = front->written.items[i];
            for (size_t word = span.first; word < span.end; word += MF_BLOCK_ROWS) {
                memset(words + word, 0, MF_BLOCK_ROWS * sizeof *words);
            }
        }
    }
    front->written.count = 0;
}

mf_path mf_wavefront_run(mf_wavefront *front, const mf_wavefront_query *query)
{
    mf_spend(front->raster->scope, SET_UP_WORK);
    mf_reach way = mf_reach_after(front->raster, query->agent, query->kept, query->max_cost);
    if (way.earliest > way.latest || !mf_raster_is_free(front->raster, way.from_cell, way.first)) {
        return (mf_path){0};
    }
    make_room(front, way.latest);
    set_source(front, &way, first_facings(front->raster->problem, query));
    uint32_t cost = flood_at_best_speed(front, way);
    mf_path path = cost == MF_NEVER ? (mf_path){0} : trace_back(front, query, &way, cost);
    set_source(front, &way, 0);
    wipe(front);
    return path;
}
