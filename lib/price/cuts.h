/*
 * Cliques of two agents, which forbid what mixing hides from the cliques of single steps. A robot
 * that passes a goal at any of ten steps, a tenth each, leaves its owner nine tenths of each step.
 */
#ifndef MF_CUTS_H
#define MF_CUTS_H

#include "price/rows.h"

/* For each goal that `visitor` passes, asks for the clique that the mixes break most. */
void mf_cut_goals(mf_row_picker *picker, uint32_t visitor);

#endif
