/* A stretch of an order: actions, as the standard's nodes and edges. */
#ifndef MFF_VDA5050_ROUTE_H
#define MFF_VDA5050_ROUTE_H

#include "formats/vda5050/dialect.h"

#include <stdbool.h>

typedef struct mff_order_id {
    char text[48];
} mff_order_id;

typedef struct mff_action_id {
    char text[64];
} mff_action_id;

/* The last node so far. */
typedef struct mff_route_end {
    mapf_vertex vertex;
    uint32_t sequence;
    double heading; /* the way that the robot will face there, if known */
    bool has_action;
} mff_route_end;

typedef struct mff_route {
    json_t *nodes;
    json_t *edges;
    mff_route_end end;
    bool is_released;
} mff_route;

/* Begins a route with no nodes, which goes on from `end`. On a failure it is left empty. */
mapf_status mff_route_init(mff_route *route, mff_route_end end, bool is_released,
                           mapf_error *error);
void mff_route_free(mff_route *route);

/* Adds the node on which an order begins. */
mapf_status mff_route_add_start(mff_route *route, const mff_dialect *dialect, mapf_error *error);

/*
 * Adds an edge and a node for `action`, or nothing if the robot needs no telling: it turns by
 * itself before a drive, so only a turn that `is_final` gets a node. A failure changes nothing.
 */
mapf_status mff_route_add(mff_route *route, const mff_dialect *dialect, const mff_order_id *order,
                          const mapf_action *action, bool is_final, mapf_error *error);

/* Drops all but the last node, on which the next update is stitched. */
void mff_route_keep_last(mff_route *route);

/* The `actionId` of the action on the node with this `sequenceId`. */
mff_action_id mff_action_id_of(const mff_order_id *order, uint32_t sequence);

#endif
