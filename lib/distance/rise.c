/*
 * The most that one move can add to the distance to any goal. For the edge from u to v that is the
 * length of the shortest way back from v to u, and it happens when u is the goal.
 */
#include "distance/rise.h"

#include "base/compiler.h"
#include "base/memory.h"

#include <string.h>

/* Making a graph takes linear time, so the searches share an allowance. */
enum { VISITS_PER_VERTEX = 32 };

typedef struct survey {
    const mapf_graph *graph;
    uint8_t *on_cycle;      /* by edge: it has a way back no longer than one already measured */
    mapf_vertex *came_from; /* by vertex; MAPF_NO_VERTEX unless it is in the queue */
    mapf_vertex *queue;
    int64_t visits_left;
} survey;

/* Searches breadth first until it sees `target`. Returns how many vertices it queued. */
static size_t explore(const survey *s, mapf_vertex source, mapf_vertex target)
{
    const mf_adjacency edges = s->graph->successors;
    size_t tail = 0;
    s->queue[tail++] = source;
    s->came_from[source] = source;
    for (size_t head = 0; head < tail && s->came_from[target] == MAPF_NO_VERTEX; head++) {
        mapf_vertex vertex = s->queue[head];
        for (uint32_t edge = edges.first[vertex]; edge < edges.first[vertex + 1]; edge++) {
            mapf_vertex next = edges.vertices[edge];
            if (s->came_from[next] == MAPF_NO_VERTEX) {
                s->came_from[next] = vertex;
                s->queue[tail++] = next;
            }
        }
    }
    return tail;
}

/* The way back closes a cycle, round which each of its edges has a way back just as long. */
static uint32_t measure_way_back(survey *s, mapf_edge edge)
{
    size_t queued = explore(s, edge.to, edge.from);
    s->visits_left -= (int64_t)queued;
    if (s->came_from[edge.from] == MAPF_NO_VERTEX || s->visits_left < 0) {
        return MF_UNKNOWN_RISE;
    }
    uint32_t length = 0;
    for (mapf_vertex vertex = edge.from; vertex != edge.to; vertex = s->came_from[vertex]) {
        s->on_cycle[mf_graph_find_edge(s->graph, s->came_from[vertex], vertex)] = 1;
        length++;
    }
    for (size_t i = 0; i < queued; i++) {
        s->came_from[s->queue[i]] = MAPF_NO_VERTEX;
    }
    return length;
}

static uint32_t longest_way_back(survey *s)
{
    const mf_adjacency *edges = &s->graph->successors;
    uint32_t longest = 1;
    for (mapf_vertex from = 0; from < s->graph->vertex_count; from++) {
        for (uint32_t i = edges->first[from]; i < edges->first[from + 1]; i++) {
            mapf_vertex to = edges->vertices[i];
            if (s->on_cycle[i] || mf_graph_has_edge(s->graph, to, from)) {
                continue;
            }
            uint32_t length = measure_way_back(s, (mapf_edge){from, to});
            if (length == MF_UNKNOWN_RISE) {
                return length;
            }
            longest = MF_MAX(longest, length);
        }
    }
    return longest;
}

bool mf_graph_set_steepest_rise(mapf_graph *graph)
{
    if (graph->two_way) {
        graph->lattice.steepest_rise = 1;
        return true;
    }
    const mapf_allocator *allocator = &graph->allocator;
    size_t vertex_count = graph->vertex_count;
    survey s = {.graph = graph, .visits_left = (int64_t)vertex_count * VISITS_PER_VERTEX};
    s.on_cycle = mf_allocate_zeroed(allocator, graph->edge_count, sizeof *s.on_cycle);
    s.came_from = mf_allocate(allocator, vertex_count, sizeof *s.came_from);
    s.queue = mf_allocate(allocator, vertex_count, sizeof *s.queue);
    bool complete = s.on_cycle && s.came_from && s.queue;
    if (complete) {
        memset(s.came_from, 0xFF, vertex_count * sizeof *s.came_from);
        graph->lattice.steepest_rise = longest_way_back(&s);
    }
    mf_release(allocator, s.on_cycle);
    mf_release(allocator, s.came_from);
    mf_release(allocator, s.queue);
    return complete;
}
