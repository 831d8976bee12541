/*
 * Gives a dependency graph a clock again: each move as early as the order and the rules allow.
 * Step 0 is when all released moves are done.
 */
#ifndef MF_RETIME_H
#define MF_RETIME_H

#include "exec/dependency_graph.h"

#define MF_NO_MOVE UINT32_MAX

typedef struct mf_timing {
    const mf_dependency_graph *order;
    uint32_t *arrivals; /* by move; a block of the scope */
    uint32_t stuck;     /* the plan's first move that can never start, or MF_NO_MOVE */
    uint32_t makespan;  /* above MAPF_MAX_TIME if the plan is too long, and the steps then wrong */
    size_t length;      /* of all paths together */
} mf_timing;

/* There are paths only if no move is stuck and the plan is not too long. */
mf_timing mf_retime(mf_scope *scope, const mf_dependency_graph *order);

/* Writes the path of a robot, from its committed vertex on, and returns its length. */
size_t mf_timing_write_path(const mf_timing *timing, size_t robot, mapf_vertex *path);

#endif
