/*
 * Pushing: a robot takes its best moves that run into at most one other, which then does the same.
 * It is PIBT's priority inheritance (Okumura et al., 2022) over a window of several moves.
 */
#ifndef MF_PUSH_H
#define MF_PUSH_H

#include "fleet/search.h"
#include "fleet/tuning.h"

enum { MF_MAX_PUSH_DEPTH = 128, MF_MAX_PUSH_SEARCHES = 1024 };

/* A robot in the chain, and what it had. */
typedef struct mf_push_frame {
    uint32_t robot;
    uint32_t regret;
    uint32_t met_at; /* the beat at which it was run into */
    int64_t slack;   /* the weighted regret that it and those after it may take */
    uint32_t moves[MF_MAX_BEATS];
} mf_push_frame;

/* One thread's working memory. Zero it, and set `tuning` and what `search` needs. */
typedef struct mf_pusher {
    const mf_tuning *tuning;
    mf_window_search search;
    mf_push_frame frames[MF_MAX_PUSH_DEPTH];
    uint32_t depth;
    uint16_t involved[MF_MAX_PUSH_SEARCHES + 1];
    uint32_t involved_count;
} mf_pusher;

/* Each of `robots` that has the right pushes those after it in the list, whatever they lose. */
void mf_push_by_right(mf_pusher *pusher, const uint16_t *robots, uint32_t count,
                      mf_allowance *allowance, uint32_t share);

/* Random ones push any others, for a gain in weighted regret, with annealing. Many robots are
 * dealt with a run of the list at a time, so neighbours in it should be neighbours on the floor. */
void mf_push_by_gain(mf_pusher *pusher, const uint16_t *robots, uint32_t count,
                     mf_allowance *allowance, uint32_t share);

#endif
