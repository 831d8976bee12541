#include "distance/search.h"

/* In a virtual machine, asking the processor takes as long as filling about this many cells. */
enum { CELLS_WORTH_ASKING = 1 << 16 };

static mf_tile_shape shape_for(const mapf_graph *graph, size_t table_count)
{
    bool wide = (uint64_t)table_count * graph->vertex_count >= CELLS_WORTH_ASKING;
    return wide ? mf_tile_shape_widest() : MF_TILES_PORTABLE;
}

void mf_table_layout_init(mf_table_layout *layout, const mapf_graph *graph, size_t table_count,
                          mf_pace *pace)
{
    *layout = (mf_table_layout){0};
    if (mf_tiles_suit(graph)) {
        mf_tiling_init(&layout->tiling, graph, shape_for(graph, table_count), pace);
    } else {
        mf_quads_init(&layout->quads, graph, pace);
    }
}

void mf_table_layout_init_for(mf_table_layout *layout, const mapf_graph *graph,
                              const mf_kinematics *kind, size_t table_count, mf_pace *pace)
{
    *layout = (mf_table_layout){0};
    if (mf_metric_for(graph, kind) == MF_BY_AXIS) {
        mf_tiling_init_by_axis(&layout->tiling, graph, shape_for(graph, table_count), pace);
    } else {
        mf_approaches_init(&layout->approaches, graph, kind, pace);
    }
}

void mf_table_layout_trim(mf_table_layout *layout, mf_scope *scope)
{
    mf_scope_free(scope, layout->approaches.items);
    layout->approaches.items = NULL;
    mf_scope_free(scope, layout->quads.by_vertex);
    mf_scope_free(scope, layout->tiling.tiles);
    layout->quads.by_vertex = NULL;
    layout->tiling.tiles = NULL;
}

void mf_table_search_init(mf_table_search *search, const mf_table_layout *layout, mf_pace *pace)
{
    *search = (mf_table_search){0};
    if (layout->tiling.graph) {
        mf_tile_search_init(&search->tiles, &layout->tiling, pace);
    } else if (layout->approaches.graph) {
        mf_dijkstra_init(&search->dijkstra, pace->scope, &layout->approaches);
    } else {
        mf_queue_search_init(&search->queue, pace->scope, &layout->quads);
    }
}

uint32_t mf_table_search_fill(mf_table_search *search, mapf_vertex goal, mapf_vertex start,
                              mf_table **table, mf_pace *pace)
{
    if (search->dijkstra.approaches) {
        mf_dijkstra_fill(&search->dijkstra, goal, table, pace);
        return 0;
    }
    if (search->tiles.tiling && search->tiles.tiling->by_axis) {
        mf_tile_search_fill_by_axis(&search->tiles, goal, table, pace);
        return 0;
    }
    return search->tiles.tiling ? mf_tile_search_fill(&search->tiles, goal, start, table, pace)
                                : mf_queue_search_fill(&search->queue, goal, start, table, pace);
}
