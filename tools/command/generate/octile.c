/* A*, with a heap in which a vertex moves up when its route gets shorter. */
#include "generate/octile.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

typedef struct label {
    double length;
    double priority;
    uint32_t search; /* the search in which the other fields were set */
    uint32_t slot;   /* in the heap, from 1; 0 once the vertex is settled */
} label;

struct octile_search {
    const mapf_graph *grid;
    label *labels;
    mapf_vertex *heap;
    uint32_t heap_size;
    uint32_t searches;
    mapf_point goal;
};

octile_search *octile_create(const mapf_graph *grid)
{
    size_t count = mapf_graph_vertex_count(grid) + 1;
    octile_search *search = calloc(1, sizeof *search);
    if (!search) {
        return NULL;
    }
    search->grid = grid;
    search->labels = calloc(count, sizeof *search->labels);
    search->heap = calloc(count, sizeof *search->heap);
    if (!search->labels || !search->heap) {
        octile_free(search);
        return NULL;
    }
    return search;
}

void octile_free(octile_search *search)
{
    if (search) {
        free(search->labels);
        free(search->heap);
        free(search);
    }
}

static double priority_at(const octile_search *search, uint32_t slot)
{
    return search->labels[search->heap[slot]].priority;
}

static void put(octile_search *search, uint32_t slot, mapf_vertex vertex)
{
    search->heap[slot] = vertex;
    search->labels[vertex].slot = slot;
}

static void sift_up(octile_search *search, uint32_t slot, mapf_vertex vertex)
{
    for (; slot > 1 && priority_at(search, slot / 2) > search->labels[vertex].priority; slot /= 2) {
        put(search, slot, search->heap[slot / 2]);
    }
    put(search, slot, vertex);
}

/* The hole at the top sinks to a leaf, where the last vertex fills it. */
static mapf_vertex pop(octile_search *search)
{
    mapf_vertex top = search->heap[1];
    mapf_vertex last = search->heap[search->heap_size--];
    uint32_t hole = 1;
    for (uint32_t child = 2; child <= search->heap_size; hole = child, child *= 2) {
        child += child < search->heap_size &&
                 priority_at(search, child + 1) < priority_at(search, child);
        put(search, hole, search->heap[child]);
    }
    sift_up(search, hole, last);
    search->labels[top].slot = 0;
    return top;
}

/* The estimate is raised by far less than any two lengths differ, which breaks ties forwards. */
static double estimate(mapf_point from, mapf_point to)
{
    double dx = fabs(from.x - to.x);
    double dy = fabs(from.y - to.y);
    return (dx + dy - (2 - M_SQRT2) * (dx < dy ? dx : dy)) * (1 + 1e-11);
}

static void reach(octile_search *search, mapf_vertex vertex, double length)
{
    label *known = &search->labels[vertex];
    if (known->search != search->searches) {
        *known = (label){INFINITY, 0, search->searches, ++search->heap_size};
    }
    if (known->slot != 0 && length < known->length) {
        known->length = length;
        known->priority =
            length + estimate(mapf_graph_position(search->grid, vertex), search->goal);
        sift_up(search, known->slot, vertex);
    }
}

static void expand(octile_search *search, mapf_vertex vertex)
{
    static const int around[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                     {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    mapf_point at = mapf_graph_position(search->grid, vertex);
    mapf_vertex next[8];
    for (size_t i = 0; i < 8; i++) {
        next[i] = mapf_graph_vertex_at(search->grid, (uint32_t)((int)at.x + around[i][0]),
                                       (uint32_t)((int)at.y + around[i][1]));
    }
    for (size_t i = 0; i < 8; i++) {
        bool diagonal = i % 2;
        if (next[i] != MAPF_NO_VERTEX &&
            !(diagonal && (next[i - 1] == MAPF_NO_VERTEX || next[(i + 1) % 8] == MAPF_NO_VERTEX))) {
            reach(search, next[i], search->labels[vertex].length + (diagonal ? M_SQRT2 : 1));
        }
    }
}

double octile_length(octile_search *search, mapf_vertex start, mapf_vertex goal)
{
    search->searches++;
    search->heap_size = 0;
    search->goal = mapf_graph_position(search->grid, goal);
    reach(search, start, 0);
    for (mapf_vertex vertex = pop(search); vertex != goal; vertex = pop(search)) {
        expand(search, vertex);
    }
    return search->labels[goal].length;
}
