/* Listing one kind's poses and moves. */
#ifndef MF_MOVES_H
#define MF_MOVES_H

#include "fleet/floor.h"

/* The beats of a drive of `steps`. */
uint32_t mf_drive_beats(const mf_floor *floor, uint32_t steps);

/* The beats of a right angle; 0 if the window takes the kind to turn for free. */
uint32_t mf_turn_beats(const mf_floor *floor, const mf_kinematics *kind);

/* Fills in the moves and arcs, given the footprints. `edge_keys` is NULL without following. */
void mf_list_moves(const mf_floor *floor, mf_poses *poses, const uint32_t *edge_keys,
                   mf_scope *scope);

#endif
