/* Tables of steps for any robot on any graph, by Dijkstra's search over edges. */
#ifndef MF_DISTANCE_DIJKSTRA_H
#define MF_DISTANCE_DIJKSTRA_H

#include "base/buckets.h"
#include "distance/steps.h"

/* An edge as the search reads it, from its end. */
typedef struct mf_approach {
    mapf_vertex from;
    uint32_t edge;
    mf_drive drive;
} mf_approach;

/* Threads share it. */
typedef struct mf_approaches {
    const mapf_graph *graph;
    const mf_kinematics *kind;
    mf_approach *items; /* in the order of the graph's predecessors */
} mf_approaches;

void mf_approaches_init(mf_approaches *approaches, const mapf_graph *graph,
                        const mf_kinematics *kind, mf_pace *pace);

static inline bool mf_is_by_edge(const mf_approaches *approaches)
{
    return approaches->kind->turn_steps > 0;
}

/* The entries of a table. */
static inline uint32_t mf_state_count(const mf_approaches *approaches)
{
    const mapf_graph *graph = approaches->graph;
    return mf_is_by_edge(approaches) ? graph->edge_count : graph->vertex_count;
}

/* Makes a table with unset words, as narrow as its greatest finite entry allows. */
mf_table *mf_step_table_create(mf_scope *scope, const mf_approaches *approaches, mapf_vertex goal,
                               uint32_t farthest);

/* One thread's working memory. */
typedef struct mf_dijkstra {
    const mf_approaches *approaches;
    uint32_t *after;  /* by approach: the steps that are left at its end */
    uint32_t *least;  /* by vertex: the steps that are left, facing the best way */
    mf_buckets *open; /* of approaches, by the steps that are left at their start */
} mf_dijkstra;

void mf_dijkstra_init(mf_dijkstra *search, mf_scope *scope, const mf_approaches *approaches);

/* The table is in `*table` from its birth, so that a stop cannot leak it. */
void mf_dijkstra_fill(mf_dijkstra *search, mapf_vertex goal, mf_table **table, mf_pace *pace);

#endif
