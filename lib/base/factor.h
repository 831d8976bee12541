/*
 * The factor w in fixed point. Every test of the bound is done in these integers: in doubles,
 * 1.15 * 100 is below 115, and flex summed over many agents drifts.
 */
#ifndef MF_FACTOR_H
#define MF_FACTOR_H

#include <stdbool.h>
#include <stdint.h>

/* A number of steps, or a factor, in millionths. */
typedef int64_t mf_millionths;

#define MF_ONE INT64_C(1000000)

/* More than any sum of costs in millionths, yet safe to add to itself. */
#define MF_PLENTY (INT64_MAX / 4)

/* Rounds down, so that the promise holds for `w` itself, but for the error of its decimal form. */
static inline mf_millionths mf_factor_from(double w)
{
    return (mf_millionths)(w * (double)MF_ONE + 1e-6);
}

/* w * steps, or MF_PLENTY if that is less. */
static inline mf_millionths mf_scale(mf_millionths w, int64_t steps)
{
    return steps > INT32_MAX && steps > MF_PLENTY / w ? MF_PLENTY : w * steps;
}

/* cost <= w * bound */
static inline bool mf_is_within(int64_t cost, mf_millionths w, int64_t bound)
{
    return cost <= mf_scale(w, bound) / MF_ONE;
}

static inline double mf_to_steps(mf_millionths amount)
{
    return (double)amount / (double)MF_ONE;
}

#endif
