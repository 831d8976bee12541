/*
 * A real robot's ways through each vertex, as a batch search reads them.
 *
 * A state is an entry of a table of steps: an edge for a robot that turns, and else a vertex. A
 * vertex's exits are the states that a robot may take up from it. Each approach has a cost for each
 * exit: the steps by which the approach's state is further from the goal than that exit.
 */
#ifndef MF_DISTANCE_JUNCTIONS_H
#define MF_DISTANCE_JUNCTIONS_H

#include "distance/dijkstra.h"

/* Costs are cut down to the first. The second is that of a barred way. */
enum { MF_DEAREST_COST = 1 << 15, MF_BARRED_COST = UINT16_MAX };

/* Where a vertex's part of each list begins. It ends where the next vertex's begins. */
typedef struct mf_junction {
    uint32_t first_exit;
    uint32_t first_approach;
    uint32_t first_cost;
} mf_junction;

typedef struct mf_entrance {
    mapf_vertex from;
    uint32_t state;
} mf_entrance;

/* Threads share it. */
typedef struct mf_junctions {
    const mf_approaches *approaches;
    mf_junction *by_vertex; /* and one more */
    mf_entrance *entrances; /* by approach */
    uint16_t *costs;        /* by approach, then exit */
} mf_junctions;

typedef struct mf_cost_count {
    uint64_t total;
    uint64_t most; /* at one vertex */
} mf_cost_count;

mf_cost_count mf_junctions_count_costs(const mf_approaches *approaches, mf_pace *pace);

/* The costs must number less than 2^32. */
void mf_junctions_init(mf_junctions *junctions, const mf_approaches *approaches, mf_pace *pace);

void mf_junctions_free(const mf_junctions *junctions, mf_scope *scope);

#endif
