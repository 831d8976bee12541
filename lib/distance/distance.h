/*
 * Each vertex's distance to one goal, ignoring agents and closures.
 *
 * Neighbours' distances differ little, so a table stores only enough bits to tell a vertex's
 * distance from its predecessor's. Searches therefore carry the distance along.
 */
#ifndef MF_DISTANCE_H
#define MF_DISTANCE_H

#include "base/compiler.h"
#include "model/graph.h"

/* The distance of a vertex from which the goal cannot be reached. */
#define MF_UNREACHABLE 0x3FFFFFFFU

/* What a table measures. steps.h reads all but the first. */
typedef enum mf_metric {
    MF_BY_MOVES,
    MF_BY_AXIS,   /* moves and turns on a grid, for a robot that faces along each axis */
    MF_BY_VERTEX, /* steps, for a robot that turns for free */
    MF_BY_EDGE    /* steps, for a robot that has just come by each edge */
} mf_metric;

/*
 * A small view, to be copied into a hot loop's locals. There are two kinds of table:
 * - On a lattice every move flips the distance's lowest bit, so a vertex's code is the next 1 to 8
 *   bits. One is enough if all edges are two-way. `bit_of` says where each code begins.
 * - Elsewhere the codes are in vertex order, and are the distance's lowest 2 to 32 bits.
 */
typedef struct mf_distances {
    const uint64_t *words;
    const uint32_t *bit_of; /* NULL if the codes are in vertex order */
    uint32_t code_bits;
    uint32_t code_mask;        /* the bits of a distance that a code gives */
    uint32_t unreachable_code; /* beyond the mask unless the codes are whole distances */
    mf_metric metric;
} mf_distances;

MF_INLINE uint32_t mf_distance_bits_from(const mf_distances *table, uint32_t bit)
{
    return (uint32_t)(table->words[bit / 64] >> (bit % 64));
}

/* The distance of `next`, one move (not a wait) from a vertex at the finite distance `here`. */
MF_INLINE uint32_t mf_distance_next(const mf_distances *table, uint32_t here, mapf_vertex next)
{
    if (table->bit_of) {
        /* With the lowest bit set, the subtraction borrows nothing from the code. */
        uint32_t low_bits = 2 * mf_distance_bits_from(table, table->bit_of[next]) + 1;
        return here - 1 + ((low_bits - (here - 1)) & table->code_mask);
    }
    uint32_t code = mf_distance_bits_from(table, next * table->code_bits) & table->code_mask;
    uint32_t distance = here - 1 + ((code - (here - 1)) & table->code_mask);
    return code == table->unreachable_code ? MF_UNREACHABLE : distance;
}

#endif
