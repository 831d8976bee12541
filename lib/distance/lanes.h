/* The inner loops of a batch search, once for each width of register. */
#ifndef MF_DISTANCE_LANES_H
#define MF_DISTANCE_LANES_H

#include "distance/batch.h"

/* One state's distances to the goals of a batch. All ones is "unreachable". */
struct mf_row {
    uint16_t lanes[MF_LANES];
};

/* Dirty flags are read this many at a time, and are padded to suit. */
enum { MF_FLAG_GROUP = 8 };

/* How many vertices ahead to prefetch. Ranks are padded to suit. */
enum { MF_AHEAD = 32 };

MF_INLINE const mf_row *mf_row_of(const mf_batch_search *search, size_t state)
{
    return &search->rows[search->row_at[state]];
}

static inline uint32_t mf_batch_state_count(const mf_batch_search *search)
{
    return search->junctions ? mf_state_count(search->junctions->approaches)
                             : search->centre->quads->graph->vertex_count;
}

/* What decides the width of each table's codes. */
typedef struct mf_extremes {
    mf_row levels; /* the greatest distance, plus 1 */
    mf_row rise;   /* the most that one move adds; 0 in steps, or on a two-way graph */
} mf_extremes;

/* Relaxes until no row is dirty. Returns false if it gave up, after about `visits` to rows. */
bool mf_lanes_settle(const mf_batch_search *search, int64_t visits, mf_extremes *extremes,
                     mf_pace *pace);

/* Writes the words of the batch's tables. */
void mf_lanes_pack(const mf_batch_search *search, const mf_batch *batch, mf_pace *pace);

#endif
