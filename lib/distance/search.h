/* Filling distance tables, by the fastest search that suits the graph. */
#ifndef MF_DISTANCE_SEARCH_H
#define MF_DISTANCE_SEARCH_H

#include "distance/dijkstra.h"
#include "distance/queue.h"
#include "distance/tiles.h"

/* The graph as its search reads it: all but one part are zeroed. Threads share it. */
typedef struct mf_table_layout {
    mf_tiling tiling;
    mf_quads quads;
    mf_approaches approaches;
} mf_table_layout;

/* `table_count` is about how many tables will be filled. */
void mf_table_layout_init(mf_table_layout *layout, const mapf_graph *graph, size_t table_count,
                          mf_pace *pace);

/* The same for a robot whose tables are not MF_BY_MOVES. */
void mf_table_layout_init_for(mf_table_layout *layout, const mapf_graph *graph,
                              const mf_kinematics *kind, size_t table_count, mf_pace *pace);

/* Frees early the large part that is not needed to read tables. */
void mf_table_layout_trim(mf_table_layout *layout, mf_scope *scope);

/* One thread's working memory. After a stop it is of no further use. */
typedef struct mf_table_search {
    mf_tile_search tiles;
    mf_queue_search queue;
    mf_dijkstra dijkstra;
} mf_table_search;

void mf_table_search_init(mf_table_search *search, const mf_table_layout *layout, mf_pace *pace);

/*
 * Makes the table of `goal`, and returns the whole distance from `start`, or MF_UNREACHABLE; but
 * 0 unless it is MF_BY_MOVES. The table is in `*table` from its birth, so a stop cannot leak it.
 */
uint32_t mf_table_search_fill(mf_table_search *search, mapf_vertex goal, mapf_vertex start,
                              mf_table **table, mf_pace *pace);

#endif
