/*
 * The places that keep discs apart. Each stands for two things that robots cannot do at once:
 * - be on two vertices that are too close;
 * - be on a vertex, and drive past it on an edge whose ends are both clear of it;
 * - drive on two edges that cross;
 * - with following, make the last step of one edge and the first of another, if those collide.
 *
 * Two segments that come close either cross, or one has an end near the other. A robot holds both
 * ends of its edge, except for the first in its last step and the second in its first. So the first
 * three kinds leave only the fourth case open, and no-following closes that too.
 */
#ifndef MF_DISCS_H
#define MF_DISCS_H

#include "motion/places.h"

typedef struct mf_disc_hold {
    uint32_t where; /* a vertex or an edge */
    mf_hold hold;
} mf_disc_hold;

typedef MF_ARRAY(mf_disc_hold) mf_disc_holds;

typedef struct mf_discs {
    mf_scope *scope;
    const mapf_graph *graph;
    const mf_body *bodies;
    uint32_t body_count;
    bool following;
    mf_disc_holds *standing; /* by body */
    mf_disc_holds *driving;
    uint32_t place_count;
} mf_discs;

/* Adds the places, if any body has a radius. False if there are too many. */
bool mf_discs_keep_apart(mf_discs *discs);

#endif
