/* Graphs made from a list of edges, or from another graph less some of its edges. */
#include "base/error.h"
#include "base/memory.h"
#include "builders/deliver.h"
#include "model/adjacency.h"

#include <math.h>
#include <string.h>

/* Copies an array that may be absent. Clears `complete` if memory is refused. */
static void *duplicate(const mapf_graph *graph, const void *items, size_t count, size_t size,
                       bool *complete)
{
    if (!items) {
        return NULL;
    }
    void *copy = mf_allocate(&graph->allocator, count, size);
    if (!copy) {
        *complete = false;
        return NULL;
    }
    return memcpy(copy, items, count * size);
}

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
    built->points = duplicate(built, points, vertex_count, sizeof *points, &complete);
    return mf_graph_deliver(built, complete, graph, error);
}

static bool copy_edges_except(mapf_graph *copy, const mapf_graph *source, const mapf_edge *removed,
                              size_t removed_count)
{
    const mf_adjacency *old = &source->successors;
    mf_adjacency *edges = &copy->successors;
    if (!mf_adjacency_allocate(copy, edges, source->edge_count)) {
        return false;
    }
    memcpy(edges->vertices, old->vertices, source->edge_count * sizeof *old->vertices);
    for (size_t i = 0; i < removed_count; i++) {
        uint32_t edge = mf_graph_find_edge(source, removed[i].from, removed[i].to);
        edges->vertices[edge] = MAPF_NO_VERTEX;
    }
    uint32_t kept = 0;
    for (mapf_vertex vertex = 0; vertex < source->vertex_count; vertex++) {
        for (uint32_t i = old->first[vertex]; i < old->first[vertex + 1]; i++) {
            if (edges->vertices[i] != MAPF_NO_VERTEX) {
                edges->vertices[kept++] = edges->vertices[i];
            }
        }
        edges->first[vertex + 1] = kept;
    }
    return mf_graph_set_predecessors(copy);
}

static bool copy_positions(mapf_graph *copy, const mapf_graph *source)
{
    bool complete = true;
    size_t vertices = source->vertex_count;
    size_t area = (size_t)source->width * source->height;
    copy->width = source->width;
    copy->height = source->height;
    copy->points = duplicate(copy, source->points, vertices, sizeof *copy->points, &complete);
    copy->cells = duplicate(copy, source->cells, vertices, sizeof *copy->cells, &complete);
    copy->vertex_at = duplicate(copy, source->vertex_at, area, sizeof *copy->vertex_at, &complete);
    return complete;
}

mapf_status mapf_graph_create_without_edges(const mapf_graph *source, const mapf_edge *edges,
                                            size_t edge_count, mapf_graph **graph,
                                            mapf_error *error)
{
    if (!graph) {
        return mf_fail_null(error, "graph");
    }
    *graph = NULL;
    if (!source || (!edges && edge_count > 0)) {
        return mf_fail_null(error, source ? "edges" : "source");
    }
    mapf_status status = MAPF_OK;
    for (size_t i = 0; i < edge_count && status == MAPF_OK; i++) {
        status = mf_graph_check_edge(source, edges[i].from, edges[i].to, error);
    }
    mapf_graph *copy = NULL;
    if (status == MAPF_OK) {
        status = mf_graph_begin(&source->allocator, source->vertex_count, &copy, error);
    }
    if (status != MAPF_OK) {
        return status;
    }
    copy->whole_grid = source->whole_grid && edge_count == 0;
    bool complete =
        copy_edges_except(copy, source, edges, edge_count) && copy_positions(copy, source);
    return mf_graph_deliver(copy, complete, graph, error);
}
