/* What the graph builders share. */
#ifndef MF_ADJACENCY_H
#define MF_ADJACENCY_H

#include "model/graph.h"

/* Makes a graph that has no arrays yet. mapf_graph_free() takes it at any stage. */
mapf_status mf_graph_begin(const mapf_allocator *allocator, uint32_t vertex_count,
                           mapf_graph **graph, mapf_error *error);

/*
 * Derives the lattice, and hands the graph to the host. Frees it for lack of memory if that fails,
 * or if it is not `complete`.
 */
mapf_status mf_graph_deliver(mapf_graph *built, bool complete, mapf_graph **graph,
                             mapf_error *error);

/* Gives `edges` a zeroed `first` and room for `edge_count` vertices. False without memory. */
bool mf_adjacency_allocate(const mapf_graph *graph, mf_adjacency *edges, size_t edge_count);

void mf_adjacency_release(const mapf_graph *graph, mf_adjacency *edges);

/* Sets the successors from edges in any order, less loops and repeats. False without memory. */
bool mf_graph_set_successors(mapf_graph *graph, const mapf_edge *edges, size_t edge_count);

/* Derives the edge count, the predecessors and `two_way`. False without memory. */
bool mf_graph_set_predecessors(mapf_graph *graph);

/* Derives the lattice, if there is one, from the edges and positions. False without memory. */
bool mf_graph_set_lattice(mapf_graph *graph);

/* Derives the lattice's steepest rise. False without memory. */
bool mf_graph_set_steepest_rise(mapf_graph *graph);

#endif
