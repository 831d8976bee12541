/*
 * Tolls that keep a crowd flowing. The routes that agents have lately chosen make edges dearer for
 * the rest: most of all those that meet them head on, so that lanes form. So does a parked robot,
 * by the steps that a push would add to its cost. Late traffic thus gathers on a few roads.
 */
#ifndef MF_CONGESTION_H
#define MF_CONGESTION_H

#include "primal/board.h"

/* The least toll. The greatest is 32 times as much. */
enum { MF_MOVE_TOLL = 4 };

typedef struct mf_congestion {
    mf_board *board;
    uint32_t time;
    uint32_t *since; /* by agent: the first step in which it stood where it does */
    uint8_t *tolls;  /* by edge; at most INT8_MAX */
    float *flows;    /* by edge: the routes along it, of which older ones count for less */
    float *loads;    /* by vertex: the same */
} mf_congestion;

/* Every toll begins as the least. */
void mf_congestion_init(mf_congestion *traffic, mf_board *board);

void mf_congestion_free(mf_congestion *traffic);

/* Sets the tolls, and then lets the routes so far count for only the part `kept`. */
void mf_congestion_update(const mf_congestion *traffic, float kept);

#endif
