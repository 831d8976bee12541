/* Graphs that are 4-connected grids. */
#include "base/error.h"
#include "base/memory.h"
#include "builders/deliver.h"
#include "model/adjacency.h"

#include <inttypes.h>

enum { GRID_DEGREE = 4 };

static uint32_t count_free_cells(const uint8_t *blocked, uint32_t area)
{
    uint32_t count = area;
    for (uint32_t i = 0; blocked && i < area; i++) {
        count -= blocked[i] != 0;
    }
    return count;
}

static bool number_cells(mapf_graph *grid, const uint8_t *blocked)
{
    size_t area = (size_t)grid->width * grid->height;
    grid->cells = mf_allocate(&grid->allocator, grid->vertex_count, sizeof *grid->cells);
    grid->vertex_at = mf_allocate(&grid->allocator, area, sizeof *grid->vertex_at);
    if (!grid->cells || !grid->vertex_at) {
        return false;
    }
    mapf_vertex next = 0;
    for (uint32_t y = 0, i = 0; y < grid->height; y++) {
        for (uint32_t x = 0; x < grid->width; x++, i++) {
            if (blocked && blocked[i]) {
                grid->vertex_at[i] = MAPF_NO_VERTEX;
            } else {
                grid->cells[next] = (mf_cell){(uint16_t)x, (uint16_t)y};
                grid->vertex_at[i] = next++;
            }
        }
    }
    return true;
}

/* A coordinate of -1 wraps round, and so is off the grid too. */
static mapf_vertex vertex_at(const mapf_graph *grid, uint32_t x, uint32_t y)
{
    bool inside = x < grid->width && y < grid->height;
    return inside ? grid->vertex_at[y * grid->width + x] : MAPF_NO_VERTEX;
}

static uint32_t link_cell(mapf_graph *grid, uint32_t edge_count, uint32_t x, uint32_t y)
{
    mapf_vertex neighbour = vertex_at(grid, x, y);
    grid->successors.vertices[edge_count] = neighbour;
    return edge_count + (neighbour != MAPF_NO_VERTEX);
}

static bool link_cells(mapf_graph *grid)
{
    if (!mf_adjacency_allocate(grid, &grid->successors, (size_t)grid->vertex_count * GRID_DEGREE)) {
        return false;
    }
    uint32_t edge_count = 0;
    for (mapf_vertex vertex = 0; vertex < grid->vertex_count; vertex++) {
        uint32_t x = grid->cells[vertex].x;
        uint32_t y = grid->cells[vertex].y;
        edge_count = link_cell(grid, edge_count, x, y - 1);
        edge_count = link_cell(grid, edge_count, x - 1, y);
        edge_count = link_cell(grid, edge_count, x + 1, y);
        edge_count = link_cell(grid, edge_count, x, y + 1);
        grid->successors.first[vertex + 1] = edge_count;
    }
    grid->edge_count = edge_count;
    grid->predecessors = grid->successors;
    grid->two_way = true;
    return true;
}

static mapf_status check_size(uint32_t width, uint32_t height, mapf_error *error)
{
    if (width == 0 || height == 0) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "a grid needs a width and a height above 0");
    }
    if (width > MAPF_MAX_GRID_SIDE || height > MAPF_MAX_GRID_SIDE ||
        width * height > MAPF_MAX_VERTICES) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE,
                       "a grid of %" PRIu32 " by %" PRIu32 " is beyond %u a side or %u cells",
                       width, height, MAPF_MAX_GRID_SIDE, MAPF_MAX_VERTICES);
    }
    return MAPF_OK;
}

mapf_status mapf_graph_create_grid(uint32_t width, uint32_t height, const uint8_t *blocked,
                                   const mapf_allocator *allocator, mapf_graph **graph,
                                   mapf_error *error)
{
    if (!graph) {
        return mf_fail_null(error, "graph");
    }
    *graph = NULL;
    mapf_graph *grid = NULL;
    mapf_status status = check_size(width, height, error);
    if (status == MAPF_OK) {
        status = mf_graph_begin(allocator, count_free_cells(blocked, width * height), &grid, error);
    }
    if (status != MAPF_OK) {
        return status;
    }
    grid->width = width;
    grid->height = height;
    grid->whole_grid = true;
    return mf_graph_deliver(grid, number_cells(grid, blocked) && link_cells(grid), graph, error);
}

uint32_t mapf_graph_width(const mapf_graph *graph)
{
    return graph ? graph->width : 0;
}

uint32_t mapf_graph_height(const mapf_graph *graph)
{
    return graph ? graph->height : 0;
}

mapf_vertex mapf_graph_vertex_at(const mapf_graph *graph, uint32_t x, uint32_t y)
{
    return graph ? vertex_at(graph, x, y) : MAPF_NO_VERTEX;
}
