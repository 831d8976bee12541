/* The fleet's one table of options. */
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
