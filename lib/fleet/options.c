/* The fleet's one table of options, and its one table of statistics. */
#include "fleet/checks.h"
#include "fleet/meter.h"
#include "fleet/threads.h"
#include "model/config.h"

#include <math.h>

#define OPTION(name, type, minimum, maximum, initial, help)                                        \
    {                                                                                              \
        sizeof(mapf_option_info), name, help, MAPF_TYPE_##type, minimum, maximum, initial, NULL    \
    }

static const mapf_option_info options[MF_FLEET_OPTION_COUNT] = {
    [MAPF_FLEET_OPTION_MEMORY_LIMIT] =
        OPTION("memory-limit", REAL, 0, INFINITY, 1536, "MiB that the fleet may hold"),
    [MAPF_FLEET_OPTION_WORK_LIMIT] =
        OPTION("work-limit", WHOLE, 0, INFINITY, INFINITY,
               "Units of counted work in a tick: a limit that repeats exactly"),
    [MAPF_FLEET_OPTION_SEED] =
        OPTION("seed", WHOLE, 0, UINT32_MAX, 0, "The seed of all random choices"),
    [MAPF_FLEET_OPTION_THREADS] =
        OPTION("threads", WHOLE, 1, MF_MAX_PLANNERS, 1, "How many threads may plan"),
};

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

const mapf_option_info *mapf_fleet_option_describe(mapf_fleet_option option)
{
    return (size_t)option < MF_FLEET_OPTION_COUNT ? &options[option] : NULL;
}

static mapf_status limit_memory(mapf_fleet *fleet, double mib, mapf_error *error)
{
    double bytes = mib * 0x1p20;
    if (!mf_meter_set_limit(fleet, bytes < (double)(SIZE_MAX / 2) ? (size_t)bytes : SIZE_MAX)) {
        return mf_fail(error, MAPF_ERROR_NO_MEMORY,
                       "the fleet already needs more than a memory-limit of %.0f KiB", mib * 1024);
    }
    return MAPF_OK;
}

mapf_status mapf_fleet_set(mapf_fleet *fleet, mapf_fleet_option option, double value,
                           mapf_error *error)
{
    const mapf_option_info *info = mapf_fleet_option_describe(option);
    if (!fleet || !info) {
        return fleet
                   ? mf_fail(error, MAPF_ERROR_ARGUMENT, "there is no fleet option %d", (int)option)
                   : mf_fail_null(error, "fleet");
    }
    mapf_status status = mf_option_check(info, value, error);
    if (status == MAPF_OK && option == MAPF_FLEET_OPTION_MEMORY_LIMIT) {
        status = limit_memory(fleet, value, error);
    }
    if (status != MAPF_OK) {
        return status;
    }
    if (option == MAPF_FLEET_OPTION_SEED) {
        fleet->random.state = (uint64_t)value;
    } else if (option == MAPF_FLEET_OPTION_THREADS && value != fleet->planner_count) {
        mf_planners_free(fleet);
    }
    fleet->options[option] = value;
    return MAPF_OK;
}

double mapf_fleet_get(const mapf_fleet *fleet, mapf_fleet_option option)
{
    return fleet && mapf_fleet_option_describe(option) ? fleet->options[option] : NAN;
}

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
