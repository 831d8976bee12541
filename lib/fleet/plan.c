/* A tick of planning. */
#include "base/error.h"
#include "fleet/aims.h"
#include "fleet/berths.h"
#include "fleet/ceiling.h"
#include "fleet/guidance.h"
#include "fleet/patches.h"
#include "fleet/ranks.h"
#include "fleet/rescue.h"
#include "fleet/retime.h"
#include "fleet/threads.h"

#include <math.h>

static bool is_anything_released(const mapf_fleet *fleet)
{
    uint32_t robot = 0;
    while (robot < fleet->window.robot_count && fleet->members[robot].released_count == 0) {
        robot++;
    }
    return robot < fleet->window.robot_count;
}

/* Only reports tell the time. But it must pass without them too, or a deadlock would never age. */
static void advance_clock(mapf_fleet *fleet)
{
    bool is_quiet = fleet->now == fleet->planned_at && !fleet->is_stepped;
    fleet->quiet_ticks = is_quiet ? fleet->quiet_ticks + 1 : 0;
    if (fleet->quiet_ticks >= MF_QUIET_TICKS ||
        (fleet->quiet_ticks > 1 && fleet->errand_count > 0 && !is_anything_released(fleet))) {
        fleet->now++;
        fleet->quiet_ticks = MF_MIN(fleet->quiet_ticks, 1U);
        fleet->is_stale = true;
    }
    fleet->planned_at = fleet->now;
    fleet->is_stepped = false;
}

static void set_fade(mf_window *window, uint32_t last)
{
    for (uint32_t beat = 0; beat < window->beats; beat++) {
        uint32_t span = window->beats - 1;
        window->fade[beat] = MF_FADE_SCALE - ((MF_FADE_SCALE - last) * beat + span / 2) / span;
    }
}

static void brief_planners(mapf_fleet *fleet)
{
    set_fade(&fleet->window, fleet->tuning.last_fade);
    fleet->window.depth_bonus = fleet->tuning.depth_bonus;
    for (uint32_t i = 0; i < fleet->planner_count; i++) {
        mf_window_search *search = &fleet->planners[i].pusher.search;
        search->patch = (mf_patch){0, UINT32_MAX};
        search->random.state = mf_random_next(&fleet->random);
    }
}

static uint64_t count_searches(const mapf_fleet *fleet)
{
    uint64_t count = 0;
    for (uint32_t i = 0; i < fleet->planner_count; i++) {
        count += fleet->planners[i].pusher.search.count;
    }
    return count;
}

static void improve(mapf_fleet *fleet, mf_allowance *allowance)
{
    uint16_t *ranked = fleet->lists[0];
    brief_planners(fleet);
    uint32_t count = mf_rank_robots(fleet, ranked);
    uint64_t searches = count_searches(fleet);
    uint64_t work = fleet->work + allowance->work;

    uint32_t left = MF_WHOLE - mf_allowance_look(allowance);
    uint32_t share = allowance->used + left * MF_RIGHT_SHARE / MF_WHOLE;
    mf_push_by_right(&fleet->planners[0].pusher, ranked, count, allowance, share);
    mf_push_in_patches(fleet, ranked, count, allowance);

    fleet->searches += count_searches(fleet) - searches;
    work = count > 0 ? (fleet->work + allowance->work - work) / count : MF_AMPLE_WORK;
    fleet->skips_upkeep = !fleet->skips_upkeep && work < fleet->window.beats;
    uint32_t *mean = &fleet->conditions.work_per_robot;
    *mean = (7 * *mean + (uint32_t)MF_MIN(work, (uint64_t)MF_AMPLE_WORK)) / 8;
}

static void tick(mapf_fleet *fleet, mf_allowance *allowance)
{
    mf_ceiling_measure(fleet, allowance, mf_allowance_after(allowance, MF_CEILING_SHARE));
    mf_guidance_tick(fleet, allowance);
    mf_aims_set(fleet);
    mf_berths_queue(fleet);

    mf_rescue_stuck(fleet, allowance, mf_allowance_after(allowance, MF_RESCUE_SHARE));
    mf_fleet_retime(fleet);
    improve(fleet, allowance);
    fleet->observed_at = fleet->now;
}

static mapf_status check_seconds(const mapf_fleet *fleet, double seconds, mapf_error *error)
{
    if (!fleet) {
        return mf_fail_null(error, "fleet");
    }
    return seconds >= 0 ? MAPF_OK
                        : mf_fail(error, MAPF_ERROR_ARGUMENT, "seconds must be at least 0");
}

mapf_status mapf_fleet_plan(mapf_fleet *fleet, double seconds, mapf_error *error)
{
    mapf_status status = check_seconds(fleet, seconds, error);
    if (status != MAPF_OK) {
        return status;
    }
    double work = fleet->options[MAPF_FLEET_OPTION_WORK_LIMIT];
    if (isinf(seconds) && isinf(work)) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "a tick needs a finite time, or a work limit");
    }
    mf_allowance allowance = mf_allowance_of(seconds, work < 0x1p53 ? (uint64_t)work : UINT64_MAX);
    advance_clock(fleet);
    mf_fleet_retime(fleet);
    if (seconds > 0 && work > 0 && fleet->present_count > 0 && mf_planners_ensure(fleet)) {
        tick(fleet, &allowance);
    }
    fleet->work += allowance.work;
    return MAPF_OK;
}

mapf_status mapf_fleet_prepare(mapf_fleet *fleet, double seconds, mapf_error *error)
{
    mapf_status status = check_seconds(fleet, seconds, error);
    if (status != MAPF_OK) {
        return status;
    }
    mf_allowance allowance = mf_allowance_of(seconds, UINT64_MAX);
    mf_fleet_retime(fleet);
    if (fleet->present_count > 0 && mf_planners_ensure(fleet)) {
        mf_guidance_finish(fleet, &allowance);
    }
    fleet->work += allowance.work;
    return MAPF_OK;
}
