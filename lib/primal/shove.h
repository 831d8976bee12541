/*
 * One agent's turn in a step of the jostle (jostle.h). It finds the cheapest *chain*: a row of
 * agents from itself to a gap, each of which is to take the next one's vertex.
 */
#ifndef MF_SHOVE_H
#define MF_SHOVE_H

#include "base/heap.h"
#include "base/random.h"
#include "primal/pockets.h"

/* An agent's part in the step at hand. */
typedef struct mf_intent {
    uint32_t edge;   /* the aisle that it is to take, MF_NO_EDGE or MF_STAYS */
    bool is_drawn;   /* it follows one that backs off for it, and keeps this intent until it has */
    mf_angle facing; /* only if it turns */
} mf_intent;

#define MF_STAYS (MF_NO_EDGE - 1)

typedef struct mf_shover {
    const mf_slopes *slopes;
    mf_random *random;
    mf_pockets pockets;
    uint32_t noise;     /* the most that chance adds to a link's cost */
    mf_intent *intents; /* by agent */
    uint32_t *claimant; /* by vertex, or MF_NO_AGENT */
    mf_numbers decided; /* the agents that have an intent */

    /* Of the latest search. */
    mf_heap open;
    uint32_t *came_by; /* by vertex: an aisle, or MF_NO_EDGE if it was not reached */
    mf_numbers reached;
} mf_shover;

typedef enum mf_shove_outcome {
    MF_SHOVE_GOES_ON,   /* or waits for others that do */
    MF_SHOVE_BACKS_OFF, /* or tries to */
    MF_SHOVE_WALLED_OFF /* there is no gap ahead */
} mf_shove_outcome;

void mf_shover_init(mf_shover *shover, const mf_slopes *slopes, mf_random *random);

void mf_shover_free(mf_shover *shover);

/* For an agent that has no intent and is not home. `wanted` is where it would have liked to go. */
mf_shove_outcome mf_shove(mf_shover *shover, uint32_t agent, mapf_vertex *wanted);

/* Takes an agent's intent away, if it has one. */
void mf_shover_release(mf_shover *shover, uint32_t agent);

/* The steps until the agent has turned to take an aisle from where it stands. */
uint32_t mf_shover_turning(const mf_shover *shover, uint32_t agent, uint32_t edge);

#endif
