/*
 * Takes one robot at a time to a vertex. Whoever is in the way is shifted to the nearest gap off
 * the route, and if there is none ahead, the robot backs off until there is. Robots may not vanish.
 */
#ifndef MF_COURIER_H
#define MF_COURIER_H

#include "primal/slopes.h"

typedef struct mf_courier {
    mf_board *board;
    const mf_slopes *slopes; /* which are kept up to date; may be NULL */
    mf_numbers route;        /* from the target back to the robot that is under way */
    uint8_t *uses;           /* by vertex */

    /* Of the latest search. */
    mf_numbers reached;
    mapf_vertex *toward; /* by vertex: the next on the way back; MAPF_NO_VERTEX if not reached */
} mf_courier;

void mf_courier_init(mf_courier *courier, mf_board *board, const mf_slopes *slopes);

void mf_courier_free(mf_courier *courier);

/* False if it gets stuck on the way. After a trip that is `for_good`, nobody passes the target. */
bool mf_courier_deliver(mf_courier *courier, uint32_t agent, mapf_vertex target, bool for_good);

/*
 * Unties a knot, such as a full room with one door. Takes the agent home, and then settles the
 * vertices round its goal for good, the deepest first: each gets its owner, or is emptied.
 */
void mf_courier_untie(const mf_slopes *slopes, uint32_t agent);

#endif
