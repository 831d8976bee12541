/* How many bits a distance table needs for each cell. */
#ifndef MF_RISE_H
#define MF_RISE_H

#include "model/graph.h"

/* Derives the lattice's steepest rise. False without memory. */
bool mf_graph_set_steepest_rise(mapf_graph *graph);

#endif
