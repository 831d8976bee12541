/* Finding a stuck robot's way to its goal: by clearing it, after a retreat or a shuffle. */
#ifndef MF_WAY_OUT_H
#define MF_WAY_OUT_H

#include "fleet/state.h"

/*
 * Tries to script a robot's way to `goal`. The more `tries` have failed, the further it first backs
 * off, and later ones shuffle the robots round it. If it fails, the script and the board are as
 * they were.
 */
bool mf_find_way_out(mapf_fleet *fleet, uint32_t robot, mapf_vertex goal, uint32_t tries,
                     mf_allowance *allowance);

#endif
