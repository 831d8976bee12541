/* Whether a path keeps to a graph. Whole plans pass through here, several times a solve. */
#ifndef MF_WALK_H
#define MF_WALK_H

#include "model/graph.h"

/* The first step at which the path is on no vertex of the graph, or else `length`. */
size_t mf_walk_first_stray(const mapf_graph *graph, const mapf_vertex *path, size_t length);

/* The first step that is reached along no edge, or else `length`. No step may be a stray. */
size_t mf_walk_first_leap(const mapf_graph *graph, const mapf_vertex *path, size_t length);

#endif
