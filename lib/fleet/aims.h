/* What each robot wants in this tick: the fields that it steers by, and how it is getting on. */
#ifndef MF_AIMS_H
#define MF_AIMS_H

#include "fleet/state.h"

/* The stop that a robot has to drive to next, or with `later` 1 the one after; or NULL. */
const mf_errand *mf_errand_ahead(const mf_member *member, uint32_t later);

/* Tells the atlas of every field that is needed. */
void mf_aims_want_fields(mapf_fleet *fleet);

/* Sets every robot's legs and headway, and tells the traffic who has stood still. */
void mf_aims_set(mapf_fleet *fleet);

#endif
