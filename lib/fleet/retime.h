/*
 * Retiming brings the window up to date with all that has happened. The moves that are left keep
 * their order at each place, and are made as early as that allows. A move that can no longer be
 * made is dropped, with all that wait for it. So the window is valid again without any search.
 */
#ifndef MF_FLEET_RETIME_H
#define MF_FLEET_RETIME_H

#include "fleet/state.h"

/* Does nothing unless the window is stale. */
void mf_fleet_retime(mapf_fleet *fleet);

#endif
