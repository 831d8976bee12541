/* Sorting robots in a tick: in linear time, and with no allocation. */
#ifndef MF_FLEET_SORTING_H
#define MF_FLEET_SORTING_H

#include "fleet/state.h"

/* Sorts by rising `fleet->sort_keys[robot]`, keeping the order of equals. It uses the last list. */
void mf_sort_robots(mapf_fleet *fleet, uint16_t *robots, uint32_t count);

#endif
