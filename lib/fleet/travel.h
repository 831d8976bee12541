/* Exact travel times for one robot alone: Dijkstra's search back from a goal, over the edges. */
#ifndef MF_TRAVEL_H
#define MF_TRAVEL_H

#include "base/heap.h"
#include "fleet/allowance.h"
#include "fleet/floor.h"

#define MF_NO_TRAVEL UINT64_MAX

typedef struct mf_travel_query {
    const mf_poses *poses;
    mapf_vertex from;
    mf_angle facing;
    mapf_vertex to;
    mf_angle last_facing; /* that it must turn to on `to` */
} mf_travel_query;

/* Zero it, and set `floor` and `scope`. */
typedef struct mf_travel {
    const mf_floor *floor;
    mf_scope *scope;
    mf_travel_query query; /* whose end the search is from; `poses` is NULL if there is none */
    uint64_t version;      /* of the floor */
    uint64_t *steps;       /* by edge: 1 more than those from setting off along it, or 0 */
    mf_numbers reached;
    mf_heap open;
} mf_travel;

/*
 * Finds a query's steps, or MF_NO_TRAVEL. False if `share` is spent first: asking again resumes.
 * It allocates from the scope.
 */
bool mf_travel_measure(mf_travel *travel, mf_travel_query query, mf_allowance *allowance,
                       uint32_t share, uint64_t *steps);

#endif
