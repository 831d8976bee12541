/*
 * Distance tables on any graph, for many goals at once.
 *
 * Each vertex has a row of distances, one 16-bit lane for each goal, and an edge is relaxed for all
 * lanes in a few vector instructions. The goals lie near a centre, so their shortest paths mostly
 * run the same way as its own. Swept in the order of the centre's breadth-first search, the rows
 * therefore settle after a few visits each.
 *
 * A real robot's tables are in steps. The order is the same, but a vertex has a row for each of its
 * exits (junctions.h). In tables of moves, a state is just a vertex.
 */
#ifndef MF_DISTANCE_BATCH_H
#define MF_DISTANCE_BATCH_H

#include "distance/junctions.h"
#include "distance/queue.h"
#include "distance/tiles.h"

enum { MF_LANES = 32 };

typedef struct mf_row mf_row;

/*
 * One thread's working memory. Set the first three fields and zero the rest. A vertex's rank is its
 * place in the centre's queue.
 */
typedef struct mf_batch_search {
    const mf_queue_search *centre;
    const mf_junctions *junctions; /* NULL for tables of moves */
    mf_tile_shape shape;           /* stands for the width of the registers */
    size_t code_count;             /* the states, padded to whole words */
    uint32_t *rank;   /* by vertex; all those out of the centre's reach share the last */
    uint32_t *row_at; /* by state: its rank, or in steps its own number */
    uint32_t last_goal_rank;
    mf_row *rows;
    uint8_t *dirty; /* by rank: a row has fallen since the vertex's predecessors last saw it */
} mf_batch_search;

/* Whether `threads` should fill this many tables in batches. If so, it picks their `shape`. */
bool mf_batches_suit(const mf_quads *quads, size_t table_count, size_t threads,
                     const mf_budget *budget, mf_tile_shape *shape);

/* The same for tables of steps. */
bool mf_batches_suit_steps(const mf_approaches *approaches, size_t table_count, size_t threads,
                           mf_tile_shape *shape, mf_pace *pace);

/* Goals that the centre's last search reached, and where their tables go. */
typedef struct mf_batch {
    size_t count;
    mapf_vertex goals[MF_LANES];
    mf_table **tables[MF_LANES];
} mf_batch;

/*
 * Makes the very tables that mf_table_search_fill() would. It makes none, and returns false, if
 * that would be slower or the distances are too great.
 */
bool mf_batch_search_fill(mf_batch_search *search, const mf_batch *batch, mf_pace *pace);

/* After a fill, what mf_table_search_fill() would return for one of the goals. */
uint32_t mf_batch_distance(const mf_batch_search *search, size_t lane, mapf_vertex start);

#endif
