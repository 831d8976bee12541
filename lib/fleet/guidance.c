#include "fleet/guidance.h"

#include "fleet/aims.h"
#include "fleet/threads.h"

enum { TICKS_BEHIND = 8 /* in a row, after which a field for each goal is thought too slow */ };

typedef struct field_work {
    const mf_field_jobs *jobs;
    uint32_t share;
} field_work;

static void build_fields(mapf_fleet *fleet, uint32_t planner, const void *argument,
                         mf_allowance *allowance)
{
    const field_work *work = argument;
    mf_atlas_build(&fleet->atlas, &fleet->planners[planner].builder, work->jobs, planner,
                   fleet->planner_count, allowance, work->share);
}

static bool is_building(const mapf_fleet *fleet)
{
    bool is_busy = false;
    for (uint32_t i = 0; i < fleet->planner_count; i++) {
        is_busy |= fleet->planners[i].builder.job.poses != NULL;
    }
    return is_busy;
}

/* Returns how many fields were filled. */
static uint64_t fill_fields(mapf_fleet *fleet, const mf_field_jobs *jobs, mf_allowance *allowance,
                            uint32_t share)
{
    field_work work = {jobs, share};
    if (jobs->count > 0 || is_building(fleet)) {
        mf_planners_run(fleet, build_fields, &work, allowance);
    }
    uint64_t filled = 0;
    for (uint32_t i = 0; i < fleet->planner_count; i++) {
        mf_field_builder *builder = &fleet->planners[i].builder;
        mf_atlas_take_in(&fleet->atlas, builder);
        filled += builder->filled;
        builder->filled = 0;
    }
    fleet->fields_filled += filled;
    return filled;
}

/* Turns to hubs if a field for each robot would take too much memory, or time. */
static void consider_hubs(mapf_fleet *fleet)
{
    const mf_floor *floor = &fleet->floor;
    uint64_t room = MF_MIN((uint64_t)fleet->meter.limit / 2, (uint64_t)MF_MAX_FIELD_MIB << 20);
    uint64_t largest = 0;
    uint64_t all_kinds = 1;
    for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
        largest = MF_MAX(largest, mf_complete_field_bytes(&floor->kinds[kind]));
        all_kinds += mf_complete_field_bytes(&floor->kinds[kind]);
    }
    uint64_t affordable = MF_MAX(room * 2 / 3 / all_kinds, UINT64_C(1));
    uint64_t spacing =
        MF_MAX(floor->graph->vertex_count / affordable + 1, (uint64_t)MF_HUB_SPACING);
    bool is_too_large = fleet->present_count * largest > room;
    bool is_too_slow = fleet->behind_ticks > TICKS_BEHIND &&
                       fleet->present_count > floor->graph->vertex_count / spacing / 2;
    if (!fleet->atlas.hubs && (is_too_large || is_too_slow)) {
        fleet->atlas.hubs = mf_choose_hubs(&fleet->meter.vital, floor, (uint32_t)spacing);
    }
}

static void list_jobs(mapf_fleet *fleet)
{
    consider_hubs(fleet);
    mf_atlas_begin_tick(&fleet->atlas);
    for (uint32_t i = 0; i < fleet->planner_count; i++) {
        mf_atlas_claim(&fleet->atlas, &fleet->planners[i].builder);
    }
    fleet->first_served = mf_random_below(&fleet->random, fleet->window.robot_count);
    mf_aims_want_fields(fleet);
    size_t used = atomic_load(&fleet->meter.bytes);
    bool is_tight = used > fleet->meter.limit / 4 * 3;
    mf_atlas_sweep(&fleet->atlas, is_tight ? 0 : (size_t)MF_SPARE_FIELD_MIB << 20);
}

static void find_lanes(mapf_fleet *fleet, mf_allowance *allowance, uint32_t share)
{
    const mf_poses *poses = fleet->members[fleet->first_served].poses;
    for (uint32_t robot = 0; !poses; robot++) {
        poses = fleet->members[robot].poses;
    }
    if (fleet->tuning.lane_cost > 0) {
        mf_lane_finder_work(&fleet->lanes, poses, &fleet->meter.spare, &fleet->random, allowance,
                            share);
    }
}

static bool is_epoch_due(const mapf_fleet *fleet)
{
    uint64_t length = (uint64_t)fleet->tuning.jam_beats * fleet->floor.beat_steps / 2;
    bool has_news = fleet->tuning.jam_cost > 0 || fleet->traffic.has_jam_costs ||
                    fleet->lanes.round > fleet->priced_round;
    return has_news && fleet->now - fleet->traffic.epoch_began >= length;
}

static void begin_epoch(mapf_fleet *fleet)
{
    mf_traffic_begin_epoch(&fleet->traffic, fleet->now);
    fleet->priced_round = fleet->lanes.round;
}

void mf_guidance_tick(mapf_fleet *fleet, mf_allowance *allowance)
{
    mf_atlas *atlas = &fleet->atlas;
    list_jobs(fleet);
    if (!mf_traffic_price(&fleet->traffic, allowance, MF_URGENT_SHARE)) {
        return;
    }
    uint64_t filled = fill_fields(fleet, &atlas->urgent, allowance, MF_URGENT_SHARE);
    /* Fields that lag hold back the new costs, and a jam then grows unseen. */
    bool is_behind = filled < atlas->urgent.count || (atlas->lags && is_epoch_due(fleet));
    fleet->behind_ticks = is_behind ? fleet->behind_ticks + 1 : 0;
    if (fleet->skips_upkeep) {
        return;
    }
    uint32_t share = mf_allowance_after(allowance, atlas->hubs ? MF_HUB_SHARE : MF_REFRESH_SHARE);
    fill_fields(fleet, &atlas->stale, allowance, MF_MIN(share, (uint32_t)MF_URGENT_SHARE));
    find_lanes(fleet, allowance, MF_LANES_SHARE);
    if (is_epoch_due(fleet) && !atlas->lags && !is_building(fleet)) {
        begin_epoch(fleet);
    }
}

/* Returns whether there is any more that could be done. */
static bool fill_some(mapf_fleet *fleet, mf_allowance *allowance)
{
    list_jobs(fleet);
    return mf_traffic_price(&fleet->traffic, allowance, MF_WHOLE) &&
           fill_fields(fleet, &fleet->atlas.urgent, allowance, MF_WHOLE) +
                   fill_fields(fleet, &fleet->atlas.stale, allowance, MF_WHOLE) >
               0;
}

void mf_guidance_finish(mapf_fleet *fleet, mf_allowance *allowance)
{
    find_lanes(fleet, allowance, MF_WHOLE);
    if (fleet->lanes.round > fleet->priced_round) {
        for (uint32_t i = 0; i < fleet->planner_count; i++) {
            fleet->planners[i].builder.job.poses = NULL;
        }
        begin_epoch(fleet);
    }
    /* Robots with one goal may want it filled to different sizes, so the passes are counted. */
    uint32_t passes = 4 + 4 * fleet->present_count / MF_MAX_FIELD_JOBS;
    while (passes-- > 0 && fill_some(fleet, allowance)) {
    }
}
