#include "fleet/atlas.h"

#include "base/memory.h"

void mf_atlas_init(mf_atlas *atlas, mf_scope *scope, const mf_traffic *traffic,
                   const mapf_allocator *allocator)
{
    const mf_floor *floor = traffic->floor;
    atlas->traffic = traffic;
    atlas->allocator = allocator;
    atlas->entries = mf_scope_zeroed(scope, floor->graph->vertex_count,
                                     floor->motion.kind_count * sizeof(mf_atlas_entry));
}

static mf_atlas_entry *entry_of(const mf_atlas *atlas, const mf_poses *poses, mapf_vertex goal)
{
    const mf_floor *floor = atlas->traffic->floor;
    return &atlas->entries[(size_t)(poses - floor->kinds) * floor->graph->vertex_count + goal];
}

/* The field of `goal`, if its costs are still known. */
static mf_field *field_of(const mf_atlas *atlas, const mf_poses *poses, mapf_vertex goal)
{
    mf_field *field = entry_of(atlas, poses, goal)->field;
    return field && field->epoch + 1 >= atlas->traffic->epoch ? field : NULL;
}

static bool is_fresh(const mf_atlas *atlas, const mf_field *field)
{
    return field->epoch == atlas->traffic->epoch &&
           field->version == atlas->traffic->floor->version;
}

/* The distance that a robot may be pushed back within the window. */
static uint32_t leeway(const mf_atlas *atlas)
{
    return atlas->traffic->tuning->beats * MF_BEAT_COST;
}

static bool covers(const mf_atlas *atlas, const mf_field *field, uint32_t pose)
{
    return field->rim == MF_NO_WAY ||
           mf_field_value(field, pose) + (leeway(atlas) >> field->shift) < field->rim;
}

/* The hub that stands in for `goal`, or `goal` itself. */
static mapf_vertex hub_of(const mf_atlas *atlas, mapf_vertex goal)
{
    return atlas->hubs ? atlas->hubs[goal].vertex : goal;
}

/* Whether heading for the hub any longer could be a detour. */
static bool is_near(const mf_atlas *atlas, mapf_vertex goal, uint32_t hub_distance)
{
    uint32_t drives = 2 * atlas->hubs[goal].hops + 8;
    uint32_t beats = drives * atlas->traffic->floor->drive_beats;
    return hub_distance / MF_BEAT_COST <= beats + 2 * atlas->traffic->tuning->beats;
}

const mf_field *mf_atlas_find(const mf_atlas *atlas, const mf_poses *poses, mapf_vertex goal,
                              uint32_t pose)
{
    const mf_field *own = field_of(atlas, poses, goal);
    if (own && covers(atlas, own, pose)) {
        return own;
    }
    const mf_field *hub = field_of(atlas, poses, hub_of(atlas, goal));
    return hub && hub->rim == MF_NO_WAY && mf_field_value(hub, pose) != MF_NO_WAY ? hub : NULL;
}

static void order(mf_atlas *atlas, mf_field_jobs *jobs, mf_field_job job)
{
    mf_atlas_entry *entry = entry_of(atlas, job.poses, job.goal);
    if (entry->ordered != atlas->tick && jobs->count < MF_MAX_FIELD_JOBS) {
        entry->ordered = atlas->tick;
        jobs->items[jobs->count++] = job;
    }
}

static void keep(mf_atlas *atlas, mf_field *field, mf_field_job job)
{
    field->used = atlas->tick;
    if (!is_fresh(atlas, field)) {
        atlas->lags |= field->epoch != atlas->traffic->epoch;
        order(atlas, &atlas->stale, job);
    }
}

void mf_atlas_want(mf_atlas *atlas, const mf_poses *poses, mapf_vertex goal, uint32_t pose)
{
    mf_field_job hub_job = {poses, hub_of(atlas, goal), MF_EVERY_POSE};
    mf_field_job own_job = {poses, goal, hub_job.goal == goal ? MF_EVERY_POSE : pose};
    mf_field *own = field_of(atlas, poses, goal);
    if (own && covers(atlas, own, pose)) {
        keep(atlas, own, own_job);
        return;
    }
    mf_field *hub = field_of(atlas, poses, hub_job.goal);
    if (!hub || hub->rim != MF_NO_WAY) {
        order(atlas, &atlas->urgent, hub_job);
        return;
    }
    keep(atlas, hub, hub_job);
    uint32_t distance = mf_field_distance(hub, pose);
    if (distance == MF_UNREACHED || is_near(atlas, goal, distance)) {
        order(atlas, &atlas->urgent, own_job);
    }
}

void mf_atlas_begin_tick(mf_atlas *atlas)
{
    atlas->tick++;
    atlas->urgent.count = 0;
    atlas->stale.count = 0;
    atlas->lags = false;
}

void mf_atlas_claim(mf_atlas *atlas, const mf_field_builder *builder)
{
    if (builder->job.poses) {
        entry_of(atlas, builder->job.poses, builder->job.goal)->ordered = atlas->tick;
        atlas->lags = true; /* The costs must not change under it. */
    }
}

/* Puts the flood's result into the job's entry. An old field is left for the sweep. */
static void store(const mf_atlas *atlas, mf_field_builder *builder)
{
    mf_atlas_entry *entry = entry_of(atlas, builder->job.poses, builder->job.goal);
    mf_field *field = entry->field;
    if (field && field->rim == MF_NO_WAY && mf_flood_is_complete(builder->flood)) {
        mf_field_refill(field, builder->flood);
    } else if ((field = mf_field_create(atlas->allocator, builder->flood))) {
        field->slot = &entry->field;
        field->next = builder->made;
        builder->made = field;
        entry->field = field;
    } else {
        return;
    }
    field->epoch = atlas->traffic->epoch;
    field->version = builder->version;
    field->used = atlas->tick;
    builder->filled++;
}

static void begin_job(const mf_atlas *atlas, mf_field_builder *builder, mf_field_job job)
{
    const mf_floor *floor = atlas->traffic->floor;
    builder->job = job;
    builder->version = floor->version;
    mf_flood_begin(builder->flood, job.poses, job.poses->arcs, floor->spot_of[job.goal], job.target,
                   2 * leeway(atlas));
}

void mf_atlas_build(const mf_atlas *atlas, mf_field_builder *builder, const mf_field_jobs *jobs,
                    uint32_t first, uint32_t stride, mf_allowance *allowance, uint32_t share)
{
    for (uint32_t next = first; builder->flood && mf_allowance_within(allowance, share);) {
        if (!builder->job.poses) {
            if (next >= jobs->count) {
                return;
            }
            begin_job(atlas, builder, jobs->items[next]);
            next += stride;
        }
        if (mf_flood_resume(builder->flood, allowance, share)) {
            store(atlas, builder);
            allowance->work += 8 + mf_page_count(builder->job.poses);
            builder->job.poses = NULL;
        }
    }
}

void mf_atlas_take_in(mf_atlas *atlas, mf_field_builder *builder)
{
    while (builder->made) {
        mf_field *field = builder->made;
        builder->made = field->next;
        field->next = atlas->fields;
        atlas->fields = field;
    }
}

static void drop(const mf_atlas *atlas, mf_field **link)
{
    mf_field *field = *link;
    *link = field->next;
    if (*field->slot == field) {
        *field->slot = NULL;
    }
    mf_release(atlas->allocator, field);
}

void mf_atlas_sweep(mf_atlas *atlas, size_t spare)
{
    for (mf_field **link = &atlas->fields; *link;) {
        const mf_field *field = *link;
        bool is_wanted = field->used == atlas->tick;
        bool is_spare = !is_wanted && is_fresh(atlas, field) && field->bytes <= spare;
        if (*field->slot == field && (is_wanted || is_spare)) {
            spare -= is_spare ? field->bytes : 0;
            link = &(*link)->next;
        } else {
            drop(atlas, link);
        }
    }
}

void mf_atlas_shed(mf_atlas *atlas, size_t bytes)
{
    for (size_t freed = 0; freed < bytes && atlas->fields;) {
        freed += atlas->fields->bytes;
        drop(atlas, &atlas->fields);
    }
}
