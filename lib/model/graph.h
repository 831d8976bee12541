/* The graph's insides. */
#ifndef MF_GRAPH_H
#define MF_GRAPH_H

#include <mapf/graph.h>

#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

/* The neighbours of v are vertices[first[v]] up to, not including, vertices[first[v + 1]]. */
typedef struct mf_adjacency {
    uint32_t *first;
    mapf_vertex *vertices;
} mf_adjacency;

typedef struct mf_cell {
    uint16_t x;
    uint16_t y;
} mf_cell;

/* The Manhattan distance. */
static inline uint32_t mf_cell_distance(mf_cell a, mf_cell b)
{
    return (uint32_t)(abs(a.x - b.x) + abs(a.y - b.y));
}

/* A different bit for each of the five cells that are at most one from `from`. */
static inline uint8_t mf_step_bit(mf_cell from, mf_cell to)
{
    return (uint8_t)(1U << (2 * (to.y - from.y) + to.x - from.x + 2));
}

#define MF_UNKNOWN_RISE 0xFFFFFFFFU

/* A cell of its own for each vertex, such that every edge joins two adjacent cells. */
typedef struct mf_lattice {
    mf_cell *cells; /* by vertex */
    uint32_t width;
    uint32_t height;
    bool whole;     /* all adjacent cells are joined both ways */
    uint8_t *steps; /* by vertex: mf_step_bit() of each move and of a wait; NULL if `whole` */

    /*
     * The most that one move adds to the distance to any goal. MF_UNKNOWN_RISE if some edge has no
     * way back, or if the ways back took too long to find.
     */
    uint32_t steepest_rise;
} mf_lattice;

struct mapf_graph {
    atomic_size_t references;
    mapf_allocator allocator;
    uint32_t vertex_count;
    uint32_t edge_count;
    mf_adjacency successors;
    mf_adjacency predecessors; /* the same arrays as `successors` if two_way */
    bool two_way;              /* every edge has its reverse */
    mapf_point *points;        /* NULL on a grid, or if the host gave none */

    /* Each is NULL unless the host gave it. */
    uint16_t *steps; /* by edge */
    int32_t *levels; /* by vertex */
    uint32_t zone_count;
    mf_adjacency zones;    /* by zone: its vertices */
    mf_adjacency zones_at; /* by vertex: the numbers of its zones */

    /* Grids only, with or without removed edges; otherwise 0 and NULL. */
    uint32_t width;
    uint32_t height;
    mf_cell *cells;         /* by vertex */
    mapf_vertex *vertex_at; /* by y * width + x */
    bool whole_grid;        /* no edge was removed */

    /* A grid's own cells, or those found for a roadmap, which no host sees. Otherwise zeroed. */
    mf_lattice lattice;
};

/* Makes a graph that has no arrays yet. mapf_graph_free() takes it at any stage. */
mapf_status mf_graph_begin(const mapf_allocator *allocator, uint32_t vertex_count,
                           mapf_graph **graph, mapf_error *error);

void mf_adjacency_release(const mapf_graph *graph, mf_adjacency *edges);

/* Takes a reference, to be given up with mapf_graph_free(). */
mapf_graph *mf_graph_retain(const mapf_graph *graph);

#define MF_NO_EDGE 0xFFFFFFFFU

/* The edge's index in `successors.vertices`, or MF_NO_EDGE. Any two numbers may be asked. */
uint32_t mf_graph_find_edge(const mapf_graph *graph, mapf_vertex from, mapf_vertex to);

bool mf_graph_has_edge(const mapf_graph *graph, mapf_vertex from, mapf_vertex to);

static inline uint32_t mf_graph_steps(const mapf_graph *graph, uint32_t edge)
{
    return graph->steps ? graph->steps[edge] : 1;
}

static inline bool mf_graph_has_positions(const mapf_graph *graph)
{
    return graph->cells || graph->points;
}

/* These report a vertex or an edge that the graph does not have as a bad argument. */
mapf_status mf_graph_check_vertex(const mapf_graph *graph, mapf_vertex vertex, mapf_error *error);
mapf_status mf_graph_check_edge(const mapf_graph *graph, mapf_vertex from, mapf_vertex to,
                                mapf_error *error);

/* A vertex as messages name it: "x=3 y=4" on a grid, else "vertex 7". */
typedef struct mf_vertex_name {
    char text[24];
} mf_vertex_name;

mf_vertex_name mf_graph_name_vertex(const mapf_graph *graph, mapf_vertex vertex);

/* Whether a robot may be on `to` one step after `from`. */
static inline bool mf_graph_allows_step(const mapf_graph *graph, mapf_vertex from, mapf_vertex to)
{
    const mf_lattice *lattice = &graph->lattice;
    if (!lattice->cells) {
        return from == to || mf_graph_has_edge(graph, from, to);
    }
    mf_cell here = lattice->cells[from];
    mf_cell there = lattice->cells[to];
    return mf_cell_distance(here, there) <= 1 &&
           (lattice->whole || lattice->steps[from] & mf_step_bit(here, there));
}

static inline const mapf_vertex *mf_adjacency_begin(const mf_adjacency *edges, mapf_vertex vertex)
{
    return edges->vertices + edges->first[vertex];
}

static inline uint32_t mf_adjacency_degree(const mf_adjacency *edges, mapf_vertex vertex)
{
    return edges->first[vertex + 1] - edges->first[vertex];
}

#endif
