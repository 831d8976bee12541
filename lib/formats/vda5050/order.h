/* One order: what the robot has been sent of it, and how far it has got. */
#ifndef MFF_VDA5050_ORDER_H
#define MFF_VDA5050_ORDER_H

#include "formats/vda5050/route.h"
#include "formats/vda5050/state.h"

/* A released action that is not yet reported done. It is over on the node `end`. */
typedef struct mff_leg {
    mapf_action_kind kind;
    mff_route_end end;
} mff_leg;

/* A zeroed one is closed. */
typedef struct mff_order {
    mff_order_id id;
    mff_route base; /* the last decision point that was sent, and what was released since */
    mff_leg legs[MAPF_FLEET_MAX_RELEASED];
    size_t leg_count;

    json_t *message; /* the last update; NULL before the first */
    json_t *horizon; /* its nodes that are not released */
    uint32_t update;
    uint32_t sent_sequence;     /* of its decision point */
    uint32_t accepted_sequence; /* of the last one that the robot is known to have */
    bool is_accepted;           /* the robot has had the order */
    bool awaits_answer;         /* but not yet its last update */

    uint32_t reached_sequence;
    mff_outcome action; /* of the one on the decision point; a base has no other */
    bool is_lost;
} mff_order;

static inline bool mff_order_is_open(const mff_order *order)
{
    return order->base.nodes != NULL;
}

/* `number` tells apart the orders of one millisecond. */
mapf_status mff_order_open(mff_order *order, const mff_dialect *dialect, mff_route_end start,
                           double now, uint32_t number, mapf_error *error);
void mff_order_close(mff_order *order);

/* Whether the robot is done with all of it, so that it takes a new order. */
bool mff_order_is_over(const mff_order *order);

/* Whether the oldest leg is done. */
bool mff_order_has_done_leg(const mff_order *order);

/* Makes the next update, unless it would tell the robot nothing new. */
mapf_status mff_order_update(mff_order *order, const mff_route *horizon, mapf_error *error);

/* Returns the last update with a header, to be freed with json_decref(); NULL without memory. */
json_t *mff_order_print(const mff_order *order, const mff_dialect *dialect, uint32_t header_id,
                        double now);

/* Takes in the robot's progress. A claim that cannot be true is refused, and changes nothing. */
mapf_status mff_order_follow(mff_order *order, const mff_state *state, mapf_error *error);

#endif
