#include "distance/search.h"

/* In a virtual machine, asking the processor takes as long as filling about this many cells. */
enum { CELLS_WORTH_ASKING = 1 << 16 };

void mf_table_layout_init(mf_table_layout *layout, const mapf_graph *graph, size_t table_count,
                          mf_pace *pace)
{
    *layout = (mf_table_layout){0};
    if (mf_tiles_suit(graph)) {
        bool wide = (uint64_t)table_count * graph->vertex_count >= CELLS_WORTH_ASKING;
        mf_tiling_init(&layout->tiling, graph, wide ? mf_tile_shape_widest() : MF_TILES_PORTABLE,
                       pace);
    } else {
        mf_quads_init(&layout->quads, graph, pace);
    }
}

void mf_table_layout_trim(mf_table_layout *layout, mf_scope *scope)
{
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
    } else {
        mf_queue_search_init(&search->queue, pace->scope, &layout->quads);
    }
}

uint32_t mf_table_search_fill(mf_table_search *search, mapf_vertex goal, mapf_vertex start,
                              mf_table **table, mf_pace *pace)
{
    return search->tiles.tiling ? mf_tile_search_fill(&search->tiles, goal, start, table, pace)
                                : mf_queue_search_fill(&search->queue, goal, start, table, pace);
}
