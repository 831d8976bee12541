/*
 * The LNS on a raster. Its rounds are so cheap that it can anneal in earnest: it makes small
 * changes all over the plan, and keeps a dearer result less and less often.
 */
#ifndef MF_ANNEALER_H
#define MF_ANNEALER_H

#include "primal/group.h"
#include "primal/wavefront.h"

typedef struct mf_annealer {
    mf_working_copy *copy; /* the twin of the one given */
    mf_group group;
    mf_wavefront front;
    uint32_t max_cost; /* of a path, so that the raster need not grow */
    double max_size;   /* of a group */
    uint64_t rounds;
    uint64_t cycle_start; /* in rounds */
    uint64_t cycle_end;
} mf_annealer;

/* The steps that a raster must cover, for a plan of this makespan. */
uint32_t mf_annealer_horizon(uint32_t makespan);

/* Every agent must have a path in the shared plan, and a raster must suit the problem. */
mf_annealer *mf_annealer_create(mf_working_copy *plain, uint32_t makespan);

/* One round. */
void mf_annealer_step(mf_annealer *annealer);

#endif
