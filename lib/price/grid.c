#include "price/grid.h"

#include "distance/wave.h"

/* A wall's distance. It leaves room in 15 bits for the sums that a flood makes of it. */
enum { WALL = 30000, MOST_VERTICES = 1 << 14 };

enum { VERTICES_PER_WORK = 12, SEGMENTS_PER_WORK = 64 };

static uint64_t table_bytes(const mf_problem *problem)
{
    const mf_lattice *lattice = &problem->graph->lattice;
    uint64_t strips = (lattice->width + MF_SEGMENT_CELLS - 1) / MF_SEGMENT_CELLS;
    return strips * lattice->height * sizeof(mf_segment) * problem->agent_count;
}

bool mf_grid_suits(const mf_problem *problem, const mf_bans *closures, uint64_t room)
{
    const mapf_graph *graph = problem->graph;
    return !problem->motion && closures->closure_count <= 1 && graph->lattice.whole &&
           graph->vertex_count <= MOST_VERTICES &&
           table_bytes(problem) <= MF_MIN((uint64_t)problem->least_cost * MF_BYTES_PER_STEP, room);
}

static void make_bands(mf_grid_sweep *grid, mf_scope *scope, uint32_t vertex_count)
{
    const mf_segments *segments = grid->segments;
    grid->strip_bands = (segments->height + MF_BAND_SEGMENTS - 1) / MF_BAND_SEGMENTS;
    grid->band_count = segments->strips * grid->strip_bands;
    grid->bands = MF_NEW(scope, mf_band, grid->band_count + 2 * grid->strip_bands);
    grid->bands += grid->strip_bands;
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        mf_cell cell = grid->cells[vertex];
        mf_cell corner = {(uint16_t)(cell.x - cell.x % MF_SEGMENT_CELLS),
                          (uint16_t)(cell.y - cell.y % MF_BAND_SEGMENTS)};
        mf_band *band = &grid->bands[mf_band_of(grid, cell)];
        band->open |= mf_band_bit(cell);
        band->first_segment = mf_segment_of(segments, corner);
        band->first_spot = mf_grid_spot(grid, corner);
    }
    mf_spend(scope, vertex_count / VERTICES_PER_WORK);
}

static size_t plane_spots(const mf_grid_sweep *grid)
{
    return ((size_t)grid->segments->height + 2) * grid->pitch;
}

mf_grid_sweep *mf_grid_create(mf_sweep *sweep)
{
    const mf_problem *problem = sweep->problem;
    const mf_segments *segments = sweep->tariff->segments;
    mf_grid_sweep *grid = MF_NEW(sweep->scope, mf_grid_sweep, 1);
    *grid = (mf_grid_sweep){segments, problem->graph->lattice.cells,
                            .has_avx2 = mf_tile_shape_widest() != MF_TILES_PORTABLE,
                            .pitch = (segments->strips + 1) * MF_SEGMENT_CELLS};
    grid->planes[0] = MF_NEW(sweep->scope, int16_t, plane_spots(grid));
    grid->planes[1] = MF_NEW(sweep->scope, int16_t, plane_spots(grid));
    make_bands(grid, sweep->scope, problem->graph->vertex_count);
    return grid;
}

static int16_t *distance_at(const mf_grid_sweep *grid, mf_segment *table, mapf_vertex vertex)
{
    mf_cell cell = grid->cells[vertex];
    return &table[mf_segment_of(grid->segments, cell)].cells[cell.x % MF_SEGMENT_CELLS];
}

/* A solve's own tables have a bit for each cell, which a vector cannot turn into distances. */
static void fill_distances(mf_sweep *sweep, mf_segment *table, mapf_vertex goal)
{
    const mf_grid_sweep *grid = sweep->grid;
    const mf_adjacency *edges = &sweep->problem->graph->successors;
    for (uint32_t segment = 0; segment < grid->segments->count; segment++) {
        for (int i = 0; i < MF_SEGMENT_CELLS; i++) {
            table[segment].cells[i] = WALL;
        }
    }
    mapf_vertex *queue = sweep->offered.items;
    size_t count = 0;
    queue[count++] = goal;
    *distance_at(grid, table, goal) = 0;
    for (size_t i = 0; i < count; i++) {
        int16_t further = (int16_t)(*distance_at(grid, table, queue[i]) + 1);
        for (uint32_t edge = edges->first[queue[i]]; edge < edges->first[queue[i] + 1]; edge++) {
            int16_t *distance = distance_at(grid, table, edges->vertices[edge]);
            queue[count] = edges->vertices[edge];
            count += *distance == WALL;
            *distance = MF_MIN(*distance, further);
        }
    }
    mf_spend(sweep->scope, count / VERTICES_PER_WORK + grid->segments->count / SEGMENTS_PER_WORK);
}

const mf_segment *mf_grid_distances(mf_sweep *sweep, uint32_t agent)
{
    mf_grid_sweep *grid = sweep->grid;
    mf_segment **table = &grid->segments->distances[agent];
    if (!*table) {
        *table = MF_NEW_UNSET(sweep->scope, mf_segment, grid->segments->count);
        grid->table_count++;
        fill_distances(sweep, *table, sweep->problem->agents[agent].goal);
    }
    /* It was last read a round ago. Two segments make a cache line. */
    for (uint32_t segment = 0; segment < grid->segments->count; segment += 2) {
        MF_PREFETCH(*table + segment);
    }
    return *table;
}

uint64_t mf_grid_bytes(const mf_grid_sweep *grid)
{
    return (uint64_t)grid->table_count * grid->segments->count * sizeof(mf_segment) +
           plane_spots(grid) * 2 * sizeof(int16_t) + MF_ARRAY_BYTES(grid->kept_bands) +
           MF_ARRAY_BYTES(grid->kept) + MF_ARRAY_BYTES(grid->goals) +
           MF_ARRAY_BYTES(grid->goal_credits);
}
