/* Edge lists become sorted adjacency arrays by counting sorts, in linear time. */
#include "model/adjacency.h"

#include "base/memory.h"

#include <string.h>

bool mf_adjacency_allocate(const mapf_graph *graph, mf_adjacency *edges, size_t edge_count)
{
    size_t offsets = (size_t)graph->vertex_count + 1;
    edges->first = mf_allocate_zeroed(&graph->allocator, offsets, sizeof *edges->first);
    edges->vertices = mf_allocate(&graph->allocator, edge_count, sizeof *edges->vertices);
    return edges->first && edges->vertices;
}

/* Turns each vertex's degree into the end of its list, which is then filled backwards. */
static void degrees_to_ends(uint32_t *first, uint32_t vertex_count)
{
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        first[vertex + 1] += first[vertex];
    }
}

static void group_by_target(const mapf_edge *edges, size_t edge_count, uint32_t vertex_count,
                            mf_adjacency *sources)
{
    for (size_t i = 0; i < edge_count; i++) {
        sources->first[edges[i].to]++;
    }
    degrees_to_ends(sources->first, vertex_count);
    for (size_t i = 0; i < edge_count; i++) {
        sources->vertices[--sources->first[edges[i].to]] = edges[i].from;
    }
}

/* Turns `count` lists of vertices into a list for each vertex. These come out in rising order. */
static bool transpose(const mapf_graph *graph, const mf_adjacency *edges, uint32_t count,
                      mf_adjacency *reversed)
{
    uint32_t edge_count = edges->first[count];
    if (!mf_adjacency_allocate(graph, reversed, edge_count)) {
        return false;
    }
    for (uint32_t i = 0; i < edge_count; i++) {
        reversed->first[edges->vertices[i]]++;
    }
    degrees_to_ends(reversed->first, graph->vertex_count);
    for (mapf_vertex vertex = count; vertex-- > 0;) {
        for (uint32_t i = edges->first[vertex]; i < edges->first[vertex + 1]; i++) {
            reversed->vertices[--reversed->first[edges->vertices[i]]] = vertex;
        }
    }
    return true;
}

static void drop_loops_and_repeats(mf_adjacency *edges, uint32_t vertex_count)
{
    uint32_t kept = 0;
    uint32_t next = 0;
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        mapf_vertex previous = MAPF_NO_VERTEX;
        for (; next < edges->first[vertex + 1]; next++) {
            mapf_vertex neighbour = edges->vertices[next];
            if (neighbour != vertex && neighbour != previous) {
                edges->vertices[kept++] = neighbour;
            }
            previous = neighbour;
        }
        edges->first[vertex + 1] = kept;
    }
}

bool mf_graph_set_successors(mapf_graph *graph, const mapf_edge *edges, size_t edge_count)
{
    mf_adjacency sources;
    bool complete = mf_adjacency_allocate(graph, &sources, edge_count);
    if (complete) {
        group_by_target(edges, edge_count, graph->vertex_count, &sources);
        complete = transpose(graph, &sources, graph->vertex_count, &graph->successors);
    }
    mf_adjacency_release(graph, &sources);
    if (complete) {
        drop_loops_and_repeats(&graph->successors, graph->vertex_count);
    }
    return complete;
}

bool mf_graph_set_predecessors(mapf_graph *graph)
{
    const mf_adjacency *out = &graph->successors;
    mf_adjacency *in = &graph->predecessors;
    graph->edge_count = out->first[graph->vertex_count];
    if (!transpose(graph, out, graph->vertex_count, in)) {
        return false;
    }
    graph->two_way =
        memcmp(in->first, out->first, graph->vertex_count * sizeof *in->first) == 0 &&
        memcmp(in->vertices, out->vertices, graph->edge_count * sizeof *in->vertices) == 0;
    if (graph->two_way) {
        mf_adjacency_release(graph, in);
        *in = *out;
    }
    return true;
}

/* `latest` is zeroed, and by vertex: the last zone that listed it, plus 1. */
static void list_members(mf_adjacency *members, const mapf_zone *zones, uint32_t count,
                         uint32_t *latest)
{
    uint32_t total = 0;
    for (uint32_t zone = 0; zone < count; zone++) {
        for (size_t i = 0; i < zones[zone].vertex_count; i++) {
            mapf_vertex vertex = zones[zone].vertices[i];
            members->vertices[total] = vertex;
            total += latest[vertex] != zone + 1;
            latest[vertex] = zone + 1;
        }
        members->first[zone + 1] = total;
    }
}

bool mf_graph_set_zones(mapf_graph *graph, const mapf_zone *zones, uint32_t zone_count)
{
    const mapf_allocator *allocator = &graph->allocator;
    mf_adjacency *members = &graph->zones;
    mf_adjacency_release(graph, members);
    mf_adjacency_release(graph, &graph->zones_at);
    graph->zone_count = zone_count;
    if (zone_count == 0) {
        return true;
    }
    size_t total = 0;
    for (uint32_t zone = 0; zone < zone_count; zone++) {
        total += zones[zone].vertex_count;
    }
    members->first = mf_allocate_zeroed(allocator, (size_t)zone_count + 1, sizeof(uint32_t));
    members->vertices = mf_allocate(allocator, total, sizeof(mapf_vertex));
    uint32_t *latest = mf_allocate_zeroed(allocator, graph->vertex_count, sizeof *latest);
    bool complete = members->first && members->vertices && latest;
    if (complete) {
        list_members(members, zones, zone_count, latest);
    }
    mf_release(allocator, latest);
    return complete && transpose(graph, members, zone_count, &graph->zones_at);
}
