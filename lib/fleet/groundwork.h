/* The part of a tick that comes before any search: lanes, costs and fields. */
#ifndef MF_GROUNDWORK_H
#define MF_GROUNDWORK_H

#include "fleet/state.h"

/* Does what is urgent, and a share of the rest. */
void mf_groundwork_tick(mapf_fleet *fleet, mf_allowance *allowance);

/* Does all of it, as far as the allowance goes. */
void mf_groundwork_finish(mapf_fleet *fleet, mf_allowance *allowance);

#endif
