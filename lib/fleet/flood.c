#include "fleet/flood.h"

#include "base/memory.h"

#include <string.h>

_Static_assert(MF_MAX_MOVE_COST / MF_BEAT_COST + 1 < MF_FLOOD_BUCKETS, "the ring must not wrap");

enum { POSES_PER_WORK = 2 };

/* Nothing overflows below this, and what lies beyond counts as out of reach. */
#define MAX_RADIUS (UINT32_MAX / 2)

mf_flood *mf_flood_create(const mapf_allocator *allocator, const mf_floor *floor)
{
    uint64_t pages = 0;
    uint64_t links = 0;
    for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
        pages = MF_MAX(pages, mf_page_count(&floor->kinds[kind]));
        links = MF_MAX(links, floor->kinds[kind].move_count + UINT64_C(2));
    }
    uint64_t bytes = sizeof(mf_flood) + links * sizeof(mf_flood_link) +
                     pages * (MF_PAGE_SIZE * sizeof(uint32_t) + sizeof(bool));
    mf_flood *flood = bytes < SIZE_MAX ? mf_allocate(allocator, (size_t)bytes, 1) : NULL;
    if (flood) {
        *flood = (mf_flood){.links = (mf_flood_link *)(flood + 1)};
        flood->distances = (uint32_t *)(flood->links + links);
        flood->touched = (bool *)(flood->distances + pages * MF_PAGE_SIZE);
        memset(flood->touched, true, (size_t)pages);
    }
    return flood;
}

void mf_flood_begin(mf_flood *flood, const mf_poses *poses, const mf_arc *arcs, uint32_t goal_spot,
                    uint32_t target, uint32_t margin)
{
    for (size_t page = 0; page < mf_page_count(poses); page++) {
        if (flood->touched[page]) {
            flood->touched[page] = false;
            memset(flood->distances + page * MF_PAGE_SIZE, 0xFF, MF_PAGE_SIZE * sizeof(uint32_t));
        }
    }
    memset(flood->heads, 0, sizeof flood->heads);
    flood->poses = poses;
    flood->arcs = arcs;
    flood->radius = 0;
    flood->target = target;
    flood->margin = margin;
    flood->waiting = 1U << poses->sector_bits;
    for (uint32_t sector = 0; sector < flood->waiting; sector++) {
        uint32_t pose = goal_spot << poses->sector_bits | sector;
        flood->distances[pose] = 0;
        flood->touched[pose >> MF_PAGE_BITS] = true;
        flood->links[sector + 1] = (mf_flood_link){pose, sector};
    }
    flood->heads[0] = flood->waiting;
    flood->link_count = flood->waiting + 1;
}

/*
 * Settles the poses of the nearest bucket, and returns how many links it had. Whether an arc
 * improves on a distance is a coin toss, so each link is written first and kept by arithmetic.
 */
static uint32_t settle_bucket(mf_flood *flood)
{
    uint32_t *distances = flood->distances;
    uint32_t *heads = flood->heads;
    mf_flood_link *links = flood->links;
    const uint32_t *first_arc = flood->poses->first_arc;
    const mf_arc *arcs = flood->arcs;
    uint32_t bucket = flood->radius / MF_BEAT_COST;
    uint32_t count = flood->link_count;
    uint32_t taken = 0;
    for (uint32_t link = heads[bucket % MF_FLOOD_BUCKETS]; link; link = links[link].next, taken++) {
        uint32_t pose = links[link].pose;
        uint32_t here = distances[pose];
        if (here / MF_BEAT_COST != bucket) {
            continue;
        }
        flood->touched[pose >> MF_PAGE_BITS] = true;
        for (const mf_arc *arc = arcs + first_arc[pose], *end = arcs + first_arc[pose + 1];
             arc != end; arc++) {
            uint32_t old = distances[arc->from];
            uint32_t offer = (here + arc->cost) | (0 - (uint32_t)arc->closed);
            uint32_t *head = &heads[offer / MF_BEAT_COST % MF_FLOOD_BUCKETS];
            uint32_t is_nearer = offer / MF_BEAT_COST < old / MF_BEAT_COST;
            distances[arc->from] = MF_MIN(old, offer);
            links[count] = (mf_flood_link){arc->from, *head};
            *head ^= (*head ^ count) & (0 - is_nearer);
            count += is_nearer;
        }
    }
    heads[bucket % MF_FLOOD_BUCKETS] = 0;
    flood->waiting += count - flood->link_count - taken;
    flood->link_count = count;
    flood->radius += MF_BEAT_COST;
    return taken;
}

static bool is_done(const mf_flood *flood)
{
    if (flood->waiting == 0 || flood->radius >= MAX_RADIUS) {
        return true;
    }
    return flood->target != MF_EVERY_POSE && flood->radius > flood->margin &&
           flood->distances[flood->target] < flood->radius - flood->margin;
}

/* The frontier has distances too, which the next search must clear. */
static void touch_frontier(mf_flood *flood)
{
    for (uint32_t bucket = 0; flood->waiting > 0 && bucket < MF_FLOOD_BUCKETS; bucket++) {
        for (uint32_t link = flood->heads[bucket]; link; link = flood->links[link].next) {
            flood->touched[flood->links[link].pose >> MF_PAGE_BITS] = true;
        }
    }
}

bool mf_flood_resume(mf_flood *flood, mf_allowance *allowance, uint32_t share)
{
    while (!is_done(flood) && mf_allowance_within(allowance, share)) {
        allowance->work += 1 + settle_bucket(flood) / POSES_PER_WORK;
    }
    touch_frontier(flood);
    return is_done(flood);
}
