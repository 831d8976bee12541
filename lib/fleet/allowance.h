/* One thread's share of a tick. Unlike a scope it never jumps, as all that a tick does is kept. */
#ifndef MF_ALLOWANCE_H
#define MF_ALLOWANCE_H

#include "base/clock.h"
#include "base/compiler.h"

#include <stdbool.h>

enum {
    MF_WHOLE = 1024,    /* shares are counted in these parts */
    MF_LOOK_WORK = 1024 /* between two looks at the clock; a unit is about 25 ns */
};

typedef struct mf_allowance {
    double start;
    double seconds;    /* may be infinity */
    uint64_t max_work; /* may be UINT64_MAX */
    uint64_t work;
    uint64_t next_look; /* the `work` at which `used` is brought up to date */
    uint32_t used;      /* the share that is spent, up to MF_WHOLE */
} mf_allowance;

static inline mf_allowance mf_allowance_of(double seconds, uint64_t max_work)
{
    return (mf_allowance){.start = mf_clock_seconds(), .seconds = seconds, .max_work = max_work};
}

static inline uint32_t mf_allowance_look(mf_allowance *allowance)
{
    uint64_t most = MF_MAX(allowance->max_work, UINT64_C(1));
    uint64_t by_work = MF_MIN(allowance->work, most) * MF_WHOLE / most;
    double elapsed = mf_clock_seconds() - allowance->start;
    double by_time =
        elapsed < allowance->seconds ? elapsed / allowance->seconds * MF_WHOLE : MF_WHOLE;
    allowance->used = MF_MAX((uint32_t)by_work, (uint32_t)by_time);
    allowance->next_look =
        allowance->work + MF_MIN(allowance->max_work / 64, (uint64_t)MF_LOOK_WORK);
    return allowance->used;
}

/* Whether less than `share` is spent. */
static inline bool mf_allowance_within(mf_allowance *allowance, uint32_t share)
{
    bool is_due = allowance->work >= allowance->next_look;
    return (is_due ? mf_allowance_look(allowance) : allowance->used) < share;
}

/* The share at which a task that may take `part` of the tick must end, if it begins now. */
static inline uint32_t mf_allowance_after(mf_allowance *allowance, uint32_t part)
{
    uint32_t share = mf_allowance_look(allowance) + part;
    return MF_MIN(share, (uint32_t)MF_WHOLE);
}

#endif
