/* Random numbers that are the same on every machine: SplitMix64 (Steele, Lea and Flood, 2014). */
#ifndef MF_RANDOM_H
#define MF_RANDOM_H

#include "base/compiler.h"

#include <stddef.h>

typedef struct mf_random {
    uint64_t state;
} mf_random;

static inline uint64_t mf_random_next(mf_random *random)
{
    uint64_t bits = random->state += MF_GOLDEN;
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* A number from 0 to `count` less 1. `count` must fit 32 bits. */
static inline uint32_t mf_random_below(mf_random *random, size_t count)
{
    return (uint32_t)((mf_random_next(random) >> 32) * count >> 32);
}

/* A number from 0 up to, not including, 1. */
static inline double mf_random_fraction(mf_random *random)
{
    return (double)(mf_random_next(random) >> 11) * 0x1p-53;
}

static inline void mf_random_shuffle(mf_random *random, uint32_t *items, size_t count)
{
    for (; count > 1; count--) {
        uint32_t pick = mf_random_below(random, count);
        uint32_t item = items[pick];
        items[pick] = items[count - 1];
        items[count - 1] = item;
    }
}

#endif
