/* The cells that let a word-parallel search fill the distance tables. */
#ifndef MF_LATTICE_H
#define MF_LATTICE_H

#include "model/graph.h"

/* Derives the lattice, if there is one, from the edges and positions. False without memory. */
bool mf_graph_set_lattice(mapf_graph *graph);

#endif
