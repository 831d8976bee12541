/* A robot that fails the test on any order that the standard would have it reject. */
#ifndef TESTS_VDA5050_VEHICLE_H
#define TESTS_VDA5050_VEHICLE_H

#include "support/support.h"

#include <jansson.h>
#include <mapf/vda5050.h>

typedef struct vehicle {
    mapf_vda5050_version version;
    json_t *order;       /* the last that it accepted */
    json_t *here;        /* the last node that it reached */
    json_t *ahead;       /* the nodes after that */
    const char *outcome; /* of the action on `here` */
    json_t *last_stop;   /* the node of the last action that it finished */
    json_int_t header_id;
    size_t orders;
    size_t updates;
    size_t repeats;
    size_t actions;
} vehicle;

vehicle vehicle_on(const char *node_id, mapf_vda5050_version version);
void vehicle_free(vehicle *self);

/* With $MAPF_ORDER_LOG set, it also adds the order to that file, for the schemas' test. */
void vehicle_take(vehicle *self, const char *text);

/* Finishes its action, or drives to its next released node. */
void vehicle_work(vehicle *self);

/* Returns its state, to be freed with json_decref(). */
json_t *vehicle_state(const vehicle *self);

/* The node that it is on for 0, and then those of its base; NULL past the last. */
const char *vehicle_held_node(const vehicle *self, size_t index);

/* Gives `state` to `link`, and frees it. */
mapf_status send_state(mapf_vda5050 *link, json_t *state, mapf_error *error);

#endif
