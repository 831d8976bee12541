/*
 * LaCAM (Okumura, AAAI 2023): a depth-first search over the positions of all agents, with PIBT
 * making one successor at a time. It is complete, and gets through crowds, but its plans are dear.
 */
#ifndef MF_LACAM_H
#define MF_LACAM_H

#include "base/tuples.h"
#include "primal/pibt.h"

typedef struct mf_lacam_node {
    uint32_t *distances; /* by agent */
    uint32_t *patience;  /* by agent: falls while it is off its goal; the least goes first */
    uint32_t time;
    uint32_t fixed;   /* how many agents' moves the next attempt prescribes */
    uint64_t attempt; /* which moves: a number with one digit for each of those agents */
} mf_lacam_node;

typedef struct mf_lacam {
    mf_pibt pibt;
    const mf_motion *relaxed;
    mf_tuples states; /* every agent's vertex, the time while closures change, and any legs */
    MF_ARRAY(mf_lacam_node) nodes;
    mf_numbers parents;
    mf_numbers open;
    mf_arena arena;
    uint32_t *by_distance; /* the agents, longest trip first */
    uint32_t *order;
    uint32_t *state;
    uint32_t earliest_end;
    bool has_stops;

    mf_path *plan;  /* once found; the caller may free it */
    bool exhausted; /* there is no plan */
    bool gave_up;   /* it will find none, but there may be one */
} mf_lacam;

/* Whether it can plan for this problem at all. */
bool mf_lacam_suits(const mf_problem *problem);

mf_lacam *mf_lacam_create(mf_search *search, mf_relaxation relaxed);

/* Tries one successor. Most of the search's memory is freed as soon as there is a plan. */
void mf_lacam_step(mf_lacam *lacam);

/* Starts afresh if it holds more than this, unless a plan of ordinary length would need it all. */
void mf_lacam_keep_within(mf_lacam *lacam, uint64_t max_bytes);

/* Frees its states. It can take no further step. */
void mf_lacam_forget(mf_lacam *lacam);

#endif
