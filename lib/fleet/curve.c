#include "fleet/curve.h"

#include "base/compiler.h"
#include "base/sort.h"

enum { SIDE = 1 << 15 };

static uint32_t hilbert_index(uint32_t x, uint32_t y)
{
    uint32_t index = 0;
    for (uint32_t half = SIDE / 2; half > 0; half /= 2) {
        uint32_t right = (x & half) != 0;
        uint32_t up = (y & half) != 0;
        index += half * half * ((3 * right) ^ up);
        if (!up) {
            uint32_t flip = right ? SIDE - 1 : 0;
            uint32_t old_x = x;
            x = y ^ flip;
            y = old_x ^ flip;
        }
    }
    return index;
}

/* Coordinates are halved, so that their differences are finite. */
static mapf_point halved_position(const mapf_graph *graph, mapf_vertex vertex)
{
    mapf_point point = mapf_graph_position(graph, vertex);
    return (mapf_point){point.x / 2, point.y / 2};
}

static void sort_along_curve(mf_scope *scope, const mapf_graph *graph, mapf_vertex *order)
{
    mapf_point low = halved_position(graph, 0);
    mapf_point high = low;
    for (mapf_vertex v = 0; v < graph->vertex_count; v++) {
        mapf_point point = halved_position(graph, v);
        low = (mapf_point){MF_MIN(low.x, point.x), MF_MIN(low.y, point.y)};
        high = (mapf_point){MF_MAX(high.x, point.x), MF_MAX(high.y, point.y)};
    }
    double extent = MF_MAX(MF_MAX(high.x - low.x, high.y - low.y), 1e-300);
    uint32_t *keys = MF_NEW_UNSET(scope, uint32_t, graph->vertex_count);
    for (mapf_vertex v = 0; v < graph->vertex_count; v++) {
        mapf_point point = halved_position(graph, v);
        order[v] = v;
        keys[v] = hilbert_index((uint32_t)((point.x - low.x) / extent * (SIDE - 1)),
                                (uint32_t)((point.y - low.y) / extent * (SIDE - 1)));
    }
    mf_sort_by_key(scope, order, graph->vertex_count, keys);
    mf_scope_free(scope, keys);
}

static void list_breadth_first(mf_scope *scope, const mapf_graph *graph, mapf_vertex *order)
{
    bool *listed = MF_NEW(scope, bool, graph->vertex_count);
    uint32_t count = 0;
    mapf_vertex root = 0;
    for (uint32_t next = 0; next < graph->vertex_count; next++) {
        if (next == count) {
            while (listed[root]) {
                root++;
            }
            listed[root] = true;
            order[count++] = root;
        }
        const mapf_vertex *neighbours = mf_adjacency_begin(&graph->successors, order[next]);
        for (uint32_t i = 0; i < mf_adjacency_degree(&graph->successors, order[next]); i++) {
            if (!listed[neighbours[i]]) {
                listed[neighbours[i]] = true;
                order[count++] = neighbours[i];
            }
        }
    }
    mf_scope_free(scope, listed);
}

mapf_vertex *mf_curve_order(mf_scope *scope, const mapf_graph *graph)
{
    mapf_vertex *order = MF_NEW_UNSET(scope, mapf_vertex, graph->vertex_count);
    if (graph->vertex_count > 0 && mf_graph_has_positions(graph)) {
        sort_along_curve(scope, graph, order);
    } else {
        list_breadth_first(scope, graph, order);
    }
    return order;
}
