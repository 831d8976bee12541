#include "model/distance_queue.h"

void mf_queue_search_init(mf_queue_search *search, mf_scope *scope, const mapf_graph *graph)
{
    search->graph = graph;
    search->distance = MF_NEW_UNSET(scope, uint32_t, graph->vertex_count);
    search->queue = MF_NEW_UNSET(scope, mapf_vertex, graph->vertex_count);
}

void mf_queue_search_fill(mf_queue_search *search, mapf_vertex goal, mf_table **table,
                          mf_pace *pace)
{
    const mapf_graph *graph = search->graph;
    *table = mf_table_create(pace->scope, graph, goal, graph->vertex_count);
    (*table)->code_bits = 32;
    uint32_t *distance = (*table)->words;
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        distance[vertex] = UINT32_MAX;
        mf_pace_add(pace, 1);
    }
    distance[goal] = 0;
    search->queue[0] = goal;
    for (size_t head = 0, tail = 1; head < tail; head++) {
        mapf_vertex vertex = search->queue[head];
        const mapf_vertex *before = mf_adjacency_begin(&graph->predecessors, vertex);
        uint32_t degree = mf_adjacency_degree(&graph->predecessors, vertex);
        for (uint32_t i = 0; i < degree; i++) {
            if (distance[before[i]] == UINT32_MAX) {
                distance[before[i]] = distance[vertex] + 1;
                search->queue[tail++] = before[i];
            }
        }
        mf_pace_add(pace, degree);
    }
}
