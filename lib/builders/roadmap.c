/* Graphs made from a list of edges. */
#include "base/error.h"
#include "base/memory.h"
#include "builders/deliver.h"
#include "model/adjacency.h"

#include <math.h>

static mapf_status check_roadmap(size_t vertex_count, const mapf_point *points,
                                 const mapf_edge *edges, size_t edge_count, mapf_error *error)
{
    if (vertex_count > MAPF_MAX_VERTICES || edge_count > MAPF_MAX_EDGES) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "a graph has at most %u vertices and %u edges",
                       MAPF_MAX_VERTICES, MAPF_MAX_EDGES);
    }
    if (!edges && edge_count > 0) {
        return mf_fail_null(error, "edges");
    }
    for (size_t i = 0; i < edge_count; i++) {
        if (edges[i].from >= vertex_count || edges[i].to >= vertex_count) {
            return mf_fail(error, MAPF_ERROR_ARGUMENT,
                           "edge %zu leaves the graph, which has %zu vertices", i, vertex_count);
        }
    }
    for (size_t i = 0; points && i < vertex_count; i++) {
        if (!isfinite(points[i].x) || !isfinite(points[i].y)) {
            return mf_fail(error, MAPF_ERROR_ARGUMENT, "the position of vertex %zu is not finite",
                           i);
        }
    }
    return MAPF_OK;
}

mapf_status mapf_graph_create(size_t vertex_count, const mapf_point *points, const mapf_edge *edges,
                              size_t edge_count, const mapf_allocator *allocator,
                              mapf_graph **graph, mapf_error *error)
{
    if (!graph) {
        return mf_fail_null(error, "graph");
    }
    *graph = NULL;
    mapf_graph *built = NULL;
    mapf_status status = check_roadmap(vertex_count, points, edges, edge_count, error);
    if (status == MAPF_OK) {
        status = mf_graph_begin(allocator, (uint32_t)vertex_count, &built, error);
    }
    if (status != MAPF_OK) {
        return status;
    }
    bool complete =
        mf_graph_set_successors(built, edges, edge_count) && mf_graph_set_predecessors(built);
    built->points =
        mf_duplicate(&built->allocator, points, vertex_count, sizeof *points, &complete);
    return mf_graph_deliver(built, complete, graph, error);
}
