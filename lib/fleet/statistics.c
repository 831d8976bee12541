/* The fleet's one table of statistics. */
#include "fleet/state.h"

#include <math.h>

static const char *const stat_names[] = {
    [MAPF_FLEET_STAT_ROBOTS] = "robots",
    [MAPF_FLEET_STAT_STEPS] = "steps",
    [MAPF_FLEET_STAT_STOPS_MADE] = "stops_made",
    [MAPF_FLEET_STAT_LONGEST_ERRAND] = "longest_errand",
    [MAPF_FLEET_STAT_WINDOW] = "window",
    [MAPF_FLEET_STAT_SEARCHES] = "searches",
    [MAPF_FLEET_STAT_DISTANCE_TABLES] = "distance_tables",
    [MAPF_FLEET_STAT_RESCUES] = "rescues",
    [MAPF_FLEET_STAT_WORK] = "work",
    [MAPF_FLEET_STAT_BYTES] = "bytes",
    [MAPF_FLEET_STAT_PEAK_BYTES] = "peak_bytes",
    [MAPF_FLEET_STAT_MEMORY_REFUSALS] = "memory_refusals",
    [MAPF_FLEET_STAT_EVENTS_DROPPED] = "events_dropped",
};

static uint64_t longest_errand(const mapf_fleet *fleet)
{
    uint64_t longest = fleet->longest_errand;
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        if (fleet->members[robot].errand_count > 0) {
            longest = MF_MAX(longest, fleet->now - fleet->members[robot].errand_since);
        }
    }
    return longest;
}

double mapf_fleet_stat(const mapf_fleet *fleet, mapf_fleet_stat_kind stat)
{
    if (!fleet || !mapf_fleet_stat_name(stat)) {
        return NAN;
    }
    const uint64_t values[MF_COUNT_OF(stat_names)] = {
        [MAPF_FLEET_STAT_ROBOTS] = fleet->present_count,
        [MAPF_FLEET_STAT_STEPS] = fleet->now,
        [MAPF_FLEET_STAT_STOPS_MADE] = fleet->stops_made,
        [MAPF_FLEET_STAT_LONGEST_ERRAND] =
            stat == MAPF_FLEET_STAT_LONGEST_ERRAND ? longest_errand(fleet) : 0,
        [MAPF_FLEET_STAT_WINDOW] = (uint64_t)fleet->window.beats * fleet->floor.beat_steps,
        [MAPF_FLEET_STAT_SEARCHES] = fleet->searches,
        [MAPF_FLEET_STAT_DISTANCE_TABLES] = fleet->fields_filled,
        [MAPF_FLEET_STAT_RESCUES] = fleet->rescues,
        [MAPF_FLEET_STAT_WORK] = fleet->work,
        [MAPF_FLEET_STAT_BYTES] = atomic_load(&fleet->meter.bytes),
        [MAPF_FLEET_STAT_PEAK_BYTES] = atomic_load(&fleet->meter.peak_bytes),
        [MAPF_FLEET_STAT_MEMORY_REFUSALS] = atomic_load(&fleet->meter.refusals),
        [MAPF_FLEET_STAT_EVENTS_DROPPED] = fleet->events.dropped,
    };
    return (double)values[stat];
}

const char *mapf_fleet_stat_name(mapf_fleet_stat_kind stat)
{
    return (size_t)stat < MF_COUNT_OF(stat_names) ? stat_names[stat] : NULL;
}
