#include "fleet/hubs.h"

#include "base/memory.h"

static void spread(const mapf_graph *graph, mf_hub *hubs, mapf_vertex *queue, uint32_t count)
{
    for (uint32_t next = 0; next < count; next++) {
        mf_hub hub = hubs[queue[next]];
        const mapf_vertex *neighbours = mf_adjacency_begin(&graph->successors, queue[next]);
        for (uint32_t i = 0; i < mf_adjacency_degree(&graph->successors, queue[next]); i++) {
            if (hubs[neighbours[i]].hops == UINT32_MAX) {
                hubs[neighbours[i]] = (mf_hub){hub.vertex, hub.hops + 1};
                queue[count++] = neighbours[i];
            }
        }
    }
}

mf_hub *mf_choose_hubs(const mapf_allocator *allocator, const mf_floor *floor, uint32_t spacing)
{
    uint32_t vertex_count = floor->graph->vertex_count;
    mapf_vertex *queue = mf_allocate(allocator, vertex_count, sizeof *queue);
    mf_hub *hubs = queue ? mf_allocate(allocator, vertex_count, sizeof *hubs) : NULL;
    if (hubs) {
        uint32_t count = 0;
        for (uint32_t spot = 0; spot < vertex_count; spot++) {
            mapf_vertex vertex = floor->vertices[spot];
            bool is_hub = spot % spacing == spacing / 2;
            hubs[vertex] = (mf_hub){vertex, is_hub ? 0 : UINT32_MAX};
            queue[count] = vertex;
            count += is_hub;
        }
        spread(floor->graph, hubs, queue, count);
    }
    mf_release(allocator, queue);
    return hubs;
}
