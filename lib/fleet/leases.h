/*
 * Who holds each place: a robot's reported vertex, and its released drives. This is all that keeps
 * robots apart. The plan only chooses who gets a place next.
 */
#ifndef MF_LEASES_H
#define MF_LEASES_H

#include "fleet/state.h"

/* Returns a robot other than `robot` that holds one of `places`, or MF_NOBODY. */
uint32_t mf_other_holder(const mapf_fleet *fleet, mf_keys places, uint32_t robot);

/* Takes places that no other robot holds, or with a `change` of -1 gives them up. */
void mf_lease_places(mapf_fleet *fleet, uint32_t robot, mf_keys places, int change);

/* The same for all that a robot should hold, by its reported stance and released actions. */
void mf_lease_all(mapf_fleet *fleet, uint32_t robot, int change);

#endif
