/*
 * A dear plan for a whole crowd, quickly. LaCAM is complete and suits nearly every problem. The
 * jostle goes before it where a push takes time, and the caravan steps in where it gets lost.
 */
#ifndef MF_FALLBACK_H
#define MF_FALLBACK_H

#include "primal/caravan.h"
#include "primal/jostle.h"
#include "primal/lacam.h"

typedef enum mf_method { MF_BY_LACAM, MF_BY_JOSTLE, MF_BY_CARAVAN } mf_method;

typedef struct mf_fallback {
    mf_search *search;
    mf_relaxation relaxed;
    mf_method method; /* the one at work */
    mf_board board;   /* of either of the next two */
    mf_jostle jostle;
    mf_caravan caravan;
    mf_lacam *lacam; /* NULL until it is needed */
    uint64_t lacam_work;
    uint64_t caravan_wait; /* that work at which the caravan has its one try */

    mf_path *plan;  /* once found; the caller may free it */
    bool exhausted; /* there is no plan */
    bool gave_up;   /* it will find none, but there may be one */
} mf_fallback;

/* LaCAM must suit the problem. */
mf_fallback *mf_fallback_create(mf_search *search, mf_relaxation relaxed);

/* Does a little, in about `room` bytes. Most of its memory is freed as soon as there is a plan. */
void mf_fallback_step(mf_fallback *fallback, uint64_t room);

#endif
