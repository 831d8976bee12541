/* Named sets of vertices: zones, or stations. A zeroed struct has none. */
#ifndef MFF_GROUPS_H
#define MFF_GROUPS_H

#include "formats/array.h"
#include "formats/names.h"

#include <mapf/graph.h>

typedef struct mff_member {
    size_t group;
    mapf_vertex vertex;
} mff_member;

typedef struct mff_groups {
    mff_name_list names;
    MFF_ARRAY(mff_member) members; /* in any order, until they are gathered */
    mapf_zone *sets;               /* by group, once they are gathered */
    mapf_vertex *vertices;         /* those of all the sets */
} mff_groups;

/* Makes the sets, each in rising order and without repeats. False if memory ran out. */
bool mff_groups_gather(mff_groups *groups);

void mff_groups_free(mff_groups *groups);

#endif
