/* The geometry of an Open-RMF editor file: how its levels' pixels become metres, and its lifts. */
#ifndef MFF_RMF_BUILDING_H
#define MFF_RMF_BUILDING_H

#include "formats/reader.h"

/* A point (x, y) of the file is at (x * x_axis + y * y_axis + shift), in metres. */
typedef struct mff_storey {
    mapf_point x_axis;
    mapf_point y_axis;
    mapf_point shift;
    double elevation;
} mff_storey;

typedef struct mff_cabin {
    const char *name;
    mapf_point centre;
    mapf_point across; /* a unit vector along its width */
    double width;
    double depth;
    double lowest; /* the elevations that it serves */
    double highest;
} mff_cabin;

typedef struct mff_building {
    MFF_ARRAY(mff_storey) storeys; /* by the problem's level */
    MFF_ARRAY(mff_cabin) cabins;
} mff_building;

/* The problem must have the names of the file's levels, in their order. */
void mff_read_building(mff_reader *in, mff_building *building);

void mff_building_free(mff_building *building);

/* Reads the first two items of a list, such as a vertex. */
mapf_point mff_rmf_point(mff_reader *in, const tree_node *list);

/* A property's value, or NULL. An editor file writes it as [type, value]. */
const tree_node *mff_rmf_property(mff_reader *in, const tree_node *properties, const char *key);

mapf_point mff_to_metres(const mff_storey *storey, mapf_point point);

/* The name of the lift whose cabin holds a point, in metres, of this level; or NULL. */
const char *mff_lift_at(const mff_building *building, size_t level, mapf_point point);

#endif
