/*
 * Goals that cut no corridor. On a spanning tree each goal slides down to the nearest leaf that is
 * left, its *spot*. Filling the spots in order never parts the rest of the graph, and from there
 * the robots reach their goals by climbing back.
 */
#ifndef MF_PACKING_H
#define MF_PACKING_H

#include "primal/board.h"

typedef struct mf_packing {
    mapf_vertex *parent; /* by vertex; a root is its own */
    mapf_vertex *spot;   /* by agent */
    uint32_t *crossing;  /* the agents, so that those who share a long way go along it together */
    uint32_t *filling;   /* the agents by their spots: branch after branch, each from its far end */
    uint32_t *sliding;   /* the agents as their goals slid down; they climb back last to first */
} mf_packing;

/* Goals must all differ. */
mf_packing mf_packing_find(const mf_board *board);

void mf_packing_free(mf_packing *packing, mf_scope *scope);

#endif
