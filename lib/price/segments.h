/*
 * A grid cut into segments, and a round's tolls on them. A segment is as many cells of one row as a
 * vector holds. The segments below each other make a strip, and are numbered strip by strip.
 */
#ifndef MF_SEGMENTS_H
#define MF_SEGMENTS_H

#include "base/array.h"
#include "lowlevel/problem.h"

enum { MF_SEGMENT_CELLS = 16 };

typedef struct mf_segment {
    int16_t cells[MF_SEGMENT_CELLS];
} mf_segment;

/* The ways to be on a cell at a step. The last is from being away (see sweep_vertices.c). */
enum {
    MF_FROM_LEFT,
    MF_FROM_RIGHT,
    MF_FROM_ABOVE,
    MF_FROM_BELOW,
    MF_BY_WAITING,
    MF_BY_RETURNING,
    MF_ARRIVALS
};

/* All that each way costs, the holding of the cell included. */
typedef struct mf_arrival_tolls {
    mf_segment by[MF_ARRIVALS];
} mf_arrival_tolls;

typedef struct mf_segments {
    mf_scope *scope;
    uint32_t height;
    uint32_t strips;
    uint32_t count;
    mf_numbers toll_numbers;          /* by step, then by segment. The last step has only 0. */
    MF_ARRAY(mf_arrival_tolls) tolls; /* few segments have any, and all others share item 0 */
    mf_segment **distances; /* by agent, then by segment; set by whoever first sweeps it */
    uint64_t room;
    bool is_full; /* a toll was left out for want of room */
} mf_segments;

void mf_segments_init(mf_segments *segments, mf_scope *scope, const mf_problem *problem);

/* Takes away all tolls. The next ones may fill `room` bytes. */
void mf_segments_clear(mf_segments *segments, uint64_t room);

/* Adds to the tolls of the ways `first` up to `end` of being on `cell` at `time`. */
void mf_segments_charge(mf_segments *segments, mf_cell cell, uint32_t time, int first, int end,
                        uint32_t price);

uint64_t mf_segments_bytes(const mf_segments *segments);

static inline uint32_t mf_segment_of(const mf_segments *segments, mf_cell cell)
{
    return (uint32_t)cell.x / MF_SEGMENT_CELLS * segments->height + cell.y;
}

/* By segment: which of the `tolls` are its own at `time`. */
static inline const uint32_t *mf_toll_numbers_at(const mf_segments *segments, uint32_t time)
{
    size_t first = (size_t)time * segments->count;
    size_t last = segments->toll_numbers.count - segments->count;
    return segments->toll_numbers.items + (first < last ? first : last);
}

static inline int mf_arrival_of(mf_cell from, mf_cell to)
{
    if (from.x != to.x) {
        return from.x < to.x ? MF_FROM_LEFT : MF_FROM_RIGHT;
    }
    return from.y < to.y ? MF_FROM_ABOVE : MF_FROM_BELOW;
}

#endif
