/* Hints for compilers that take them, and small arithmetic helpers. */
#ifndef MF_COMPILER_H
#define MF_COMPILER_H

#include <stdint.h>

#if defined(__MINGW32__)
#define MF_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define MF_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define MF_PRINTF(text, first)
#endif

/* Under the sanitizers, forced inlining makes some files take minutes to compile. */
#if defined(__GNUC__) && !defined(MF_NO_FORCED_INLINING)
#define MF_INLINE static inline __attribute__((always_inline))
#define MF_PREFETCH(address) __builtin_prefetch(address)
#else
#define MF_INLINE static inline
#define MF_PREFETCH(address) ((void)(address))
#endif

/* Goes before a short loop, which GCC would otherwise unroll before it can make it a vector. */
#if defined(__GNUC__) && !defined(__clang__)
#define MF_VECTOR_LOOP _Pragma("GCC unroll 1")
#else
#define MF_VECTOR_LOOP
#endif

/* The index of the lowest bit that is set. `bits` must not be 0. */
static inline unsigned mf_lowest_bit(uint64_t bits)
{
#if defined(__GNUC__)
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned index = 0;
    for (; !(bits & 1); bits >>= 1) {
        index++;
    }
    return index;
#endif
}

/* By halves, since a processor's own instruction cannot be counted on. */
static inline unsigned mf_bit_count(uint64_t bits)
{
    bits -= bits >> 1 & UINT64_C(0x5555555555555555);
    bits = (bits & UINT64_C(0x3333333333333333)) + (bits >> 2 & UINT64_C(0x3333333333333333));
    bits = (bits + (bits >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (unsigned)(bits * UINT64_C(0x0101010101010101) >> 56);
}

/* 2^64 over the golden ratio. Multiplying by it spreads a number over the high bits. */
#define MF_GOLDEN UINT64_C(0x9E3779B97F4A7C15)

#define MF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define MF_MAX(a, b) ((a) > (b) ? (a) : (b))
#define MF_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
