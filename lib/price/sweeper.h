/*
 * One thread's part in a round of sweeps. The thread that owns the prices gives it an order, and
 * later takes what it found. In between, nothing that the order points to may change.
 */
#ifndef MF_SWEEPER_H
#define MF_SWEEPER_H

#include "price/sweep.h"

typedef struct mf_sweep_order {
    uint32_t agent;
    const mf_mix *mix;
    const mf_terms *terms;
    const mf_tariff *tariff; /* these two are the same in all orders */
    uint64_t room;
} mf_sweep_order;

typedef enum mf_sweeper_state {
    MF_SWEEPER_IDLE,
    MF_SWEEPER_ASKED,
    MF_SWEEPER_DONE
} mf_sweeper_state;

/* Zero it before use. */
typedef struct mf_sweeper {
    atomic_int state; /* while it is asked, the rest belongs to its own thread */
    mf_sweep_order order;
    mf_sweep sweep; /* its `trail` is the path, unless its `best_time` is MF_NEVER */
    int64_t cost;   /* that no path of the agent is below */
    uint64_t bytes; /* what the prices' thread has counted for it */
} mf_sweeper;

/* Carries out its order, if it has one. `closures` are that thread's, and are reset. */
void mf_sweeper_serve(mf_sweeper *sweeper, mf_scope *scope, mf_bans *closures);

#endif
