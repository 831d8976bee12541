/* What every reader of a roadmap collects, and how that becomes a problem's graph and types. */
#ifndef MFF_ROADMAP_H
#define MFF_ROADMAP_H

#include "formats/reader.h"

enum { MFF_MAX_LAYOUT_TYPES = 64 }; /* so that a set of them is one word */

#define MFF_MAX_COORDINATE 1e12

/* Types by their bits. Where a file has no types, all is open to the one of bit 0. */
typedef uint64_t mff_type_set;

typedef struct mff_place {
    mapf_point point; /* NaN for none */
    int32_t level;
    mff_type_set users; /* it also admits the types of its lanes */
} mff_place;

/* One way between two vertices for one type. A zero in any field but the ends means "not said". */
typedef struct mff_lane {
    mapf_edge ends;
    uint32_t type;
    bool keeps_whole; /* it does not follow the straight line, so it must not be split */
    bool is_ride;     /* in a lift */
    double steps;     /* if not said, they follow from the next four */
    double metres;    /* if not said, the straight line's */
    double speed_limit;
    double speed_share; /* of the top speed */
    double least_seconds;
    const char *name; /* it must last until the roadmap is finished */
} mff_lane;

typedef struct mff_roadmap {
    mff_reader *in;
    MFF_ARRAY(mff_place) places; /* by vertex */
    MFF_ARRAY(mff_lane) lanes;
    mff_name_list types;
    mff_name_list other_parts; /* those that were not asked for */
    double top_speed;          /* of the file's own vehicles in m/s, or 0 */
    bool reverses;
} mff_roadmap;

/* Adds a vertex of a new name. `node` is blamed for a fault. */
mapf_vertex mff_add_vertex(mff_roadmap *map, const tree_node *node, const char *name,
                           mff_place place);

/* The vertex that `node` names, which must have been added. */
mapf_vertex mff_known_vertex(mff_roadmap *map, const tree_node *node);

void mff_add_lane(mff_roadmap *map, mff_lane lane);

/* The straight line between two vertices that have been added. */
double mff_metres_between(const mff_roadmap *map, mapf_edge ends);

/*
 * Notes that the file has this type or graph. Returns whether it is to be read, as it is unless the
 * options ask for another part, and if so gives its number.
 */
bool mff_wants_part(mff_roadmap *map, const char *name, uint32_t *type);

/* Gives the problem its graph, without zones, and frees the roadmap. */
void mff_roadmap_finish_graph(mff_roadmap *map);

/* Gives the problem its graph, zones, types and an empty instance, and frees the roadmap. */
void mff_roadmap_finish_layout(mff_roadmap *map);

/* Puts the zones that have been collected into the problem's graph. */
void mff_finish_zones(mff_reader *in);

#endif
