/* A lower bound on the edge-weighted minimum vertex cover. */
#ifndef MF_COVER_H
#define MF_COVER_H

#include "base/scope.h"

/* The values of the two ends must sum to at least the weight. */
typedef struct mf_cover_edge {
    uint32_t ends[2];
    uint32_t weight;
} mf_cover_edge;

/*
 * Returns a lower bound on the least sum of whole values that covers every edge: the optimum of the
 * linear relaxation, rounded up in each connected component. That takes polynomial time, and is
 * exact wherever the graph is bipartite, as it nearly is when agents meet head-on.
 */
int64_t mf_cover_bound(mf_scope *scope, const mf_cover_edge *edges, size_t edge_count,
                       uint32_t vertex_count);

#endif
