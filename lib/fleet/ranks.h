/* Who gives way to whom. */
#ifndef MF_RANKS_H
#define MF_RANKS_H

#include "fleet/state.h"

/*
 * Sets every robot's weight and regret. Lists by rank those that a search may move, and
 * returns how many they are.
 */
uint32_t mf_rank_robots(mapf_fleet *fleet, uint16_t *ranked);

#endif
