/*
 * A first plan for a crowd in which a push takes time, since robots may not follow or must turn.
 * As in PIBT, agents choose in order of rank in every step, and push those in their way. But a push
 * is the cheapest chain to a gap (shove.h), and only those move who can do so at once. The gap then
 * comes a vertex nearer in each step. Agents find their way by slopes (slopes.h), which follow the
 * traffic. Where the crowd gets no nearer, a courier (courier.h) unties the knot.
 */
#ifndef MF_JOSTLE_H
#define MF_JOSTLE_H

#include "primal/shove.h"

/* How an agent has fared. */
typedef struct mf_record {
    uint32_t least_height; /* since it was last home */
    uint32_t since;        /* the step at which it got there */
    uint32_t ranked_for;   /* the step for which it was last given a rank */
} mf_record;

typedef struct mf_jostle {
    mf_board *board;
    mf_slopes slopes;
    bool is_guided; /* the slopes are finished */
    mf_shover shover;
    mf_record *records;  /* by agent */
    mf_numbers ranks;    /* those who are not home, the first to choose first */
    mf_numbers reranked; /* the same for the next step */
    mf_numbers movers;
    uint64_t least_total; /* of all heights, in any step since the latest knot */
    uint32_t stalled;     /* the steps since then */
    uint32_t knots;       /* so far */
} mf_jostle;

/* Whether the problem suits aisles, has pushes that take time, and no move longer than a step. */
bool mf_jostle_suits(const mf_problem *problem);

/* Everyone must be on their start. The slopes take no more than about `max_bytes`. */
void mf_jostle_init(mf_jostle *jostle, mf_board *board, mf_relaxation relaxed, mf_random *random,
                    uint64_t max_bytes);

mf_board_state mf_jostle_step(mf_jostle *jostle);

void mf_jostle_free(mf_jostle *jostle);

#endif
