/*
 * A reservation table for a grid, as bit planes: for each step, which cells are free and which
 * edges are unused. It answers less than the timetable does, and holds only paths that do not
 * collide, but a path goes in or out at a few nanoseconds a step, and a wavefront reads it 256
 * cells at a time.
 *
 * A plane is cut into strips 32 cells wide. Each row of a strip is a word, and the strips follow
 * each other. A cell's number is its bit's.
 */
#ifndef MF_RASTER_H
#define MF_RASTER_H

#include "base/array.h"
#include "lowlevel/problem.h"

enum { MF_STRIP_CELLS = 32, MF_BLOCK_ROWS = 8 };

/* What it costs to make one. */
enum { MF_RASTER_BYTES_PER_WORK = 128 };

/* The planes of one step. An edge is that from the cell to the next, on the way to this step. */
enum { MF_FREE_CELLS, MF_EDGES_ACROSS, MF_EDGES_DOWN, MF_PLANES };

typedef struct mf_raster {
    mf_scope *scope;
    const mf_problem *problem;
    uint32_t rows; /* of a strip, in whole blocks */
    uint32_t strips;
    uint32_t plane_words;
    uint32_t *cell_of;      /* by vertex */
    mapf_vertex *vertex_of; /* by cell */

    uint32_t horizon;           /* the steps that it covers. Nobody moves in the last. */
    mf_numbers words;           /* by step, then by plane */
    MF_ARRAY(uint16_t) holders; /* by step, then by vertex: who last took it under way */
    uint32_t *parker;           /* by vertex: whose goal it is, or MF_NO_AGENT */
    uint32_t *goal_kept_from;   /* by agent: the step from which its goal is taken for good */
} mf_raster;

bool mf_raster_suits(const mf_problem *problem);

/* What it takes to cover so many steps, with a wavefront's planes. */
uint64_t mf_raster_bytes(const mf_problem *problem, uint32_t steps);

mf_raster *mf_raster_create(mf_scope *scope, const mf_problem *problem);

void mf_raster_free(mf_raster *raster);

/* Makes it cover the steps up to `time`, and two more. */
void mf_raster_cover(mf_raster *raster, uint32_t time);

/* The agent must have no path in the raster, and `path` must fit. */
void mf_raster_add(mf_raster *raster, uint32_t agent, mf_path path);

/*
 * Takes out the agent's path, but keeps its goal for it after `latest_end`, which may be MF_NEVER.
 * To free the goal for all time would take long, and whoever crossed it so late would leave the
 * agent no useful path.
 */
void mf_raster_remove(mf_raster *raster, uint32_t agent, mf_path path, uint32_t latest_end);

/* Whether the path of an agent that has none in the raster would collide with no other. */
bool mf_raster_fits(mf_raster *raster, uint32_t agent, mf_path path);

/* The first step from which an agent that has no path in the raster could stay on its goal. */
uint32_t mf_raster_parking_time(const mf_raster *raster, uint32_t agent);

/* Whether another takes the edge of a move that ends at `time`. */
bool mf_raster_swaps(const mf_raster *raster, mapf_edge move, uint32_t time);

/* Who is in the way of a move or a wait that ends at `time`, or MF_NO_AGENT. */
uint32_t mf_raster_blocker(const mf_raster *raster, mapf_edge move, uint32_t time);

/* The ways that a robot can face, as far as it matters: +x, +y, -x and -y if it turns. */
enum { MF_FACINGS = 4 };

uint32_t mf_raster_facings(const mf_problem *problem);

static inline uint32_t *mf_raster_planes(const mf_raster *raster, uint32_t time)
{
    return raster->words.items + (size_t)time * MF_PLANES * raster->plane_words;
}

static inline uint32_t mf_plane_bit(const uint32_t *plane, uint32_t cell)
{
    return plane[cell / MF_STRIP_CELLS] >> cell % MF_STRIP_CELLS & 1;
}

/* Under no-following a robot takes each cell for a step longer, and so needs it for longer too. */
static inline bool mf_raster_is_free(const mf_raster *raster, uint32_t cell, uint32_t time)
{
    return mf_plane_bit(mf_raster_planes(raster, time), cell) &
           mf_plane_bit(mf_raster_planes(raster, time + raster->problem->margin), cell);
}

#endif
