/* The part of a problem file that does not move: its graph, zones and stations. */
#ifndef MFF_NATIVE_SITE_H
#define MFF_NATIVE_SITE_H

#include "formats/reader.h"

/* By mapf_station_kind, and then NULL. */
extern const char *const mff_station_kind_names[];

void mff_read_native_site(mff_reader *in);

/* A vertex's name, or on a grid [x, y]. */
mapf_vertex mff_read_native_vertex(mff_reader *in, const tree_node *node);

#endif
