/*
 * A plan for mazes, where a crowd that moves all at once jams for good. Robots go to their spots
 * (packing.h) one at a time (courier.h). They do so twice:
 * first in an order that lets them travel in long files once the moves are timed (trunks.h), and
 * then, from nearby, in one that lets each stay for good.
 *
 * On a tree it fails only if a route holds all the empty vertices that are left.
 */
#ifndef MF_CARAVAN_H
#define MF_CARAVAN_H

#include "primal/courier.h"
#include "primal/packing.h"

typedef struct mf_caravan {
    mf_courier courier;
    mf_packing packing;
    size_t trips; /* made so far */
} mf_caravan;

/* Everyone must be on their start, and may not vanish. */
void mf_caravan_init(mf_caravan *caravan, mf_board *board);

/* Makes one trip. */
mf_board_state mf_caravan_step(mf_caravan *caravan);

void mf_caravan_free(mf_caravan *caravan);

#endif
