/* Reading a robot's state message. */
#ifndef MFF_VDA5050_STATE_H
#define MFF_VDA5050_STATE_H

#include "formats/vda5050/dialect.h"

#include <stdbool.h>

typedef enum mff_outcome { MFF_UNDER_WAY, MFF_FINISHED, MFF_FAILED } mff_outcome;

typedef struct mff_state {
    bool is_on_order; /* the one that was asked about */
    uint32_t update;
    mapf_vertex last_vertex;
    uint32_t last_sequence;
    bool has_last_node;
    bool has_nodes_left;
    uint32_t next_sequence; /* the least of those */
    mff_outcome action;     /* of the one that was asked about */
    bool is_automatic;
    bool is_halted;
    mapf_point position;
    double heading;
    char error[160];
} mff_state;

/* Checks only that the message is this robot's, and has the fields that matter here. */
mapf_status mff_state_read(mff_state *state, const mff_dialect *dialect, const void *bytes,
                           size_t size, const char *order_id, const char *action_id,
                           mapf_error *error);

#endif
