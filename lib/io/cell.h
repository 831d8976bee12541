/* Cells as files give them, which may lie anywhere. */
#ifndef MF_IO_CELL_H
#define MF_IO_CELL_H

#include <mapf/graph.h>

typedef struct mf_xy {
    int64_t x;
    int64_t y;
} mf_xy;

/* Returns MAPF_NO_VERTEX for an obstacle or a cell off the map. */
static inline mapf_vertex mf_xy_vertex(const mapf_graph *graph, mf_xy cell)
{
    if ((uint64_t)cell.x > MAPF_MAX_GRID_SIDE || (uint64_t)cell.y > MAPF_MAX_GRID_SIDE) {
        return MAPF_NO_VERTEX;
    }
    return mapf_graph_vertex_at(graph, (uint32_t)cell.x, (uint32_t)cell.y);
}

static inline mf_xy mf_xy_swapped(mf_xy cell)
{
    return (mf_xy){cell.y, cell.x};
}

/* Says why a cell has no vertex. */
static inline const char *mf_xy_fault(const mapf_graph *graph, mf_xy cell)
{
    return (uint64_t)cell.x < mapf_graph_width(graph) && (uint64_t)cell.y < mapf_graph_height(graph)
               ? "an obstacle"
               : "off the map";
}

#endif
