/*
 * The sweep on a grid, a segment at a time. In a crowd that is several times as fast as a state at
 * a time. Each cell has a credit: what the best way there may still pay, or 0 if none is promising.
 */
#ifndef MF_PRICE_GRID_H
#define MF_PRICE_GRID_H

#include "price/layers.h"

/* The most credit. It fits in 15 bits, and so does the same in whole steps. */
enum { MF_MOST_CREDIT_STEPS = INT16_MAX / MF_STEP_PRICE };
enum { MF_MOST_CREDIT = (MF_MOST_CREDIT_STEPS - 1) * MF_STEP_PRICE };

enum { MF_BAND_SEGMENTS = 64 };

/* Some segments below each other, with a bit for each. */
typedef struct mf_band {
    uint64_t open;     /* it has a vertex */
    uint64_t lit;      /* it has credit */
    uint64_t lit_left; /* on its first cell */
    uint64_t lit_right;
    uint64_t stale; /* it had credit a step before, which is still in the other plane */
    uint32_t first_segment;
    uint32_t first_spot;
} mf_band;

/* Which of a band's segments were worked out at one step, and where their credits are kept. */
typedef struct mf_kept_band {
    uint64_t segments;
    uint64_t first;
} mf_kept_band;

/* Another's goal that has a fee. Its cell's credit is that for leaving it, with the fee paid. */
typedef struct mf_fee_goal {
    mapf_vertex vertex;
    uint32_t first_time; /* at which there is a fee */
    uint32_t spot;
    int32_t here; /* the credit of being on it, with the fee not paid */
    int32_t away; /* the same of being away from it (see sweep_vertices.c) */
} mf_fee_goal;

struct mf_grid_sweep {
    const mf_segments *segments;
    const mf_cell *cells; /* by vertex */
    bool has_avx2;
    uint32_t pitch;       /* the spots from one row of a plane to the next */
    int16_t *planes[2];   /* the credits at even and odd steps; all 0 between sweeps */
    mf_band *bands;       /* strip by strip, with a blank strip on either side */
    uint32_t band_count;  /* without those */
    uint32_t strip_bands; /* of one strip */
    uint32_t table_count; /* of distances, that it has made */

    /* The sweep under way. */
    int32_t first_credit;
    MF_ARRAY(mf_kept_band) kept_bands; /* by step, then by band */
    MF_ARRAY(mf_segment) kept;
    MF_ARRAY(mf_fee_goal) goals;
    MF_ARRAY(int16_t) goal_credits; /* by step, then by goal: `here` */
};

/* Whether it is on a plain grid, and a table for each agent pays and fits in `room` bytes. */
bool mf_grid_suits(const mf_problem *problem, const mf_bans *closures, uint64_t room);

mf_grid_sweep *mf_grid_create(mf_sweep *sweep);

/* An agent's distances to its goal, by segment. Walls are further than any path goes. */
const mf_segment *mf_grid_distances(mf_sweep *sweep, uint32_t agent);

uint64_t mf_grid_bytes(const mf_grid_sweep *grid);

/* Adds all steps. The first allowance must be at most MF_MOST_CREDIT. False if out of room. */
bool mf_grid_flood(mf_sweep *sweep);

/* Makes states of the best path alone. */
void mf_grid_trace(mf_sweep *sweep);

/* A plane goes row by row, and has a blank border. */
static inline uint32_t mf_grid_spot(const mf_grid_sweep *grid, mf_cell cell)
{
    return (cell.y + 1U) * grid->pitch + cell.x;
}

static inline uint32_t mf_band_of(const mf_grid_sweep *grid, mf_cell cell)
{
    return (uint32_t)cell.x / MF_SEGMENT_CELLS * grid->strip_bands + cell.y / MF_BAND_SEGMENTS;
}

static inline uint64_t mf_band_bit(mf_cell cell)
{
    return UINT64_C(1) << cell.y % MF_BAND_SEGMENTS;
}

/* Where a cell's credit at `time` is kept; NULL if it was not worked out, and so is 0. */
static inline int16_t *mf_kept_credit(const mf_grid_sweep *grid, mf_cell cell, uint32_t time)
{
    mf_kept_band band =
        grid->kept_bands.items[(size_t)time * grid->band_count + mf_band_of(grid, cell)];
    uint64_t bit = mf_band_bit(cell);
    size_t index = (size_t)band.first + mf_bit_count(band.segments & (bit - 1));
    return band.segments & bit ? &grid->kept.items[index].cells[cell.x % MF_SEGMENT_CELLS] : NULL;
}

static inline int32_t mf_arrival_toll(const mf_grid_sweep *grid, mf_cell cell, uint32_t time,
                                      int way)
{
    const mf_segments *segments = grid->segments;
    uint32_t number = mf_toll_numbers_at(segments, time)[mf_segment_of(segments, cell)];
    return segments->tolls.items[number].by[way].cells[cell.x % MF_SEGMENT_CELLS];
}

#endif
