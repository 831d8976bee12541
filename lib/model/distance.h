/*
 * Each vertex's distance to one goal, ignoring agents and closures.
 *
 * Neighbours' distances differ little, so a table may store only enough bits to tell a vertex's
 * distance from its predecessor's. Searches therefore carry the distance along.
 */
#ifndef MF_DISTANCE_H
#define MF_DISTANCE_H

#include "base/compiler.h"
#include "model/graph.h"

/* The distance of a vertex from which the goal cannot be reached. */
#define MF_UNREACHABLE 0x3FFFFFFFU

/* A small view, to be copied into a hot loop's locals. */
typedef struct mf_distances {
    const uint32_t *wide;
} mf_distances;

/* The distance of `next`, a successor of a vertex at the finite distance `here`. */
MF_INLINE uint32_t mf_distance_next(const mf_distances *table, uint32_t here, mapf_vertex next)
{
    (void)here;
    return table->wide[next];
}

#endif
