/*
 * Clearing the way for one robot, however far the others must go: motion planning for one pebble
 * among movable obstacles. It works on the script's board, one drive at a time, and adds to it.
 */
#ifndef MF_CLEARING_H
#define MF_CLEARING_H

#include "fleet/state.h"

mf_rescuer *mf_rescuer_create(mf_scope *scope, const mf_floor *floor);

/*
 * Tries to script a robot's way to `goal`. The more `tries` have failed, the further it first backs
 * off, and later ones shuffle the robots round it. If it fails, the script and the board are as
 * they were.
 */
bool mf_clear_way(mapf_fleet *fleet, uint32_t robot, mapf_vertex goal, uint32_t tries,
                  mf_allowance *allowance);

#endif
