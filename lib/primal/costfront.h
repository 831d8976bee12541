/*
 * A wavefront that weighs more than steps. It carries a byte for each cell instead of a bit: the
 * credit that the best way there has left. So it can trade its own delay against other things, at
 * about a tenth of a wavefront's speed.
 */
#ifndef MF_COSTFRONT_H
#define MF_COSTFRONT_H

#include "base/random.h"
#include "primal/reach.h"

/* Costs are in steps. To be on a cell after it is due costs one for so many steps, rounded up. */
enum { MF_OVERDUE_PARTS = 4 };

/* What cannot be paid, and the most that an edge costs. */
enum { MF_PROHIBITIVE = UINT8_MAX, MF_MOST_TOLL = 1 };

enum { MF_NEVER_DUE = UINT16_MAX };

/* A cell that is awaited counts as so far overdue in each of so many first steps. */
enum { MF_AWAITED_LATENESS = 24, MF_AWAITED_STEPS = 6 };

/* The cells from `low` to `high`, both included. */
typedef struct mf_box {
    mf_cell low;
    mf_cell high;
} mf_box;

typedef struct mf_costfront_query {
    uint32_t agent;        /* it has no path in the raster */
    uint32_t max_cost;     /* at most MF_NEVER_DUE less MF_OVERDUE_PARTS */
    mf_box box;            /* it may leave this only within the strips that it touches */
    uint8_t fine;          /* for a collision: MF_PROHIBITIVE, or what it costs */
    uint8_t most_overdue;  /* the most that a step on a cell costs for being after it is due */
    const mf_path *spared; /* to be where one of these is, or just was, costs extra */
    size_t spared_count;
} mf_costfront_query;

/* The rows `top` up to `end` of one strip at one step, and where their credits are kept. */
typedef struct mf_row_span {
    int32_t top;
    int32_t end;
    size_t kept_at;
} mf_row_span;

/* Its planes go by spot: row after row, with a blank border. */
typedef struct mf_costfront {
    mf_raster *raster;
    mf_random *random;
    bool has_avx2;
    size_t pitch; /* the spots from one row to the next */

    /* The costs, for the caller to set. */
    uint8_t *tolls[MF_FACINGS]; /* by origin: of coming in; MF_PROHIBITIVE if there is no edge */
    uint16_t *due;              /* the last step at which it costs nothing to be there */
    uint16_t *awaited;          /* see mf_costfront_await() */

    uint8_t *credits[2];          /* at even and odd steps. All 0 between searches. */
    struct mf_row_fines *scratch; /* by row */
    MF_ARRAY(mf_row_span) spans;  /* by step, then by strip */
    MF_ARRAY(uint8_t) kept;
    mf_numbers steps;
} mf_costfront;

/* The most that a search of so many steps keeps. */
uint64_t mf_costfront_bytes(const mf_problem *problem, uint32_t steps);

/* The robots must be points. At first only steps have a cost. */
void mf_costfront_init(mf_costfront *front, mf_raster *raster, mf_random *random);

void mf_costfront_free(mf_costfront *front);

static inline size_t mf_costfront_spot(const mf_costfront *front, mf_cell cell)
{
    return ((size_t)cell.y + 1) * front->pitch + cell.x;
}

/* Says whether somebody who has no path yet stands on `cell` at the start. */
static inline void mf_costfront_await(mf_costfront *front, mf_cell cell, bool is_awaited)
{
    front->awaited[mf_costfront_spot(front, cell)] = is_awaited ? 0 : MF_NEVER_DUE;
}

/*
 * A path within the query's limits, if there is one. It has the least cost, unless it falls nearly
 * a full credit behind the best way at some step. Valid until the next search.
 */
mf_path mf_costfront_run(mf_costfront *front, const mf_costfront_query *query);

#endif
