/* The threads that build and improve the ledger's plan. The calling thread is one of them. */
#ifndef MF_CREW_H
#define MF_CREW_H

#include "primal/lns.h"
#include "primal/prioritized.h"

typedef struct mf_crew mf_crew;

typedef struct mf_worker {
    mf_draft *draft;
    mf_prioritized builder;
    mf_lns improver;
} mf_worker;

typedef struct mf_helper {
    mf_crew *crew;
    mf_thread *thread;
    mf_scope scope;
    uint64_t seed;
    mf_worker worker;
} mf_helper;

/* Zero it before use. */
struct mf_crew {
    const mf_problem *problem;
    mf_ledger ledger;
    mf_lineup lineup;
    mf_millionths w;
    uint32_t warm_path_count; /* of those that were kept */
    mf_worker own;
    mf_helper *helpers;
    unsigned helper_count;
};

/* Fills the ledger from the warm start, and starts what it can of `threads - 1` helpers. */
void mf_crew_start(mf_crew *crew, mf_search *search, mf_millionths w, unsigned threads);

/* Waits for the helpers, once the budget is stopped. The ledger is then the caller's alone. */
void mf_crew_join(mf_crew *crew);

#endif
