/*
 * Finds the grid in a roadmap. Each edge is taken as one step along the axis that it mostly
 * follows, so spacing may be uneven and positions a little off. The host's points only suggest the
 * cells: they are kept only if they all differ and every edge joins two that are adjacent.
 */
#include "distance/lattice.h"

#include "base/compiler.h"
#include "base/memory.h"
#include "distance/rise.h"

#include <math.h>

enum {
    MOST_CELLS_PER_VERTEX = 8, /* empty cells take time and room in distance tables */
    LEAST_SHELF_WIDTH = 256,
    UNPLACED = INT32_MIN
};

typedef struct spot {
    int32_t x;
    int32_t y;
} spot;

/* The graph's connected parts are set side by side, on shelves that are stacked downwards. */
typedef struct drawing {
    const mapf_graph *graph;
    spot *spots;        /* by vertex */
    mapf_vertex *queue; /* the part in hand */
    size_t queued;
    spot vacancy; /* the corner of the next part, if it fits on this shelf */
    spot size;
} drawing;

static spot step_towards(spot here, mapf_point from, mapf_point to)
{
    if (fabs(to.x - from.x) > fabs(to.y - from.y)) {
        return (spot){here.x + (to.x > from.x ? 1 : -1), here.y};
    }
    return (spot){here.x, here.y + (to.y > from.y ? 1 : -1)};
}

/* Returns false if a neighbour already has a spot that is not adjacent. */
static bool place_neighbours(drawing *d, const mf_adjacency *edges, mapf_vertex vertex)
{
    const mapf_point *points = d->graph->points;
    spot here = d->spots[vertex];
    for (uint32_t i = edges->first[vertex]; i < edges->first[vertex + 1]; i++) {
        mapf_vertex neighbour = edges->vertices[i];
        spot *there = &d->spots[neighbour];
        if (there->x == UNPLACED) {
            *there = step_towards(here, points[vertex], points[neighbour]);
            d->queue[d->queued++] = neighbour;
        } else if (abs(there->x - here.x) + abs(there->y - here.y) != 1) {
            return false;
        }
    }
    return true;
}

static bool draw_part(drawing *d, mapf_vertex first)
{
    d->spots[first] = (spot){0, 0};
    d->queue[0] = first;
    d->queued = 1;
    for (size_t head = 0; head < d->queued; head++) {
        if (!place_neighbours(d, &d->graph->successors, d->queue[head]) ||
            !place_neighbours(d, &d->graph->predecessors, d->queue[head])) {
            return false;
        }
    }
    return true;
}

static void shelve_part(drawing *d)
{
    spot low = {0, 0};
    spot high = {0, 0};
    for (size_t i = 0; i < d->queued; i++) {
        spot at = d->spots[d->queue[i]];
        low = (spot){MF_MIN(low.x, at.x), MF_MIN(low.y, at.y)};
        high = (spot){MF_MAX(high.x, at.x), MF_MAX(high.y, at.y)};
    }
    if (d->vacancy.x + high.x - low.x >= MF_MAX(d->size.x, LEAST_SHELF_WIDTH)) {
        d->vacancy = (spot){0, d->size.y};
    }
    spot shift = {d->vacancy.x - low.x, d->vacancy.y - low.y};
    for (size_t i = 0; i < d->queued; i++) {
        d->spots[d->queue[i]].x += shift.x;
        d->spots[d->queue[i]].y += shift.y;
    }
    d->vacancy.x = high.x + shift.x + 1;
    d->size = (spot){MF_MAX(d->size.x, d->vacancy.x), MF_MAX(d->size.y, high.y + shift.y + 1)};
}

/* Returns whether every edge joins adjacent spots, within the room that a grid may take. */
static bool draw(drawing *d)
{
    uint32_t vertex_count = d->graph->vertex_count;
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        d->spots[vertex].x = UNPLACED;
    }
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        if (d->spots[vertex].x == UNPLACED) {
            if (!draw_part(d, vertex)) {
                return false;
            }
            shelve_part(d);
        }
    }
    uint64_t area = (uint64_t)d->size.x * (uint64_t)d->size.y;
    return (uint32_t)MF_MAX(d->size.x, d->size.y) <= MAPF_MAX_GRID_SIDE &&
           area <= MF_MIN(vertex_count * MOST_CELLS_PER_VERTEX, MAPF_MAX_VERTICES);
}

/* Returns false if two vertices share a spot. `taken` is zeroed, and has a margin all round. */
static bool fill_cells(const drawing *d, uint8_t *taken, mf_lattice *lattice)
{
    ptrdiff_t stride = d->size.x + 2;
    uint32_t adjacent_pairs = 0;
    for (mapf_vertex vertex = 0; vertex < d->graph->vertex_count; vertex++) {
        spot at = d->spots[vertex];
        uint8_t *cell = taken + (at.y + 1) * stride + at.x + 1;
        if (*cell) {
            return false;
        }
        *cell = 1;
        adjacent_pairs += (uint32_t)(cell[-stride] + cell[-1] + cell[1] + cell[stride]);
        lattice->cells[vertex] = (mf_cell){(uint16_t)at.x, (uint16_t)at.y};
    }
    lattice->whole = d->graph->edge_count == 2 * adjacent_pairs;
    return true;
}

/* Makes the drawing the graph's lattice, unless it overlaps itself. False without memory. */
static bool adopt(mapf_graph *graph, const drawing *d)
{
    const mapf_allocator *allocator = &graph->allocator;
    mf_lattice lattice = {.width = (uint32_t)d->size.x, .height = (uint32_t)d->size.y};
    lattice.cells = mf_allocate(allocator, graph->vertex_count, sizeof *lattice.cells);
    uint8_t *taken = mf_allocate_zeroed(allocator, lattice.width + 2, lattice.height + 2);
    bool complete = lattice.cells && taken;
    if (complete && fill_cells(d, taken, &lattice)) {
        graph->lattice = lattice;
    } else {
        mf_release(allocator, lattice.cells);
    }
    mf_release(allocator, taken);
    return complete;
}

static bool find_lattice(mapf_graph *graph)
{
    drawing d = {.graph = graph};
    d.spots = mf_allocate(&graph->allocator, graph->vertex_count, sizeof *d.spots);
    d.queue = mf_allocate(&graph->allocator, graph->vertex_count, sizeof *d.queue);
    bool complete = d.spots && d.queue && (!draw(&d) || adopt(graph, &d));
    mf_release(&graph->allocator, d.spots);
    mf_release(&graph->allocator, d.queue);
    return complete;
}

static bool list_steps(mapf_graph *graph)
{
    mf_lattice *lattice = &graph->lattice;
    if (lattice->whole) {
        return true;
    }
    const mf_adjacency *edges = &graph->successors;
    lattice->steps = mf_allocate(&graph->allocator, graph->vertex_count, sizeof *lattice->steps);
    for (mapf_vertex vertex = 0; lattice->steps && vertex < graph->vertex_count; vertex++) {
        mf_cell here = lattice->cells[vertex];
        uint8_t steps = mf_step_bit(here, here);
        for (uint32_t i = edges->first[vertex]; i < edges->first[vertex + 1]; i++) {
            steps |= mf_step_bit(here, lattice->cells[edges->vertices[i]]);
        }
        lattice->steps[vertex] = steps;
    }
    return lattice->steps != NULL;
}

bool mf_graph_set_lattice(mapf_graph *graph)
{
    if (graph->cells) {
        graph->lattice = (mf_lattice){.cells = graph->cells,
                                      .width = graph->width,
                                      .height = graph->height,
                                      .whole = graph->whole_grid};
    } else if (graph->points && !find_lattice(graph)) {
        return false;
    }
    return !graph->lattice.cells || (list_steps(graph) && mf_graph_set_steepest_rise(graph));
}
