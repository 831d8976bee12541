/* The fleet's memory: the graph's allocator, counted and capped. */
#ifndef MF_METER_H
#define MF_METER_H

#include "fleet/state.h"

void mf_meter_init(mapf_fleet *fleet);

/* Gives up fields to come within a new limit. False, with nothing changed, if that is too little.
 */
bool mf_meter_set_limit(mapf_fleet *fleet, size_t limit);

#endif
