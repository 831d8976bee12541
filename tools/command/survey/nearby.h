/* Finding the stretches of floor near another, without comparing every two. */
#ifndef MAPF_COMMAND_NEARBY_H
#define MAPF_COMMAND_NEARBY_H

#include <mapf/graph.h>

#include <stdbool.h>

/* A stretch is an edge within one level, or a vertex as an edge whose ends are the same. */
typedef struct nearby_index nearby_index;

/* The graph must have positions. Returns NULL if memory ran out. */
nearby_index *nearby_index_vertices(const mapf_graph *graph);

/* A two-way link is there once, from its lower vertex. */
nearby_index *nearby_index_edges(const mapf_graph *graph);

void nearby_free(nearby_index *index);

/* The stretches in the index, of which there are `count`. */
const mapf_edge *nearby_stretches(const nearby_index *index, size_t *count);

typedef void nearby_fn(void *user, mapf_edge stretch, mapf_edge found);

/*
 * Calls `visit` for each stretch on the same level that comes closer than `distance` or touches.
 * Returns how many boxes it looked at.
 */
size_t nearby_search(const nearby_index *index, mapf_edge stretch, double distance,
                     nearby_fn *visit, void *user);

#endif
