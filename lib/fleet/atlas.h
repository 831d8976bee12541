/*
 * The atlas keeps the fields that robots steer by, and fills those that are missing or out of date.
 *
 * While memory and time allow, each goal has a complete field. Beyond that, a robot heads for its
 * goal's hub, and gets a small field of its own once it is near.
 */
#ifndef MF_ATLAS_H
#define MF_ATLAS_H

#include "fleet/hubs.h"
#include "fleet/traffic.h"

enum { MF_MAX_FIELD_JOBS = 1024 };

typedef struct mf_field_job {
    const mf_poses *poses; /* NULL for none */
    mapf_vertex goal;
    uint32_t target; /* the pose that it must cover, or MF_EVERY_POSE */
} mf_field_job;

typedef struct mf_field_jobs {
    mf_field_job items[MF_MAX_FIELD_JOBS];
    uint32_t count;
} mf_field_jobs;

/* One thread's part. Zeroed, it is ready. */
typedef struct mf_field_builder {
    mf_flood *flood;
    mf_field_job job; /* the one that `flood` is at */
    uint64_t version; /* of the floor, when it began */
    mf_field *made;   /* a list of those that the atlas has yet to take in */
    uint64_t filled;
} mf_field_builder;

typedef struct mf_atlas_entry {
    mf_field *field;
    uint64_t ordered; /* the last tick at which it was given a job */
} mf_atlas_entry;

typedef struct mf_atlas {
    const mf_traffic *traffic;
    const mapf_allocator *allocator;
    mf_atlas_entry *entries; /* by kind, then vertex */
    mf_field *fields;        /* a list of all */
    mf_hub *hubs;            /* NULL unless they are in use */
    uint64_t tick;
    mf_field_jobs urgent; /* some robot has no field for these */
    mf_field_jobs stale;
    bool lags; /* a field that is wanted is from the last epoch */
} mf_atlas;

void mf_atlas_init(mf_atlas *atlas, mf_scope *scope, const mf_traffic *traffic,
                   const mapf_allocator *allocator);

/* Forgets the last tick's jobs. */
void mf_atlas_begin_tick(mf_atlas *atlas);

/* Keeps a builder's unfinished job from being given out again in this tick. */
void mf_atlas_claim(mf_atlas *atlas, const mf_field_builder *builder);

/* Keeps the fields that a robot in `pose` needs for `goal`, and lists jobs for any that it lacks.
 */
void mf_atlas_want(mf_atlas *atlas, const mf_poses *poses, mapf_vertex goal, uint32_t pose);

/* Returns the field to steer by, or NULL. If it shows no way from `pose`, there is none. */
const mf_field *mf_atlas_find(const mf_atlas *atlas, const mf_poses *poses, mapf_vertex goal,
                              uint32_t pose);

/* Does every `stride`th job from `first` until `share` is spent. Threads may do this at once. */
void mf_atlas_build(const mf_atlas *atlas, mf_field_builder *builder, const mf_field_jobs *jobs,
                    uint32_t first, uint32_t stride, mf_allowance *allowance, uint32_t share);

void mf_atlas_take_in(mf_atlas *atlas, mf_field_builder *builder);

/* Frees the fields that were not wanted in this tick, but for `spare` bytes of good ones. */
void mf_atlas_sweep(mf_atlas *atlas, size_t spare);

/* Frees fields, wanted or not, until that has freed `bytes` or none is left. */
void mf_atlas_shed(mf_atlas *atlas, size_t bytes);

#endif
