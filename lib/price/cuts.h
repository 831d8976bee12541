/*
 * Cliques of two agents, which forbid what mixing hides from the cliques of single steps. A robot
 * that passes a goal at any of ten steps, a tenth each, leaves its owner nine tenths of each step.
 */
#ifndef MF_CUTS_H
#define MF_CUTS_H

#include "price/rows.h"

/* Two agents whose costs add up to at least `cost` in any plan. */
typedef struct mf_pair_cost {
    uint32_t agents[2];
    uint32_t cost;
} mf_pair_cost;

/* For each goal that `visitor` passes, asks for the clique that the mixes break most. */
void mf_cut_goals(mf_row_picker *picker, uint32_t visitor);

/* The same for the ways in which a pair could cost less than it must. */
void mf_cut_pair(mf_row_picker *picker, mf_pair_cost pair);

#endif
