/*
 * Clearing the way for one robot, however far the others must go: motion planning for one pebble
 * among movable obstacles. It works on the script's board, one drive at a time, and adds to it.
 */
#ifndef MF_CLEARING_H
#define MF_CLEARING_H

#include "fleet/state.h"

mf_rescuer *mf_rescuer_create(mf_scope *scope, const mf_floor *floor);

/*
 * Tries to script a robot's way to `goal`, after it has first backed off to the vertex that is the
 * `retreat`th nearest to it. If that fails, the script and the board are as they were, and
 * `retreat` is the next to try: 0 if there is no other.
 */
bool mf_clear_way(mapf_fleet *fleet, uint32_t robot, mapf_vertex goal, uint32_t *retreat,
                  mf_allowance *allowance);

#endif
