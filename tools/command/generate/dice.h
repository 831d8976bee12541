/* Seeded random choices. POSIX fixes erand48()'s sequence, so they are the same everywhere. */
#ifndef MAPF_COMMAND_DICE_H
#define MAPF_COMMAND_DICE_H

#include <stdint.h>
#include <stdlib.h>

typedef struct dice {
    unsigned short state[3];
} dice;

/* Returns a number from 0 to `sides` less 1. */
static inline uint32_t dice_roll(dice *rolled, uint32_t sides)
{
    return (uint32_t)(erand48(rolled->state) * sides);
}

/* The seed is stirred, because the generator keeps the sequences of near seeds in step. */
static inline dice dice_seeded(uint32_t seed)
{
    uint64_t bits = (seed + UINT64_C(1)) * UINT64_C(0x9E3779B97F4A7C15);
    bits ^= bits >> 29U;
    return (dice){{(uint16_t)bits, (uint16_t)(bits >> 16U), (uint16_t)(bits >> 32U)}};
}

#endif
