/* Corridor reasoning (Li et al., ICAPS 2020), on graphs whose edges are all two-way. */
#ifndef MF_CORRIDOR_H
#define MF_CORRIDOR_H

#include "ct/split.h"

/* A chain of vertices of degree 2 that two agents cross in opposite directions. */
typedef struct mf_corridor {
    uint32_t length;        /* in edges */
    uint32_t exit_times[2]; /* when each side's path reaches its far end */
} mf_corridor;

/* A quick look at the two paths. */
bool mf_corridor_find(const mf_problem *problem, const mf_encounter *encounter,
                      mf_corridor *corridor);

/* Runs four searches. False if a current path would survive its constraint. */
bool mf_corridor_split(mf_search *search, const mf_encounter *encounter,
                       const mf_corridor *corridor, mf_split *split);

#endif
