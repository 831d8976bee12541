/* Filling in a new graph's edges and zones. */
#ifndef MF_ADJACENCY_H
#define MF_ADJACENCY_H

#include "model/graph.h"

/* Gives `edges` a zeroed `first` and room for `edge_count` vertices. False without memory. */
bool mf_adjacency_allocate(const mapf_graph *graph, mf_adjacency *edges, size_t edge_count);

/* Sets the successors from edges in any order, less loops and repeats. False without memory. */
bool mf_graph_set_successors(mapf_graph *graph, const mapf_edge *edges, size_t edge_count);

/* Derives the edge count, the predecessors and `two_way`. False without memory. */
bool mf_graph_set_predecessors(mapf_graph *graph);

/* Replaces the zones. False without memory. */
bool mf_graph_set_zones(mapf_graph *graph, const mapf_zone *zones, uint32_t zone_count);

#endif
