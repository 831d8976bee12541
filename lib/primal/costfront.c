#include "primal/costfront.h"

#include "distance/wave.h"

#include <string.h>

enum { SET_UP_WORK = 8, ROWS_PER_WORK = 12, ROWS_PER_SPAN = 2, SPOTS_PER_WORK = 16 };

/* Credit is topped up once the best way has less than this. */
enum { FULL_CREDIT = UINT8_MAX, LOW_CREDIT = 224 };

/* Only what is prohibitive takes it below this. A dear way may be the only one, so it must not be
 * lost. */
enum { LEAST_CREDIT = MF_MOST_TOLL + 1 };

/* For each step on the heels of a spared path: as much as a few fines. */
enum { SPARED_COST = 96 };

/* The fines in one row of a strip. */
typedef struct mf_row_fines {
    uint8_t cell[MF_STRIP_CELLS];
    uint8_t left[MF_STRIP_CELLS];
    uint8_t right[MF_STRIP_CELLS];
    uint8_t above[MF_STRIP_CELLS];
} row_fines;

/* One search. */
typedef struct search {
    mf_costfront *front;
    const mf_costfront_query *query;
    mf_reach way;
    mf_range strips;
    int64_t topped_up; /* the credit that has been added so far */
} search;

uint64_t mf_costfront_bytes(const mf_problem *problem, uint32_t steps)
{
    const mf_lattice *lattice = &problem->graph->lattice;
    return (uint64_t)steps * (lattice->width + MF_STRIP_CELLS) * lattice->height;
}

static void open_edges(mf_costfront *front, mapf_vertex vertex)
{
    const mapf_graph *graph = front->raster->problem->graph;
    mf_cell at = graph->lattice.cells[vertex];
    for (uint32_t i = 0; i < mf_adjacency_degree(&graph->successors, vertex); i++) {
        mf_cell next = graph->lattice.cells[mf_adjacency_begin(&graph->successors, vertex)[i]];
        front->tolls[mf_origin_of(at, next)][mf_costfront_spot(front, next)] = 0;
    }
}

static void *new_plane(mf_scope *scope, size_t bytes, int fill)
{
    mf_spend(scope, bytes / MF_RASTER_BYTES_PER_WORK);
    return memset(MF_NEW_UNSET(scope, uint8_t, bytes), fill, bytes);
}

void mf_costfront_init(mf_costfront *front, mf_raster *raster, mf_random *random)
{
    mf_scope *scope = raster->scope;
    *front = (mf_costfront){raster, random, mf_tile_shape_widest() != MF_TILES_PORTABLE,
                            .pitch = ((size_t)raster->strips + 1) * MF_STRIP_CELLS};
    size_t spots = (raster->rows + 2) * front->pitch;
    for (int origin = 0; origin < MF_FACINGS; origin++) {
        front->tolls[origin] = new_plane(scope, spots, MF_PROHIBITIVE);
    }
    front->due = new_plane(scope, spots * sizeof *front->due, UINT8_MAX);
    front->awaited = new_plane(scope, spots * sizeof *front->awaited, UINT8_MAX);
    front->credits[0] = new_plane(scope, spots, 0);
    front->credits[1] = new_plane(scope, spots, 0);
    front->scratch = MF_NEW_UNSET(scope, row_fines, raster->rows + 1);
    for (mapf_vertex vertex = 0; vertex < raster->problem->graph->vertex_count; vertex++) {
        open_edges(front, vertex);
        mf_spend(scope, vertex % SPOTS_PER_WORK == 0);
    }
}

void mf_costfront_free(mf_costfront *front)
{
    void *blocks[] = {front->tolls[0], front->tolls[1],    front->tolls[2],   front->tolls[3],
                      front->due,      front->awaited,     front->credits[0], front->credits[1],
                      front->scratch,  front->spans.items, front->kept.items, front->steps.items};
    for (size_t i = 0; i < MF_COUNT_OF(blocks); i++) {
        mf_scope_free(front->raster->scope, blocks[i]);
    }
}

/* A step has a span for each strip, and an empty one on either side. */
static mf_row_span *span_at(const mf_costfront *front, uint32_t time, int strip)
{
    return front->spans.items + (size_t)time * (front->raster->strips + 2) + (strip + 1);
}

MF_INLINE size_t spot_of(const mf_costfront *front, int strip, int row)
{
    return (size_t)(row + 1) * front->pitch + (size_t)strip * MF_STRIP_CELLS;
}

/* Gives each cell whose bit is 0 the fine. It goes by whole lanes, so that it becomes a vector. */
MF_INLINE void unpack(uint32_t word, uint8_t fine, uint8_t *restrict fines)
{
    static const uint32_t shifts[] = {0, 0, 8, 8, 16, 16, 24, 24};
    static const uint8_t bits[] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128,
                                   1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    union {
        uint32_t lanes[MF_COUNT_OF(shifts)];
        uint8_t bytes[MF_STRIP_CELLS];
    } copies;
    MF_VECTOR_LOOP
    for (size_t lane = 0; lane < MF_COUNT_OF(shifts); lane++) {
        copies.lanes[lane] = (word >> shifts[lane] & UINT8_MAX) * UINT32_C(0x01010101);
    }
    MF_VECTOR_LOOP
    for (size_t cell = 0; cell < MF_STRIP_CELLS; cell++) {
        fines[cell] = copies.bytes[cell] & bits[cell] ? 0 : fine;
    }
}

/* The next step will read much the same rows, and a large raster is far from the processor. */
MF_INLINE void prefetch(const mf_raster *raster, const uint32_t *strip, mf_row_span span)
{
    enum { LINE_ROWS = 16 };
    for (size_t plane = MF_PLANES; plane < (size_t)2 * MF_PLANES; plane++) {
        const uint32_t *words = strip + plane * raster->plane_words;
        for (int row = span.top; row < span.end; row += LINE_ROWS) {
            MF_PREFETCH(words + row);
        }
        MF_PREFETCH(words + span.end);
    }
}

/* Turns the raster's bits into bytes. The row after the span has the last edges down. */
MF_INLINE void list_fines(const search *run, int strip, mf_row_span span, uint32_t time)
{
    const mf_costfront *front = run->front;
    uint8_t fine = run->query->fine;
    const mf_raster *raster = front->raster;
    ptrdiff_t rows = (ptrdiff_t)raster->rows;
    const uint32_t *free = mf_raster_planes(raster, time) + strip * rows;
    const uint32_t *still_free =
        mf_raster_planes(raster, time + raster->problem->margin) + strip * rows;
    const uint32_t *across = free + (size_t)MF_EDGES_ACROSS * raster->plane_words;
    const uint32_t *down = free + (size_t)MF_EDGES_DOWN * raster->plane_words;
    row_fines *fines = front->scratch;
    prefetch(raster, free, span);
    for (ptrdiff_t row = span.top; row < span.end; row++, fines++) {
        unpack(free[row] & still_free[row], fine, fines->cell);
        unpack(across[row] << 1 | across[row - rows] >> MF_LAST_BIT, fine, fines->left);
        unpack(across[row], fine, fines->right);
        unpack(down[row - 1], fine, fines->above);
    }
    unpack(down[span.end - 1], fine, fines->above);
}

MF_INLINE uint8_t larger(uint8_t one, uint8_t other)
{
    return one > other ? one : other;
}

MF_INLINE uint8_t pay(uint8_t credit, uint8_t cost)
{
    return (uint8_t)(larger(credit, cost) - cost);
}

/* What one step reads. */
typedef struct step_planes {
    const uint8_t *credits; /* at the step before */
    const uint8_t *tolls[MF_FACINGS];
    const uint16_t *due;
    size_t pitch;
    uint16_t now; /* and a little more, so that costs are rounded up */
    uint16_t most_overdue;
} step_planes;

/* Compilers turn this into one or two vectors. */
MF_INLINE void spread_row(uint8_t *restrict next, const step_planes *in, size_t first,
                          const row_fines *fines, uint8_t *restrict best)
{
    for (size_t i = 0; i < MF_STRIP_CELLS; i++) {
        size_t at = first + i;
        const uint8_t *from = in->credits;
        uint8_t left = pay(from[at - 1], larger(in->tolls[MF_LEFT][at], fines->left[i]));
        uint8_t right = pay(from[at + 1], larger(in->tolls[MF_RIGHT][at], fines->right[i]));
        uint8_t above = pay(from[at - in->pitch], larger(in->tolls[MF_ABOVE][at], fines->above[i]));
        uint8_t below =
            pay(from[at + in->pitch], larger(in->tolls[MF_BELOW][at], fines[1].above[i]));
        uint8_t credit = larger(larger(larger(left, right), larger(above, below)), from[at]);
        uint16_t until = in->due[at] > in->now ? in->due[at] : in->now;
        uint16_t late = (uint16_t)(until - in->due[at]) / MF_OVERDUE_PARTS;
        late = late < in->most_overdue ? late : in->most_overdue;
        uint8_t least =
            pay(credit ? LEAST_CREDIT : 0, fines->cell[i] == MF_PROHIBITIVE ? UINT8_MAX : 0);
        credit = larger(pay(pay(credit, (uint8_t)late), fines->cell[i]), least);
        next[at] = credit;
        best[i] = larger(best[i], credit);
    }
}

MF_INLINE bool is_blank(const uint8_t *row)
{
    uint64_t words[MF_STRIP_CELLS / sizeof(uint64_t)];
    memcpy(words, row, sizeof words);
    return !(words[0] | words[1] | words[2] | words[3]);
}

/* The rows that are in reach, and next to one that had credit. */
MF_INLINE mf_row_span rows_to_spread(const search *run, int strip, uint32_t time)
{
    const mf_row_span *before = span_at(run->front, time - 1, strip);
    int top = INT32_MAX;
    int end = 0;
    for (int side = -1; side <= 1; side++) {
        if (before[side].top < before[side].end) {
            top = MF_MIN(top, before[side].top - (side == 0));
            end = MF_MAX(end, before[side].end + (side == 0));
        }
    }
    mf_range reach = mf_rows_in_reach(run->front->raster, &run->way, strip, time);
    return (mf_row_span){.top = MF_MAX(MF_MAX(top, reach.first), run->query->box.low.y),
                         .end = MF_MIN(MF_MIN(end, reach.last + 1), run->query->box.high.y + 1)};
}

/* Returns the rows that have credit. */
MF_INLINE mf_row_span spread_span(const search *run, int strip, mf_row_span span, uint32_t time,
                                  uint8_t *best)
{
    const mf_costfront *front = run->front;
    bool is_early = time < MF_AWAITED_STEPS;
    const step_planes in = {
        front->credits[~time & 1],
        {front->tolls[0], front->tolls[1], front->tolls[2], front->tolls[3]},
        .due = is_early ? front->awaited : front->due,
        .pitch = front->pitch,
        .now = (uint16_t)((is_early ? MF_AWAITED_LATENESS : time) + MF_OVERDUE_PARTS - 1),
        .most_overdue = run->query->most_overdue,
    };
    uint8_t *next = front->credits[time & 1];
    const row_fines *fines = front->scratch;
    list_fines(run, strip, span, time);
    size_t spot = spot_of(front, strip, span.top);
    for (int row = span.top; row < span.end; row++, spot += in.pitch) {
        spread_row(next, &in, spot, fines++, best);
    }
    while (span.top < span.end && is_blank(next + spot_of(front, strip, span.top))) {
        span.top++;
    }
    while (span.top < span.end && is_blank(next + spot_of(front, strip, span.end - 1))) {
        span.end--;
    }
    return span;
}

/* Moves a step's credits off their plane, to where the way back will look for them. */
MF_INLINE void keep_credits(const search *run, uint32_t time)
{
    mf_costfront *front = run->front;
    size_t pitch = front->pitch;
    for (int strip = run->strips.first; strip <= run->strips.last; strip++) {
        mf_row_span *span = span_at(front, time, strip);
        span->kept_at = front->kept.count;
        front->kept.count += (size_t)(span->end - span->top) * MF_STRIP_CELLS;
        MF_RESERVE(front->raster->scope, front->kept, front->kept.count);
        uint8_t *row = front->credits[time & 1] + spot_of(front, strip, span->top);
        uint8_t *kept = front->kept.items;
        for (size_t at = span->kept_at, end = front->kept.count; at < end; at += MF_STRIP_CELLS) {
            memcpy(kept + at, row, MF_STRIP_CELLS);
            memset(row, 0, MF_STRIP_CELLS);
            row += pitch;
        }
    }
}

MF_INLINE void top_up(search *run, uint32_t time, uint8_t amount)
{
    const mf_costfront *front = run->front;
    for (int strip = run->strips.first; strip <= run->strips.last; strip++) {
        mf_row_span span = *span_at(front, time, strip);
        for (int row = span.top; row < span.end; row++) {
            uint8_t *credits = front->credits[time & 1] + spot_of(front, strip, row);
            for (int i = 0; i < MF_STRIP_CELLS; i++) {
                credits[i] = (uint8_t)(credits[i] ? credits[i] + amount : 0);
            }
        }
    }
    run->topped_up += amount;
}

static void spare(const search *run, uint32_t time)
{
    const mf_costfront *front = run->front;
    const mf_cell *cells = front->raster->problem->graph->lattice.cells;
    for (size_t i = 0; i < 2 * run->query->spared_count; i++) {
        mf_cell at = cells[mf_path_at(run->query->spared[i / 2], time - (uint32_t)(i % 2))];
        uint8_t *credit = &front->credits[time & 1][mf_costfront_spot(front, at)];
        *credit = larger(pay(*credit, SPARED_COST), *credit ? LEAST_CREDIT : 0);
    }
}

static void clear_spans(mf_costfront *front, uint32_t time)
{
    memset(span_at(front, time, -1), 0, (front->raster->strips + 2) * sizeof(mf_row_span));
}

/* Finds the credits at `time`, and returns the greatest. */
MF_INLINE uint8_t take_step(search *run, uint32_t time)
{
    mf_costfront *front = run->front;
    uint8_t best[MF_STRIP_CELLS] = {0};
    size_t rows = ROWS_PER_WORK;
    clear_spans(front, time);
    for (int strip = run->strips.first; strip <= run->strips.last; strip++) {
        mf_row_span span = rows_to_spread(run, strip, time);
        if (span.top < span.end) {
            rows += (size_t)(span.end - span.top) + ROWS_PER_SPAN;
            *span_at(front, time, strip) = spread_span(run, strip, span, time, best);
        }
    }
    spare(run, time);
    keep_credits(run, time - 1);
    mf_spend(front->raster->scope, rows / ROWS_PER_WORK);
    uint8_t most = 0;
    for (int i = 0; i < MF_STRIP_CELLS; i++) {
        most = larger(most, best[i]);
    }
    if (most > 0 && most < LOW_CREDIT) {
        top_up(run, time, (uint8_t)(FULL_CREDIT - most));
        return FULL_CREDIT;
    }
    return most;
}

/* Returns the step at which the cheapest path ends, or MF_NEVER. */
MF_INLINE uint32_t flood(search *run)
{
    size_t goal = mf_costfront_spot(run->front, run->way.goal);
    int64_t least = INT64_MAX;
    uint32_t end = MF_NEVER;
    uint32_t time = 0;
    for (uint8_t most = FULL_CREDIT; most > 0; most = take_step(run, ++time)) {
        int64_t given = (int64_t)time + run->topped_up;
        uint8_t credit = run->front->credits[time & 1][goal];
        if (time >= run->way.earliest && credit > 0 && given - credit < least) {
            least = given - credit;
            end = time;
        }
        if (time == run->way.latest || given + 1 - most >= least) {
            break;
        }
    }
    keep_credits(run, time);
    return end;
}

#if MF_WIDE_WAVES
__attribute__((target("avx2"))) static uint32_t flood_with_avx2(search *run)
{
    return flood(run);
}
#endif

static uint32_t flood_at_best_speed(search *run)
{
#if MF_WIDE_WAVES
    if (run->front->has_avx2) {
        return flood_with_avx2(run);
    }
#endif
    return flood(run);
}

static uint8_t credit_at(const mf_costfront *front, mf_cell cell, uint32_t time)
{
    mf_row_span span = *span_at(front, time, cell.x / MF_STRIP_CELLS);
    if (cell.y < span.top || cell.y >= span.end) {
        return 0;
    }
    size_t row = span.kept_at + (size_t)(cell.y - span.top) * MF_STRIP_CELLS;
    return front->kept.items[row + cell.x % MF_STRIP_CELLS];
}

/* Where the best way to `vertex` at `time` comes from. A wait wins a tie, and then chance. */
static mapf_vertex step_back(const search *run, mapf_vertex vertex, uint32_t time)
{
    const mf_costfront *front = run->front;
    const mapf_graph *graph = front->raster->problem->graph;
    mf_cell at = graph->lattice.cells[vertex];
    mapf_vertex best = vertex;
    unsigned best_rank = (unsigned)credit_at(front, at, time - 1) << 8 | UINT8_MAX;
    uint64_t chance = mf_random_next(front->random);
    for (uint32_t i = 0; i < mf_adjacency_degree(&graph->successors, vertex); i++, chance >>= 8) {
        mapf_vertex before = mf_adjacency_begin(&graph->successors, vertex)[i];
        mf_cell from = graph->lattice.cells[before];
        uint8_t toll = front->tolls[mf_origin_of(from, at)][mf_costfront_spot(front, at)];
        bool swaps = mf_raster_swaps(front->raster, (mapf_edge){before, vertex}, time);
        toll = larger(toll, swaps ? run->query->fine : 0);
        unsigned rank =
            (unsigned)pay(credit_at(front, from, time - 1), toll) << 8 | (chance & UINT8_MAX);
        best = rank > best_rank ? before : best;
        best_rank = MF_MAX(best_rank, rank);
    }
    return best;
}

static mf_path trace_back(const search *run, mapf_vertex goal, uint32_t cost)
{
    const mf_costfront *front = run->front;
    mapf_vertex *steps = front->steps.items;
    steps[cost] = goal;
    for (uint32_t time = cost; time > 0; time--) {
        steps[time - 1] = step_back(run, steps[time], time);
    }
    mf_spend(front->raster->scope, cost);
    return mf_path_trimmed(steps, cost);
}

static void set_source(const search *run)
{
    mf_costfront *front = run->front;
    mf_scope *scope = front->raster->scope;
    size_t steps = (size_t)run->way.latest + 1;
    mf_cell from = run->way.from;
    mf_raster_cover(front->raster, run->way.latest);
    MF_RESERVE(scope, front->steps, steps);
    MF_RESERVE(scope, front->spans, steps * (front->raster->strips + 2));
    front->kept.count = 0;
    clear_spans(front, 0);
    *span_at(front, 0, from.x / MF_STRIP_CELLS) = (mf_row_span){.top = from.y, .end = from.y + 1};
    front->credits[0][mf_costfront_spot(front, from)] = FULL_CREDIT;
}

mf_path mf_costfront_run(mf_costfront *front, const mf_costfront_query *query)
{
    mf_raster *raster = front->raster;
    const mf_agent *ends = &raster->problem->agents[query->agent];
    mf_box box = query->box;
    search run = {front, query,
                  mf_reach_after(raster, query->agent, (mf_path){&ends->start, 0}, query->max_cost),
                  .strips = {box.low.x / MF_STRIP_CELLS, box.high.x / MF_STRIP_CELLS}};
    mf_spend(raster->scope, SET_UP_WORK);
    if (run.way.earliest > run.way.latest ||
        (query->fine == MF_PROHIBITIVE && !mf_raster_is_free(raster, run.way.from_cell, 0))) {
        return (mf_path){0};
    }
    set_source(&run);
    uint32_t cost = flood_at_best_speed(&run);
    return cost == MF_NEVER ? (mf_path){0} : trace_back(&run, ends->goal, cost);
}
