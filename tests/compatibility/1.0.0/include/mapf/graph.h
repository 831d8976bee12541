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
 * A directed graph. Every edge takes one step, and a robot may wait on any vertex. A graph never
 * changes once it is made, so threads may share it.
 */
typedef struct mapf_graph mapf_graph;

/** A vertex, from 0 to the vertex count less 1. A grid numbers its free cells row by row. */
typedef uint32_t mapf_vertex;

#define MAPF_NO_VERTEX 0xFFFFFFFFU  /**< Stands for "no such vertex". */
#define MAPF_MAX_VERTICES 67108864U /**< The most vertices of a graph, and cells of a grid. */
#define MAPF_MAX_EDGES 268435456U   /**< The most edges of a graph. */
#define MAPF_MAX_GRID_SIDE 65535U   /**< The greatest width or height of a grid. */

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

#ifdef __cplusplus
}
#endif

#endif
