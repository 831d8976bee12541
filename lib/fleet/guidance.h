/* The part of a tick that comes before any search: lanes, costs and fields. */
#ifndef MF_GUIDANCE_H
#define MF_GUIDANCE_H

#include "fleet/state.h"

/* Does what is urgent, and a share of the rest. */
void mf_guidance_tick(mapf_fleet *fleet, mf_allowance *allowance);

/* Does all of it, as far as the allowance goes. */
void mf_guidance_finish(mapf_fleet *fleet, mf_allowance *allowance);

#endif
