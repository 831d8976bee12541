/*
 * Where pushing leads nowhere. These are the questions of the swap rule (passing.h), for a crowd so
 * dense that a side way counts only if there is a gap in it.
 */
#ifndef MF_POCKETS_H
#define MF_POCKETS_H

#include "primal/slopes.h"

typedef struct mf_pockets {
    const mf_slopes *slopes;
    bool *is_reached; /* by vertex, in the latest search */
    mf_numbers reached;
} mf_pockets;

/* One agent pushing another, as it is or as it would be some moves later. */
typedef struct mf_push {
    uint32_t pusher;
    uint32_t pushed;
    mapf_edge edge;         /* from the one to the other */
    uint32_t pusher_height; /* at the edge's end */
    uint32_t pushed_height;
} mf_push;

void mf_pockets_init(mf_pockets *pockets, const mf_slopes *slopes);

void mf_pockets_free(mf_pockets *pockets);

/* Of the agent on `ahead`, by its neighbour `pusher`. */
mf_push mf_push_at(const mf_slopes *slopes, uint32_t pusher, mapf_vertex ahead);

/* The same once both have moved on, the pushed one to `ahead`. */
mf_push mf_push_further(const mf_slopes *slopes, mf_push push, mapf_vertex ahead);

/* Whether the pushed agent finds no room beside the pusher's route, and must then come back. */
bool mf_push_traps(mf_pockets *pockets, mf_push push);

/* Whether going on from the end of `edge` leads to a junction with room on two sides. */
bool mf_leads_to_room(mf_pockets *pockets, mapf_edge edge);

/* If `door` is the only way into a small pocket: the nearest agent in it that is bound elsewhere.
 */
uint32_t mf_pocket_leaver(mf_pockets *pockets, mapf_edge door);

#endif
