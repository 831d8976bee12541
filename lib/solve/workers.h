/* The threads that build and improve the shared plan, and sweep prices. The caller is one. */
#ifndef MF_WORKERS_H
#define MF_WORKERS_H

#include "price/sweeper.h"
#include "primal/lns.h"
#include "primal/prioritized.h"

typedef struct mf_workers mf_workers;

typedef struct mf_worker {
    mf_working_copy *copy;
    mf_prioritized builder;
    mf_lns improver;
} mf_worker;

typedef struct mf_helper {
    mf_workers *workers;
    mf_thread *thread;
    mf_scope scope;
    uint64_t seed;
    mf_worker worker;
    mf_sweeper *sweeper;
} mf_helper;

/* Zero it before use. */
struct mf_workers {
    const mf_problem *problem;
    mf_shared_plan shared;
    mf_lineup lineup;
    mf_millionths w;
    uint64_t raster_room;     /* bytes for each thread; set it before the start */
    uint32_t warm_path_count; /* of those that were kept */
    mf_worker own;
    mf_helper *helpers;
    mf_sweeper *sweepers; /* by helper */
    unsigned helper_count;
};

/* Fills the shared plan from the warm start, and starts what it can of `threads - 1` helpers. */
void mf_workers_start(mf_workers *workers, mf_search *search, mf_millionths w, unsigned threads);

/* Waits for the helpers, once the budget is stopped. The shared plan is then the caller's alone. */
void mf_workers_join(mf_workers *workers);

#endif
