/* The last step of making any graph. */
#ifndef MF_DELIVER_H
#define MF_DELIVER_H

#include "model/graph.h"

/*
 * Derives the lattice, and hands the graph to the host. Frees it for lack of memory if that fails,
 * or if it is not `complete`.
 */
mapf_status mf_graph_deliver(mapf_graph *built, bool complete, mapf_graph **graph,
                             mapf_error *error);

#endif
