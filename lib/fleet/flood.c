#include "fleet/flood.h"

#include "base/memory.h"

#include <string.h>

_Static_assert(MF_MAX_MOVE_COST / MF_BEAT_COST + 1 < MF_FLOOD_BUCKETS, "the ring must not wrap");

enum { POSES_PER_WORK = 2 };

/* Nothing overflows below this, and what lies beyond counts as out of reach. */
#define MAX_RADIUS (UINT32_MAX / 2)

enum { CHUNK_WORDS = MF_CHUNK_POSES + 1 };

/* A bucket with no chunk looks like one whose chunk 0 is full. */
#define EMPTY ((uint32_t)MF_CHUNK_POSES)

mf_flood *mf_flood_create(const mapf_allocator *allocator, const mf_floor *floor)
{
    uint64_t pages = 0;
    uint64_t chunks = 0;
    for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
        pages = MF_MAX(pages, mf_page_count(&floor->kinds[kind]));
        chunks =
            MF_MAX(chunks, floor->kinds[kind].move_count / MF_CHUNK_POSES + MF_FLOOD_BUCKETS + 3);
    }
    uint64_t bytes = sizeof(mf_flood) + chunks * sizeof(mf_flood_chunk) +
                     pages * (MF_PAGE_SIZE * sizeof(uint32_t) + sizeof(bool));
    mf_flood *flood = bytes < SIZE_MAX ? mf_allocate(allocator, (size_t)bytes, 1) : NULL;
    if (flood) {
        *flood = (mf_flood){.chunks = (mf_flood_chunk *)(flood + 1)};
        flood->distances = (uint32_t *)(flood->chunks + chunks);
        flood->touched = (bool *)(flood->distances + pages * MF_PAGE_SIZE);
        memset(flood->touched, true, (size_t)pages);
    }
    return flood;
}

static uint32_t add_chunk(mf_flood *flood, uint32_t tail)
{
    uint32_t chunk = flood->spare ? flood->spare : ++flood->chunk_count;
    flood->spare = flood->spare ? flood->chunks[chunk].next : 0;
    flood->chunks[chunk].next = tail / CHUNK_WORDS;
    return chunk * CHUNK_WORDS;
}

MF_INLINE void enqueue(mf_flood *flood, uint32_t pose, uint32_t distance)
{
    uint32_t *tail = &flood->tails[distance / MF_BEAT_COST % MF_FLOOD_BUCKETS];
    uint32_t at = *tail % CHUNK_WORDS == MF_CHUNK_POSES ? add_chunk(flood, *tail) : *tail;
    flood->chunks[at / CHUNK_WORDS].poses[at % CHUNK_WORDS] = pose;
    *tail = at + 1;
    flood->touched[pose >> MF_PAGE_BITS] = true;
    MF_PREFETCH(&flood->arcs[flood->poses->first_arc[pose]]);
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
    for (uint32_t bucket = 0; bucket < MF_FLOOD_BUCKETS; bucket++) {
        flood->tails[bucket] = EMPTY;
    }
    flood->chunk_count = 0;
    flood->spare = 0;
    flood->poses = poses;
    flood->arcs = arcs;
    flood->radius = 0;
    flood->target = target;
    flood->margin = margin;
    flood->waiting = 1U << poses->sector_bits;
    for (uint32_t sector = 0; sector < flood->waiting; sector++) {
        flood->distances[goal_spot << poses->sector_bits | sector] = 0;
        enqueue(flood, goal_spot << poses->sector_bits | sector, 0);
    }
}

enum { BATCH = 256 };

/* Poses whose distances fell into another bucket. */
typedef struct batch {
    uint32_t poses[BATCH];
    uint32_t count;
} batch;

static void enqueue_batch(mf_flood *flood, batch *b)
{
    for (uint32_t i = 0; i < b->count; i++) {
        enqueue(flood, b->poses[i], flood->distances[b->poses[i]]);
    }
    flood->waiting += b->count;
    b->count = 0;
}

/* Whether an arc improves on a distance is a coin toss, so its pose is kept by arithmetic. */
static void settle(mf_flood *flood, const uint32_t *poses, uint32_t count, batch *b)
{
    uint32_t *distances = flood->distances;
    const uint32_t *first_arc = flood->poses->first_arc;
    uint32_t radius = flood->radius;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t here = distances[poses[i]];
        const mf_arc *arc = flood->arcs + first_arc[poses[i]];
        const mf_arc *end = here < radius ? arc : flood->arcs + first_arc[poses[i] + 1];
        for (; arc != end; arc++) {
            uint32_t old = distances[arc->from];
            uint32_t offer = (here + arc->cost) | (0 - (uint32_t)arc->closed);
            distances[arc->from] = MF_MIN(old, offer);
            b->poses[b->count] = arc->from;
            b->count += offer / MF_BEAT_COST < old / MF_BEAT_COST;
            if (b->count == BATCH) {
                enqueue_batch(flood, b);
            }
        }
    }
}

/* Settles the poses of the nearest bucket, and returns how many it had. */
static uint32_t settle_bucket(mf_flood *flood)
{
    uint32_t *tail = &flood->tails[flood->radius / MF_BEAT_COST % MF_FLOOD_BUCKETS];
    batch b;
    b.count = 0;
    uint32_t taken = 0;
    uint32_t count = *tail % CHUNK_WORDS;
    for (uint32_t chunk = *tail / CHUNK_WORDS; chunk; count = MF_CHUNK_POSES) {
        settle(flood, flood->chunks[chunk].poses, count, &b);
        taken += count;
        uint32_t next = flood->chunks[chunk].next;
        flood->chunks[chunk].next = flood->spare;
        flood->spare = chunk;
        chunk = next;
    }
    *tail = EMPTY;
    enqueue_batch(flood, &b);
    flood->waiting -= taken;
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

bool mf_flood_resume(mf_flood *flood, mf_allowance *allowance, uint32_t share)
{
    while (!is_done(flood) && mf_allowance_within(allowance, share)) {
        allowance->work += 1 + settle_bucket(flood) / POSES_PER_WORK;
    }
    return is_done(flood);
}
