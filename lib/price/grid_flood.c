#include "distance/wave.h"
#include "price/grid.h"

#include <string.h>

enum { SEGMENTS_PER_WORK = 8, BANDS_PER_WORK = 16, GOALS_PER_WORK = 12 };

/*
 * The credit that is too little at a step: `least`, and at a distance d from the goal also
 * (d - `slack`) steps less `rest`. These two lines stand in for the table of allowances.
 */
typedef struct credit_floor {
    int16_t least;
    int16_t slack;
    int16_t rest;
} credit_floor;

/* What one step reads and writes. */
typedef struct grid_step {
    const int16_t *before;
    int16_t *after;
    const mf_segment *distances;
    const uint32_t *toll_numbers;
    const mf_arrival_tolls *tolls;
    ptrdiff_t pitch;
    credit_floor floor;
    uint32_t time;
} grid_step;

MF_INLINE credit_floor floor_at(const mf_sweep *sweep, uint32_t time)
{
    int32_t first = sweep->grid->first_credit;
    int64_t spare = sweep->ceiling - first - (int64_t)time * MF_STEP_PRICE;
    int64_t rest = (int64_t)((uint64_t)spare % MF_STEP_PRICE);
    return (credit_floor){(int16_t)(first - sweep->allowances.items[MF_MIN(time, sweep->horizon)]),
                          (int16_t)((spare - rest) / MF_STEP_PRICE), (int16_t)rest};
}

MF_INLINE int16_t larger(int16_t one, int16_t two)
{
    return MF_MAX(one, two);
}

MF_INLINE int16_t too_little(credit_floor floor, int16_t distance)
{
    int16_t late = larger((int16_t)(distance - floor.slack), 0);
    late = MF_MIN(late, (int16_t)MF_MOST_CREDIT_STEPS);
    return larger(floor.least, (int16_t)(late * MF_STEP_PRICE - floor.rest));
}

/* All in 16 bits and with no branch, so that it becomes one vector. */
MF_INLINE void advance_segment(const grid_step *step, uint32_t segment, const int16_t *before,
                               int16_t *restrict after, int16_t *restrict kept)
{
    const mf_segment *tolls = step->tolls[step->toll_numbers[segment]].by;
    MF_VECTOR_LOOP
    for (int i = 0; i < MF_SEGMENT_CELLS; i++) {
        int16_t best = (int16_t)(before[i] - tolls[MF_BY_WAITING].cells[i]);
        best = larger(best, (int16_t)(before[i - 1] - tolls[MF_FROM_LEFT].cells[i]));
        best = larger(best, (int16_t)(before[i + 1] - tolls[MF_FROM_RIGHT].cells[i]));
        best = larger(best, (int16_t)(before[i - step->pitch] - tolls[MF_FROM_ABOVE].cells[i]));
        best = larger(best, (int16_t)(before[i + step->pitch] - tolls[MF_FROM_BELOW].cells[i]));
        int16_t floor = too_little(step->floor, step->distances[segment].cells[i]);
        after[i] = (int16_t)(best > floor ? best : 0);
        kept[i] = after[i];
    }
}

MF_INLINE bool has_credit(const mf_segment *segment)
{
    uint64_t any = 0;
    for (size_t i = 0; i < MF_SEGMENT_CELLS; i += sizeof any / sizeof(int16_t)) {
        uint64_t cells = 0;
        memcpy(&cells, &segment->cells[i], sizeof cells);
        any |= cells;
    }
    return any != 0;
}

/* Returns where the next segment is to be kept. */
MF_INLINE mf_segment *advance_band(const grid_step *step, mf_band *band, uint64_t due,
                                   mf_segment *kept)
{
    uint32_t first_segment = band->first_segment;
    ptrdiff_t first_spot = (ptrdiff_t)band->first_spot;
    uint64_t lit = 0;
    uint64_t lit_left = 0;
    uint64_t lit_right = 0;
    for (; due; due &= due - 1, kept++) {
        unsigned row = mf_lowest_bit(due);
        ptrdiff_t spot = first_spot + (ptrdiff_t)row * step->pitch;
        advance_segment(step, first_segment + row, step->before + spot, step->after + spot,
                        kept->cells);
        lit |= (uint64_t)has_credit(kept) << row;
        lit_left |= (uint64_t)(kept->cells[0] != 0) << row;
        lit_right |= (uint64_t)(kept->cells[MF_SEGMENT_CELLS - 1] != 0) << row;
    }
    band->stale = band->lit;
    band->lit = lit;
    band->lit_left = lit_left;
    band->lit_right = lit_right;
    return kept;
}

/* The segments that may get credit, and those whose old credit must be wiped. */
MF_INLINE uint64_t due_segments(const mf_band *band, ptrdiff_t strip_bands)
{
    uint64_t below = band->lit << 1 | band[-1].lit >> (MF_BAND_SEGMENTS - 1);
    uint64_t above = band->lit >> 1 | band[1].lit << (MF_BAND_SEGMENTS - 1);
    uint64_t beside = band[-strip_bands].lit_right | band[strip_bands].lit_left;
    return (band->lit | band->stale | below | above | beside) & band->open;
}

/* Returns how many segments were due. */
MF_INLINE size_t advance_bands(mf_sweep *sweep, const grid_step *step)
{
    mf_grid_sweep *grid = sweep->grid;
    size_t first = grid->kept.count;
    size_t bands = grid->band_count;
    MF_RESERVE(sweep->scope, grid->kept, first + grid->segments->count);
    MF_RESERVE(sweep->scope, grid->kept_bands, (step->time + 1) * bands);
    mf_kept_band *kept_bands = grid->kept_bands.items + step->time * bands;
    for (size_t i = 0; i < bands; i++) {
        kept_bands[i].segments = due_segments(&grid->bands[i], (ptrdiff_t)grid->strip_bands);
    }
    mf_segment *kept = grid->kept.items + first;
    for (size_t i = 0; i < bands; i++) {
        if (kept_bands[i].segments) {
            kept_bands[i].first = (uint64_t)(kept - grid->kept.items);
            kept = advance_band(step, &grid->bands[i], kept_bands[i].segments, kept);
        }
    }
    grid->kept.count = (size_t)(kept - grid->kept.items);
    return grid->kept.count - first;
}

/* The cell's segment must have been due at this step. It will be at the next. */
static void set_credit(mf_grid_sweep *grid, mf_cell cell, uint32_t time, int32_t credit)
{
    mf_band *band = &grid->bands[mf_band_of(grid, cell)];
    band->lit |= mf_band_bit(cell);
    band->lit_left |= cell.x % MF_SEGMENT_CELLS == 0 ? mf_band_bit(cell) : 0;
    band->lit_right |= (cell.x + 1) % MF_SEGMENT_CELLS == 0 ? mf_band_bit(cell) : 0;
    grid->planes[time % 2][mf_grid_spot(grid, cell)] = (int16_t)credit;
    *mf_kept_credit(grid, cell, time) = (int16_t)credit;
}

static void charge_fee(mf_sweep *sweep, const grid_step *step, mf_fee_goal *goal)
{
    mf_grid_sweep *grid = sweep->grid;
    uint32_t time = step->time;
    mf_cell cell = grid->cells[goal->vertex];
    int32_t waited = goal->here - mf_arrival_toll(grid, cell, time, MF_BY_WAITING);
    int32_t returned = goal->away - mf_arrival_toll(grid, cell, time, MF_BY_RETURNING);
    int32_t here = MF_MAX(step->after[goal->spot], MF_MAX(waited, returned));
    int32_t away = MF_MAX(goal->away, goal->here);
    const mf_segment *distances = &step->distances[mf_segment_of(grid->segments, cell)];
    int32_t fee = (int32_t)mf_fee_at(sweep, goal->vertex, time);
    int32_t floor = fee + too_little(step->floor, distances->cells[cell.x % MF_SEGMENT_CELLS]);
    goal->here = here > floor ? here : 0;
    goal->away = away > floor ? away : 0;
    set_credit(grid, cell, time, here > floor ? here - fee : 0);
}

MF_INLINE void charge_fees(mf_sweep *sweep, const grid_step *step)
{
    mf_grid_sweep *grid = sweep->grid;
    size_t count = grid->goals.count;
    MF_RESERVE(sweep->scope, grid->goal_credits, (step->time + 1) * count);
    for (size_t i = 0; i < count; i++) {
        mf_fee_goal *goal = &grid->goals.items[i];
        if ((step->after[goal->spot] | goal->here | goal->away) && step->time >= goal->first_time) {
            charge_fee(sweep, step, goal);
        }
        grid->goal_credits.items[step->time * count + i] = (int16_t)goal->here;
    }
}

static void list_goals(mf_sweep *sweep)
{
    mf_grid_sweep *grid = sweep->grid;
    const mf_fee *fees = sweep->fees.items;
    grid->goals.count = 0;
    for (uint32_t i = 1; i < sweep->fees.count; i++) {
        if (sweep->first_fee[fees[i].goal] == i) {
            mf_fee_goal goal = {fees[i].goal, MF_NEVER,
                                .spot = mf_grid_spot(grid, grid->cells[fees[i].goal])};
            for (uint32_t other = i; other; other = fees[other].next) {
                goal.first_time = MF_MIN(goal.first_time, fees[other].time);
            }
            MF_PUSH(sweep->scope, grid->goals, goal);
        }
    }
}

static void place_start(mf_sweep *sweep)
{
    mf_grid_sweep *grid = sweep->grid;
    mf_cell start = grid->cells[sweep->problem->agents[sweep->agent].start];
    MF_RESERVE(sweep->scope, grid->kept, 1);
    MF_RESERVE(sweep->scope, grid->kept_bands, grid->band_count);
    memset(grid->kept_bands.items, 0, grid->band_count * sizeof(mf_kept_band));
    grid->kept_bands.items[mf_band_of(grid, start)].segments = mf_band_bit(start);
    grid->kept.items[0] = (mf_segment){0};
    grid->kept.count = 1;
    set_credit(grid, start, 0, grid->first_credit);
}

static void offer_end(mf_sweep *sweep, int32_t credit, uint32_t time)
{
    int64_t cost = sweep->grid->first_credit - credit + sweep->end_costs.items[time];
    if (cost < sweep->ceiling) {
        sweep->ceiling = cost;
        sweep->best_time = time;
        mf_find_allowances(sweep);
    }
}

/* Out of room, it allows no more credit. Two more steps then leave the planes blank. */
MF_INLINE bool flood(mf_sweep *sweep)
{
    mf_grid_sweep *grid = sweep->grid;
    uint32_t end = mf_grid_spot(grid, grid->cells[sweep->problem->agents[sweep->agent].goal]);
    grid_step step = {.distances = mf_grid_distances(sweep, sweep->agent),
                      .tolls = grid->segments->tolls.items,
                      .pitch = (ptrdiff_t)grid->pitch};
    bool has_room = true;
    for (size_t due = 1; due > 0; step.time++) {
        step.before = grid->planes[(step.time + 1) % 2];
        step.after = grid->planes[step.time % 2];
        step.toll_numbers = mf_toll_numbers_at(grid->segments, step.time);
        step.floor = floor_at(sweep, step.time);
        has_room = grid->kept.count + (size_t)step.time * grid->band_count <= sweep->max_states;
        step.floor.least = (int16_t)(has_room ? step.floor.least : INT16_MAX);
        due = step.time > 0 ? advance_bands(sweep, &step) : 1;
        charge_fees(sweep, &step);
        if (step.after[end] > 0) {
            offer_end(sweep, step.after[end], step.time);
        }
        mf_spend(sweep->scope, 1 + due / SEGMENTS_PER_WORK + grid->band_count / BANDS_PER_WORK +
                                   grid->goals.count / GOALS_PER_WORK);
    }
    return has_room;
}

#if MF_WIDE_WAVES
__attribute__((target("avx2"))) static bool flood_with_avx2(mf_sweep *sweep)
{
    return flood(sweep);
}
#endif

bool mf_grid_flood(mf_sweep *sweep)
{
    sweep->grid->first_credit = sweep->allowances.items[0];
    list_goals(sweep);
    place_start(sweep);
#if MF_WIDE_WAVES
    if (sweep->grid->has_avx2) {
        return flood_with_avx2(sweep);
    }
#endif
    return flood(sweep);
}
