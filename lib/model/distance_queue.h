/* Distance tables on any graph, by breadth-first search with a queue. */
#ifndef MF_DISTANCE_QUEUE_H
#define MF_DISTANCE_QUEUE_H

#include "model/distance_table.h"

/* One thread's working memory. */
typedef struct mf_queue_search {
    const mapf_graph *graph;
    uint32_t *distance;
    mapf_vertex *queue;
} mf_queue_search;

void mf_queue_search_init(mf_queue_search *search, mf_scope *scope, const mapf_graph *graph);

/* Makes the table of `goal`. It is in `*table` from its birth, so that a stop cannot leak it. */
void mf_queue_search_fill(mf_queue_search *search, mapf_vertex goal, mf_table **table,
                          mf_pace *pace);

#endif
