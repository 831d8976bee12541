/* Distance tables on any graph, by breadth-first search with a queue. */
#ifndef MF_DISTANCE_QUEUE_H
#define MF_DISTANCE_QUEUE_H

#include "distance/table.h"

enum { MF_QUAD = 4 };

/* A vertex's first predecessors, padded with itself: a loop of fixed length never mispredicts. */
typedef struct mf_quad {
    mapf_vertex vertices[MF_QUAD];
} mf_quad;

/* The graph as the search reads it. Threads share it. */
typedef struct mf_quads {
    const mapf_graph *graph;
    mf_quad *by_vertex;
    uint32_t most_predecessors;
} mf_quads;

void mf_quads_init(mf_quads *quads, const mapf_graph *graph, mf_pace *pace);

/* One thread's working memory. */
typedef struct mf_queue_search {
    const mf_quads *quads;
    uint32_t *distance;
    uint8_t *unseen;
    mapf_vertex *queue; /* after a search, the vertices in the goal's reach, nearest first */
    size_t reached;
} mf_queue_search;

void mf_queue_search_init(mf_queue_search *search, mf_scope *scope, const mf_quads *quads);

/* Only puts the vertices in order. */
void mf_queue_search_explore(mf_queue_search *search, mapf_vertex goal, mf_pace *pace);

/* As mf_table_search_fill(). */
uint32_t mf_queue_search_fill(mf_queue_search *search, mapf_vertex goal, mapf_vertex start,
                              mf_table **table, mf_pace *pace);

#endif
