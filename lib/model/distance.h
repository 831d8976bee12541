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

/*
 * A small view, to be copied into a hot loop's locals. There are two kinds of table:
 * - On a two-way grid every move changes the distance by exactly 1, so the distance's second-lowest
 *   bit is enough. `bit_of` says where each vertex's bit is.
 * - Elsewhere each vertex has a code, in vertex order: the distance's lowest 2 to 32 bits.
 */
typedef struct mf_distances {
    const uint64_t *words;
    const uint32_t *bit_of; /* NULL for a table of codes */
    uint32_t code_bits;
    uint32_t code_mask;
    uint32_t unreachable_code; /* beyond the mask unless the codes are whole distances */
} mf_distances;

MF_INLINE uint32_t mf_distance_bits_from(const mf_distances *table, uint32_t bit)
{
    return (uint32_t)(table->words[bit / 64] >> (bit % 64));
}

/* The distance of `next`, one move (not a wait) from a vertex at the finite distance `here`. */
MF_INLINE uint32_t mf_distance_next(const mf_distances *table, uint32_t here, mapf_vertex next)
{
    if (table->bit_of) {
        uint32_t second_bit = mf_distance_bits_from(table, table->bit_of[next]) << 1;
        return here + 1 - ((second_bit ^ (here + 1)) & 2);
    }
    uint32_t code = mf_distance_bits_from(table, next * table->code_bits) & table->code_mask;
    uint32_t distance = here - 1 + ((code - (here - 1)) & table->code_mask);
    return code == table->unreachable_code ? MF_UNREACHABLE : distance;
}

#endif
