/* Random graphs and agents, and a plain breadth-first search to judge distance tables by. */
#ifndef TESTS_TERRAIN_H
#define TESTS_TERRAIN_H

#include "distance/distance.h"
#include "oracle/generate.h"
#include "support/support.h"

/* `allocator` may be NULL. At least one cell is free. */
mapf_graph *random_grid(dice *random, int width, int height, int percent_blocked,
                        const mapf_allocator *allocator);

/* Frees `graph`, and returns it less some of its links: both ways, or just one. */
mapf_graph *cut_edges(dice *random, mapf_graph *graph, int percent, bool both_ways);

/*
 * An open grid with only some of its edges: one-way rectangles of up to `longest_side` moves a
 * side, and two-way links. So it has no dead end, but it may fall into many parts.
 */
mapf_graph *random_loops(dice *random, int width, int height, int longest_side,
                         const mapf_allocator *allocator);

/* Frees `grid`, and returns its edges as a roadmap with unevenly spaced, slightly crooked points.
 */
mapf_graph *as_roadmap(dice *random, mapf_graph *grid);

mapf_vertex random_vertex(dice *random, const mapf_graph *graph);

/* Agents with distinct starts, and with distinct goals unless `rules` let them vanish. */
mapf_instance *random_agents(dice *random, const mapf_graph *graph, size_t count, unsigned rules);

/* Each vertex's distance to `goal`, or MF_UNREACHABLE; to be freed with free(). */
uint32_t *plain_distances(const mapf_graph *graph, mapf_vertex goal);

/* Asserts that every move from a vertex in the goal's reach gives the `expected` distance. */
void assert_every_move(const mf_distances *table, const mapf_graph *graph,
                       const uint32_t *expected);

#endif
