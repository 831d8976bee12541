/* Dijkstra's search back from a goal over a kind's poses. It can be left, and resumed. */
#ifndef MF_FLOOD_H
#define MF_FLOOD_H

#include "fleet/allowance.h"
#include "fleet/floor.h"

#define MF_UNREACHED UINT32_MAX
#define MF_EVERY_POSE UINT32_MAX

enum {
    MF_PAGE_BITS = 8, /* poses are cleared and stored a page at a time */
    MF_PAGE_SIZE = 1 << MF_PAGE_BITS,
    MF_CHUNK_POSES = 31,
    MF_FLOOD_BUCKETS = 512 /* each a beat wide, so that no move ends in the bucket that it left */
};

/* A piece of a bucket. Those that are emptied are used again at once, and so stay in cache. */
typedef struct mf_flood_chunk {
    uint32_t poses[MF_CHUNK_POSES];
    uint32_t next; /* a full one, or the next spare; 0 at the end */
} mf_flood_chunk;

typedef struct mf_flood {
    const mf_poses *poses;
    const mf_arc *arcs;
    uint32_t *distances; /* by pose, padded to whole pages */
    bool *touched;       /* by page */
    mf_flood_chunk *chunks;
    uint32_t chunk_count; /* that were ever used */
    uint32_t spare;
    uint32_t waiting;                 /* poses in the buckets */
    uint32_t tails[MF_FLOOD_BUCKETS]; /* each one's newest chunk times 32, plus its poses */
    uint32_t radius;                  /* distances below this are final */
    uint32_t target;                  /* the pose to reach, or MF_EVERY_POSE */
    uint32_t margin;                  /* how far to go beyond it */
} mf_flood;

static inline uint32_t mf_page_count(const mf_poses *poses)
{
    return (poses->count + MF_PAGE_SIZE - 1) >> MF_PAGE_BITS;
}

/* Makes one that suits every kind of the floor, as one block. NULL if memory is refused. */
mf_flood *mf_flood_create(const mapf_allocator *allocator, const mf_floor *floor);

/* `arcs` are the kind's own, or a copy with other costs. */
void mf_flood_begin(mf_flood *flood, const mf_poses *poses, const mf_arc *arcs, uint32_t goal_spot,
                    uint32_t target, uint32_t margin);

/* Goes on until `share` is spent. True once it is done. */
bool mf_flood_resume(mf_flood *flood, mf_allowance *allowance, uint32_t share);

/* Whether it has reached all that it can. */
static inline bool mf_flood_is_complete(const mf_flood *flood)
{
    return flood->waiting == 0;
}

#endif
