/* A roadmap's lanes as a graph's edges: timed, merged and perhaps split. */
#ifndef MFF_ROADMAP_LINKS_H
#define MFF_ROADMAP_LINKS_H

#include "formats/roadmap/roadmap.h"

typedef struct mff_link {
    mapf_edge ends;
    mff_type_set users;
    double steps; /* not yet rounded */
    bool keeps_whole;
    const char *name;
} mff_link;

/* In the order of their ends. */
typedef MFF_ARRAY(mff_link) mff_links;

/* Makes one link of all lanes with the same ends. It reorders the lanes. */
void mff_link_lanes(mff_roadmap *map, mff_links *links);

/* Splits the links that are longer than the options allow, and adds the vertices between. */
void mff_split_links(mff_roadmap *map, mff_links *links);

#endif
