/*
 * Lanes that find themselves. Sample trips are routed one after another, and each makes it dearer
 * to drive against it. Later trips count for more, so the flows settle into one-way streets.
 */
#ifndef MF_FLEET_LANES_H
#define MF_FLEET_LANES_H

#include "base/random.h"
#include "fleet/traffic.h"

enum { MF_LANE_SAMPLES = 4096 };

typedef struct mf_lane_finder {
    mf_traffic *traffic;
    mapf_vertex samples[MF_LANE_SAMPLES]; /* the latest stops */
    uint64_t sample_count;
    bool is_done;

    /* While it is at work. */
    const mf_poses *poses;
    mf_flood *flood;
    mf_arc *arcs;
    uint32_t copied;     /* poses whose arcs are set */
    uint32_t round;      /* each has one goal */
    uint32_t trips_left; /* in this round */
    uint64_t weight;     /* of a trip, in 65536ths */
} mf_lane_finder;

static inline void mf_lane_finder_note_stop(mf_lane_finder *finder, mapf_vertex vertex)
{
    finder->samples[finder->sample_count++ % MF_LANE_SAMPLES] = vertex;
}

/* Goes on until `share` is spent. It keeps to the first `poses` that it is given. */
void mf_lane_finder_work(mf_lane_finder *finder, const mf_poses *poses,
                         const mapf_allocator *allocator, mf_random *random,
                         mf_allowance *allowance, uint32_t share);

/* Frees its working memory. */
void mf_lane_finder_release(mf_lane_finder *finder, const mapf_allocator *allocator);

#endif
