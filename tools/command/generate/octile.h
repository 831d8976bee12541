/*
 * The length that a MovingAI scenario records: the shortest route with eight neighbours, where a
 * diagonal costs the root of 2 and cuts no corner.
 */
#ifndef MAPF_COMMAND_OCTILE_H
#define MAPF_COMMAND_OCTILE_H

#include <mapf/graph.h>

typedef struct octile_search octile_search;

/* Returns NULL if memory ran out. */
octile_search *octile_create(const mapf_graph *grid);

void octile_free(octile_search *search);

/* The goal must be within reach. */
double octile_length(octile_search *search, mapf_vertex start, mapf_vertex goal);

#endif
