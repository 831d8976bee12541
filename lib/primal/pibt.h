/*
 * One step for a whole crowd: priority inheritance with backtracking (Okumura et al., Artificial
 * Intelligence 310, 2022). An agent takes the best vertex it can, and pushes whoever is on it.
 */
#ifndef MF_PIBT_H
#define MF_PIBT_H

#include "lowlevel/search.h"
#include "primal/claims.h"

typedef struct mf_pibt_option {
    mapf_vertex vertex;
    uint64_t rank;
} mf_pibt_option;

/* An agent that is choosing among options[first] and those after it. */
typedef struct mf_pibt_turn {
    uint32_t agent;
    uint32_t partner; /* who follows it back to a junction, or MF_NO_AGENT */
    uint32_t first;
    uint32_t tried;
} mf_pibt_turn;

typedef struct mf_pibt {
    mf_search *search; /* for its scope, closures and random numbers */
    mf_crowd crowd;
    mf_claims claims;
    bool spaced_later; /* agents may follow, but not rotate. See spacing.h */
    uint32_t arrival;  /* the step that is being decided */
    mapf_vertex *next; /* by agent; MAPF_NO_VERTEX while undecided, or if it is gone */
    uint32_t *leaders; /* by agent, once decided: who must make way for it, or MF_NO_AGENT */
    MF_ARRAY(mf_pibt_turn) turns;
    MF_ARRAY(mf_pibt_option) options;
} mf_pibt;

/* It must then stay where it is. */
void mf_pibt_init(mf_pibt *pibt, mf_search *search, mf_relaxation relaxed);

/* Starts on the step after `time`. The arrays must stay in place until mf_pibt_end(). */
void mf_pibt_begin(mf_pibt *pibt, mf_standings standings, uint32_t time);

/* Whether the agent is still on the graph after this step. */
bool mf_pibt_takes_part(const mf_pibt *pibt, uint32_t agent);

/* Decides one agent's move, or returns false if that is not allowed. */
bool mf_pibt_fix(mf_pibt *pibt, uint32_t agent, mapf_vertex vertex);

/* Decides the rest, in `order`. True if `next` is then a legal step. */
bool mf_pibt_complete(mf_pibt *pibt, const uint32_t *order);

/* Clears the tables by place. `next` stays. */
void mf_pibt_end(mf_pibt *pibt);

#endif
