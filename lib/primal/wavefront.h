/*
 * The single-agent search on a raster. It finds all the cells that the agent can reach at each
 * step, a word of them at a time, and then traces a path back. In a crowd, where A* visits most of
 * those cells too, that is tens of times as fast.
 */
#ifndef MF_WAVEFRONT_H
#define MF_WAVEFRONT_H

#include "base/random.h"
#include "primal/raster.h"

typedef struct mf_wavefront_query {
    uint32_t agent; /* it has no path in the raster */
    mf_path kept;   /* the path begins so, with at least its start; they must fit */
    uint32_t max_cost;
    const mf_path *spared; /* of the cheapest paths, lean to one that leaves these alone */
    size_t spared_count;
} mf_wavefront_query;

/* The words `first` up to `end` of the cells reached. */
typedef struct mf_word_span {
    size_t first;
    size_t end;
} mf_word_span;

typedef struct mf_wavefront {
    mf_raster *raster;
    mf_random *random;
    uint32_t facings;
    bool has_avx2;
    mf_numbers reached; /* by step and facing: a blank strip and a plane. All 0 between searches. */
    MF_ARRAY(mf_word_span) written;
    mf_numbers steps;
} mf_wavefront;

void mf_wavefront_init(mf_wavefront *front, mf_raster *raster, mf_random *random);

void mf_wavefront_free(mf_wavefront *front);

/* A guess at the work of lifting, finding and placing a path of this cost. */
uint64_t mf_wavefront_usual_work(const mf_problem *problem, int64_t cost);

/* A cheapest path that collides with none in the raster, if any. Valid until the next search. */
mf_path mf_wavefront_run(mf_wavefront *front, const mf_wavefront_query *query);

#endif
