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
    MF_FLOOD_BUCKETS = 512 /* each a beat wide, so that no move ends in the bucket that it left */
};

typedef struct mf_flood_link {
    uint32_t pose;
    uint32_t next; /* 0 at the end */
} mf_flood_link;

typedef struct mf_flood {
    const mf_poses *poses;
    const mf_arc *arcs;
    uint32_t *distances; /* by pose, padded to whole pages */
    bool *touched;       /* by page */
    mf_flood_link *links;
    uint32_t link_count;
    uint32_t waiting; /* links that are not yet taken */
    uint32_t heads[MF_FLOOD_BUCKETS];
    uint32_t radius; /* distances below this are final */
    uint32_t target; /* the pose to reach, or MF_EVERY_POSE */
    uint32_t margin; /* how far to go beyond it */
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
