/* Helping robots that the window has failed: in single lanes and dead ends, it is too short. */
#ifndef MF_RESCUE_H
#define MF_RESCUE_H

#include "fleet/state.h"

/* Adds to the script for the robots that are stuck, until `share` is spent. */
void mf_rescue_stuck(mapf_fleet *fleet, mf_allowance *allowance, uint32_t share);

#endif
