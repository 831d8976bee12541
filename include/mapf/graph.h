/**
 * @file
 * Graphs: where robots may stand and move.
 */
#ifndef MAPF_GRAPH_H
#define MAPF_GRAPH_H

#include <mapf/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * A directed graph. An edge takes one step unless it is given more, and a robot may wait on any
 * vertex. A graph never changes once it is made, so threads may share it.
 */
typedef struct mapf_graph mapf_graph;

/** A vertex, from 0 to the vertex count less 1. A grid numbers its free cells row by row. */
typedef uint32_t mapf_vertex;

#define MAPF_NO_VERTEX 0xFFFFFFFFU  /**< Stands for "no such vertex". */
#define MAPF_MAX_VERTICES 67108864U /**< The most vertices of a graph, and cells of a grid. */
#define MAPF_MAX_EDGES 268435456U   /**< The most edges of a graph. */
#define MAPF_MAX_GRID_SIDE 65535U   /**< The greatest width or height of a grid. */
#define MAPF_MAX_STEPS 65535U       /**< The most steps of an edge, a right angle or a dwell. */

/** A one-way edge. A two-way link is two edges. */
typedef struct mapf_edge {
    mapf_vertex from; /**< Where the move starts. */
    mapf_vertex to;   /**< Where it ends. */
} mapf_edge;

/** A position. On a grid, x is the column and y the row, from 0. */
typedef struct mapf_point {
    double x; /**< The first coordinate. */
    double y; /**< The second coordinate. */
} mapf_point;

/**
 * Makes a graph from its edges. Repeated edges and loops are ignored.
 *
 * @param vertex_count How many vertices there are.
 * @param points A finite position for each vertex, or NULL. Solves are faster if the points lie in
 *               rows and columns, however uneven, and the edges run along those.
 * @param edges The edges, in any order; NULL if there are none.
 * @param edge_count How many edges there are.
 * @param allocator The host's allocator, or NULL for `malloc()`.
 * @param[out] graph The new graph, to be freed with mapf_graph_free().
 * @param[out] error The cause of a failure, or NULL.
 */
MAPF_API mapf_status mapf_graph_create(size_t vertex_count, const mapf_point *points,
                                       const mapf_edge *edges, size_t edge_count,
                                       const mapf_allocator *allocator, mapf_graph **graph,
                                       mapf_error *error);

/**
 * Makes a 4-connected grid.
 *
 * @param width How many columns there are.
 * @param height How many rows there are.
 * @param blocked `width * height` bytes, row by row, non-zero for an obstacle; NULL for none.
 * @param allocator The host's allocator, or NULL for `malloc()`.
 * @param[out] graph The new graph, to be freed with mapf_graph_free().
 * @param[out] error The cause of a failure, or NULL.
 */
MAPF_API mapf_status mapf_graph_create_grid(uint32_t width, uint32_t height, const uint8_t *blocked,
                                            const mapf_allocator *allocator, mapf_graph **graph,
                                            mapf_error *error);

/**
 * Makes a copy of `source` without the given edges, which it must have: one direction for a
 * one-way aisle, both for a thin wall. Vertices keep their numbers, and a grid keeps its cells.
 */
MAPF_API mapf_status mapf_graph_create_without_edges(const mapf_graph *source,
                                                     const mapf_edge *edges, size_t edge_count,
                                                     mapf_graph **graph, mapf_error *error);

/**
 * Makes a copy of `source` in which `edges[i]`, which it must have, takes `steps[i]` steps: from 1
 * to #MAPF_MAX_STEPS. A robot cannot stop on an edge, and holds both its ends at the steps between.
 * Like every copy of a graph, it keeps all else, takes time linear in the graph's size, and is to
 * be freed with mapf_graph_free().
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_graph_create_with_steps(const mapf_graph *source, const mapf_edge *edges,
                                                  const uint32_t *steps, size_t edge_count,
                                                  mapf_graph **graph, mapf_error *error);

/**
 * Vertices that only one robot at a time may hold: a lift, a door, a narrow crossing. Its layout is
 * fixed for good.
 *
 * @since 1.1
 */
typedef struct mapf_zone {
    const mapf_vertex *vertices; /**< Its vertices. */
    size_t vertex_count;         /**< How many there are. */
} mapf_zone;

/**
 * Makes a copy of `source` with these zones in place of its own. They may overlap. There may be
 * #MAPF_MAX_VERTICES of them, with as many vertices in all. It is freed as any copy is, and takes
 * time linear in the graph and the zones.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_graph_create_with_zones(const mapf_graph *source, const mapf_zone *zones,
                                                  size_t zone_count, mapf_graph **graph,
                                                  mapf_error *error);

/**
 * Makes a copy of `source` with vertex v on the storey `levels[v]`. Robots on different levels
 * never touch. One that is on an edge between two levels is on both. It is freed as any copy is,
 * and takes linear time.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_graph_create_with_levels(const mapf_graph *source, const int32_t *levels,
                                                   mapf_graph **graph, mapf_error *error);

/** Gives up the host's reference. Handles made from the graph keep it alive. NULL is fine. */
MAPF_API void mapf_graph_free(mapf_graph *graph);

/** Returns how many vertices there are; 0 for NULL. */
MAPF_API size_t mapf_graph_vertex_count(const mapf_graph *graph);

/** Returns a grid's number of columns; 0 for any other graph. */
MAPF_API uint32_t mapf_graph_width(const mapf_graph *graph);

/** Returns a grid's number of rows; 0 for any other graph. */
MAPF_API uint32_t mapf_graph_height(const mapf_graph *graph);

/** Returns the vertex of a grid's cell, or #MAPF_NO_VERTEX for an obstacle or no such cell. */
MAPF_API mapf_vertex mapf_graph_vertex_at(const mapf_graph *graph, uint32_t x, uint32_t y);

/** Returns where `vertex` lies; both coordinates are NaN if it has no position. */
MAPF_API mapf_point mapf_graph_position(const mapf_graph *graph, mapf_vertex vertex);

/**
 * Returns the vertices one move from `vertex`, in rising order, and their number in `count`. The
 * graph owns the array. For no such vertex, NULL and 0.
 */
MAPF_API const mapf_vertex *mapf_graph_successors(const mapf_graph *graph, mapf_vertex vertex,
                                                  size_t *count);

/**
 * Returns the steps that an edge takes at pace 1, in time logarithmic in the edges that leave
 * `from`; 0 for no such edge.
 *
 * @since 1.1
 */
MAPF_API uint32_t mapf_graph_steps(const mapf_graph *graph, mapf_vertex from, mapf_vertex to);

/** Returns a vertex's level, in constant time; 0 for none, or no such vertex. @since 1.1 */
MAPF_API int32_t mapf_graph_level(const mapf_graph *graph, mapf_vertex vertex);

/**
 * Returns a zone, in constant time. The graph owns its vertices, which are NULL past the last zone.
 *
 * @since 1.1
 */
MAPF_API mapf_zone mapf_graph_zone(const mapf_graph *graph, size_t index);

#ifdef __cplusplus
}
#endif

#endif
