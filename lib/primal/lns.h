/*
 * Large neighbourhood search (Li et al., IJCAI 2021): replan a delayed agent together with a few
 * that hinder it. A dearer result is sometimes kept too, as in simulated annealing, so the shared
 * plan need not hold the best plan seen. Where a raster pays, the annealer takes over.
 */
#ifndef MF_LNS_H
#define MF_LNS_H

#include "primal/annealer.h"

/* Move 0 pushes the leader through. Move n replans up to 2^n agents in a random order. */
enum { MF_LNS_MOVES = 5 };

/* What a move has lately gained, and cost. */
typedef struct mf_lns_record {
    double gain;
    double work;
} mf_lns_record;

typedef struct mf_lns {
    mf_working_copy *copy;
    mf_group group;
    uint32_t *failures; /* by agent: recent rounds that it led in vain */
    mf_lns_record records[MF_LNS_MOVES];
    uint64_t rounds;
    uint64_t cycle_end; /* the round at which this cycle of annealing has cooled */

    mf_annealer *annealer; /* once it has taken over */
    uint64_t raster_room;  /* in bytes */
    uint64_t work;         /* these two are of the rounds before that */
    uint64_t searches;
    uint64_t next_look; /* the work at which to think of a raster again */
} mf_lns;

void mf_lns_init(mf_lns *lns, mf_working_copy *copy, uint64_t raster_room);

/* One round. Every agent must have a path in the shared plan. */
void mf_lns_step(mf_lns *lns);

#endif
