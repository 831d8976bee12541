/* How one robot is spoken to: its options, checked and copied, and the names of things. */
#ifndef MFF_VDA5050_DIALECT_H
#define MFF_VDA5050_DIALECT_H

#include <mapf/vda5050.h>

#include <jansson.h>

#define MFF_RADIANS_PER_DEGREE (3.141592653589793 / 180)

typedef struct mff_dialect {
    const mapf_layout *layout;
    mapf_vda5050_options options; /* with the defaults filled in; its texts are below */
    json_t *manufacturer;
    json_t *serial_number;
    json_t *map_id;    /* NULL for each node's level */
    json_t *topics[2]; /* by mapf_vda5050_topic_kind */
} mff_dialect;

/* Free it whether or not this works. */
mapf_status mff_dialect_init(mff_dialect *dialect, const mapf_layout *layout,
                             const mapf_vda5050_options *options, mapf_error *error);
void mff_dialect_free(mff_dialect *dialect);

/* The length of the control character with which some UTF-8 begins; 0 if it has none there. */
size_t mff_control_bytes(const char *text);

typedef struct mff_cell_name {
    char buffer[24];
} mff_cell_name;

/* A vertex's name, or for a grid's cell "x3y4" in `name`. */
const char *mff_node_id(const mff_dialect *dialect, mapf_vertex vertex, mff_cell_name *name);

/* The reverse; MAPF_NO_VERTEX for none. */
mapf_vertex mff_vertex_of_node(const mff_dialect *dialect, const char *id);

#endif
