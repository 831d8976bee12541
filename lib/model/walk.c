/* Faults are rare, so each function first asks whether there is any, in a loop with no branch. */
#include "model/walk.h"

#include "base/compiler.h"

#include <string.h>

enum { CHUNK = 64 };

size_t mf_walk_first_stray(const mapf_graph *graph, const mapf_vertex *path, size_t length)
{
    uint32_t any = 0;
    for (size_t step = 0; step < length; step++) {
        any |= path[step] >= graph->vertex_count;
    }
    size_t step = any ? 0 : length;
    while (step < length && path[step] < graph->vertex_count) {
        step++;
    }
    return step;
}

_Static_assert(MAPF_MAX_GRID_SIDE <= UINT16_MAX, "a change by 1 must not carry between halves");

/* A cell is read as one number, which a move changes by 1 in its low or its high half. */
static bool leaps_on_grid(const mf_cell *cells, const mapf_vertex *path, size_t moves)
{
    uint32_t places[CHUNK + 1];
#pragma GCC unroll 4
    for (size_t i = 0; i <= moves; i++) {
        memcpy(&places[i], &cells[path[i]], sizeof places[i]);
    }
    uint32_t any = 0;
    for (size_t i = 0; i < moves; i++) {
        uint32_t change = places[i + 1] - places[i];
        any |= (change + 1 > 2) & (change != 0x10000U) & (change != 0 - 0x10000U);
    }
    return any;
}

size_t mf_walk_first_leap(const mapf_graph *graph, const mapf_vertex *path, size_t length)
{
    size_t step = 1;
    while (graph->lattice.whole && step < length) {
        size_t moves = MF_MIN(length - step, (size_t)CHUNK);
        if (leaps_on_grid(graph->lattice.cells, path + step - 1, moves)) {
            break;
        }
        step += moves;
    }
    while (step < length && mf_graph_allows_step(graph, path[step - 1], path[step])) {
        step++;
    }
    return step;
}
