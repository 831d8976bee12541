/* A graph's lifetime, and the questions that it answers. */
#include "model/graph.h"

#include "base/error.h"
#include "base/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

mapf_status mf_graph_begin(const mapf_allocator *allocator, uint32_t vertex_count,
                           mapf_graph **graph, mapf_error *error)
{
    mapf_allocator chosen;
    mapf_status status = mf_allocator_init(&chosen, allocator, error);
    if (status != MAPF_OK) {
        return status;
    }
    *graph = mf_allocate_zeroed(&chosen, 1, sizeof **graph);
    if (!*graph) {
        return mf_fail_no_memory(error);
    }
    atomic_init(&(*graph)->references, 1);
    (*graph)->allocator = chosen;
    (*graph)->vertex_count = vertex_count;
    return MAPF_OK;
}

mapf_graph *mf_graph_retain(const mapf_graph *graph)
{
    mapf_graph *shared = (mapf_graph *)graph; /* The count is all that ever changes. */
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void mf_adjacency_release(const mapf_graph *graph, mf_adjacency *edges)
{
    mf_release(&graph->allocator, edges->first);
    mf_release(&graph->allocator, edges->vertices);
    *edges = (mf_adjacency){NULL, NULL};
}

void mapf_graph_free(mapf_graph *graph)
{
    if (!graph || atomic_fetch_sub(&graph->references, 1) > 1) {
        return;
    }
    mapf_allocator allocator = graph->allocator;
    if (!graph->two_way) {
        mf_adjacency_release(graph, &graph->predecessors);
    }
    mf_adjacency_release(graph, &graph->successors);
    if (graph->lattice.cells != graph->cells) {
        mf_release(&allocator, graph->lattice.cells);
    }
    mf_release(&allocator, graph->lattice.steps);
    mf_adjacency_release(graph, &graph->zones);
    mf_adjacency_release(graph, &graph->zones_at);
    mf_release(&allocator, graph->steps);
    mf_release(&allocator, graph->levels);
    mf_release(&allocator, graph->points);
    mf_release(&allocator, graph->cells);
    mf_release(&allocator, graph->vertex_at);
    mf_release(&allocator, graph);
}

uint32_t mf_graph_find_edge(const mapf_graph *graph, mapf_vertex from, mapf_vertex to)
{
    if (from >= graph->vertex_count) {
        return MF_NO_EDGE;
    }
    const mapf_vertex *targets = graph->successors.vertices;
    uint32_t edge = graph->successors.first[from];
    uint32_t candidates = mf_adjacency_degree(&graph->successors, from);
    while (candidates > 1) {
        uint32_t half = candidates / 2;
        edge += targets[edge + half] <= to ? half : 0;
        candidates -= half;
    }
    return candidates == 1 && targets[edge] == to ? edge : MF_NO_EDGE;
}

bool mf_graph_has_edge(const mapf_graph *graph, mapf_vertex from, mapf_vertex to)
{
    return mf_graph_find_edge(graph, from, to) != MF_NO_EDGE;
}

mf_vertex_name mf_graph_name_vertex(const mapf_graph *graph, mapf_vertex vertex)
{
    mf_vertex_name name;
    if (graph->cells && vertex < graph->vertex_count) {
        mf_cell cell = graph->cells[vertex];
        (void)snprintf(name.text, sizeof name.text, "x=%d y=%d", cell.x, cell.y);
    } else {
        (void)snprintf(name.text, sizeof name.text, "vertex %" PRIu32, vertex);
    }
    return name;
}

mapf_status mf_graph_check_vertex(const mapf_graph *graph, mapf_vertex vertex, mapf_error *error)
{
    if (vertex < graph->vertex_count) {
        return MAPF_OK;
    }
    return mf_fail(error, MAPF_ERROR_ARGUMENT,
                   "vertex %" PRIu32 " is not in the graph, which has %" PRIu32 " vertices", vertex,
                   graph->vertex_count);
}

mapf_status mf_graph_check_edge(const mapf_graph *graph, mapf_vertex from, mapf_vertex to,
                                mapf_error *error)
{
    if (mf_graph_has_edge(graph, from, to)) {
        return MAPF_OK;
    }
    mf_vertex_name source = mf_graph_name_vertex(graph, from);
    mf_vertex_name target = mf_graph_name_vertex(graph, to);
    return mf_fail(error, MAPF_ERROR_ARGUMENT, "there is no edge from %s to %s", source.text,
                   target.text);
}

size_t mapf_graph_vertex_count(const mapf_graph *graph)
{
    return graph ? graph->vertex_count : 0;
}

mapf_point mapf_graph_position(const mapf_graph *graph, mapf_vertex vertex)
{
    bool exists = graph && vertex < graph->vertex_count;
    if (exists && graph->cells) {
        return (mapf_point){graph->cells[vertex].x, graph->cells[vertex].y};
    }
    return exists && graph->points ? graph->points[vertex] : (mapf_point){NAN, NAN};
}

const mapf_vertex *mapf_graph_successors(const mapf_graph *graph, mapf_vertex vertex, size_t *count)
{
    bool exists = graph && vertex < graph->vertex_count;
    if (count) {
        *count = exists ? mf_adjacency_degree(&graph->successors, vertex) : 0;
    }
    return exists ? mf_adjacency_begin(&graph->successors, vertex) : NULL;
}

uint32_t mapf_graph_steps(const mapf_graph *graph, mapf_vertex from, mapf_vertex to)
{
    uint32_t edge = graph ? mf_graph_find_edge(graph, from, to) : MF_NO_EDGE;
    return edge == MF_NO_EDGE ? 0 : mf_graph_steps(graph, edge);
}

int32_t mapf_graph_level(const mapf_graph *graph, mapf_vertex vertex)
{
    return graph && graph->levels && vertex < graph->vertex_count ? graph->levels[vertex] : 0;
}

mapf_zone mapf_graph_zone(const mapf_graph *graph, size_t index)
{
    if (!graph || index >= graph->zone_count) {
        return (mapf_zone){0};
    }
    return (mapf_zone){mf_adjacency_begin(&graph->zones, (uint32_t)index),
                       mf_adjacency_degree(&graph->zones, (uint32_t)index)};
}
