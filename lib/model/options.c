/* The one table of options, and the setting of them. */
#include "base/error.h"
#include "base/memory.h"
#include "model/config.h"

#include <math.h>
#include <stdbool.h>

static const char *const algorithms[] = {"auto", "eecbs", NULL};
static const char *const policies[] = {"none", "gfd", "cfd", "dfd", "mfd", NULL};
static const char *const low_levels[] = {"focal", "fastar", NULL};

#define OPTION(name, help, type, minimum, maximum, initial, choices)                               \
    {                                                                                              \
        sizeof(mapf_option_info), name, help, type, minimum, maximum, initial, choices             \
    }
#define REAL(name, minimum, maximum, initial, help)                                                \
    OPTION(name, help, MAPF_TYPE_REAL, minimum, maximum, initial, NULL)
#define WHOLE(name, minimum, maximum, initial, help)                                               \
    OPTION(name, help, MAPF_TYPE_WHOLE, minimum, maximum, initial, NULL)
#define SWITCH(name, initial, help) OPTION(name, help, MAPF_TYPE_SWITCH, 0, 1, initial, NULL)
#define CHOICE(name, choices, last, initial, help)                                                 \
    OPTION(name, help, MAPF_TYPE_CHOICE, 0, last, initial, choices)

static const mapf_option_info options[MF_OPTION_COUNT] = {
    [MAPF_OPTION_W] = REAL("w", 1, 1000, 1.05, "The plan costs at most this times the optimum"),
    [MAPF_OPTION_TIME_LIMIT] = REAL("time-limit", 0, INFINITY, 60, "Seconds of wall time"),
    [MAPF_OPTION_MEMORY_LIMIT] =
        REAL("memory-limit", 0, INFINITY, INFINITY, "MiB that a solve may allocate"),
    [MAPF_OPTION_WORK_LIMIT] = WHOLE("work-limit", 0, INFINITY, INFINITY,
                                     "Units of counted work: a limit that repeats exactly"),
    [MAPF_OPTION_SEED] = WHOLE("seed", 0, UINT32_MAX, 0, "The seed of all random choices"),
    [MAPF_OPTION_THREADS] = WHOLE("threads", 1, 256, 1, "How many threads may work"),
    [MAPF_OPTION_ALGORITHM] =
        CHOICE("algorithm", algorithms, MAPF_ALGORITHM_EECBS, MAPF_ALGORITHM_AUTO,
               "EECBS with fast heuristics for plans, or EECBS alone"),
    [MAPF_OPTION_FLEX] = CHOICE("flex", policies, MAPF_FLEX_MFD, MAPF_FLEX_MFD,
                                "How the other agents' slack is handed out"),
    [MAPF_OPTION_LOW_LEVEL] = CHOICE("low-level", low_levels, MAPF_LOW_LEVEL_FASTAR,
                                     MAPF_LOW_LEVEL_FOCAL, "The single-agent search"),
    [MAPF_OPTION_KEEP_IMPROVING] = SWITCH(
        "keep-improving", 0, "With auto, improve the plan beyond w, until optimal or a limit"),
    [MAPF_OPTION_BYPASS] = SWITCH("bypass", 1, "Adopt a child's paths in place of splitting"),
    [MAPF_OPTION_PRIORITIZE_CONFLICTS] =
        SWITCH("prioritize-conflicts", 1, "Split on cardinal conflicts first"),
    [MAPF_OPTION_TARGET_REASONING] =
        SWITCH("target-reasoning", 1, "Settle a conflict on a goal in one split"),
    [MAPF_OPTION_CORRIDOR_REASONING] =
        SWITCH("corridor-reasoning", 1, "Settle a meeting in a corridor in one split"),
    [MAPF_OPTION_RECTANGLE_REASONING] =
        SWITCH("rectangle-reasoning", 1, "Settle a crossing in the open in one split"),
    [MAPF_OPTION_WDG] = SWITCH("wdg", 1, "Raise the bound with the weighted dependency graph"),
    [MAPF_OPTION_PROGRESS_INTERVAL] = REAL("progress-interval", 0, INFINITY, 0.1,
                                           "Seconds between progress reports that have no news"),
    [MAPF_OPTION_SEARCH_MEMORY] =
        REAL("search-memory", 1, INFINITY, 512, "With auto, MiB at which memory levels off"),
};

const mapf_option_info *mapf_option_describe(mapf_option option)
{
    return (size_t)option < MF_OPTION_COUNT ? &options[option] : NULL;
}

static bool accepts(const mapf_option_info *info, double value)
{
    bool in_range = value >= info->minimum && value <= info->maximum; /* false for NaN */
    return in_range && (info->type == MAPF_TYPE_REAL || value == floor(value));
}

/* The ends of every range are whole, so printing them does not depend on the locale. */
static mapf_status fail_out_of_range(const mapf_option_info *info, mapf_error *error)
{
    const char *kind = info->type == MAPF_TYPE_REAL ? "number" : "whole number";
    if (info->maximum == (double)INFINITY) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "%s must be a %s of at least %.0f", info->name,
                       kind, info->minimum);
    }
    return mf_fail(error, MAPF_ERROR_ARGUMENT, "%s must be a %s from %.0f to %.0f", info->name,
                   kind, info->minimum, info->maximum);
}

mapf_status mf_option_check(const mapf_option_info *info, double value, mapf_error *error)
{
    return accepts(info, value) ? MAPF_OK : fail_out_of_range(info, error);
}

mapf_status mapf_config_set(mapf_config *config, mapf_option option, double value,
                            mapf_error *error)
{
    if (!config) {
        return mf_fail_null(error, "config");
    }
    const mapf_option_info *info = mapf_option_describe(option);
    if (!info) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "there is no option %d", (int)option);
    }
    mapf_status status = mf_option_check(info, value, error);
    if (status == MAPF_OK) {
        config->options[option] = value;
    }
    return status;
}

double mapf_config_get(const mapf_config *config, mapf_option option)
{
    return config && mapf_option_describe(option) ? config->options[option] : NAN;
}

void mf_config_init(mapf_config *config)
{
    *config = (mapf_config){0};
    (void)mf_allocator_init(&config->allocator, NULL, NULL);
    for (int option = 0; option < MF_OPTION_COUNT; option++) {
        config->options[option] = mapf_option_describe((mapf_option)option)->default_value;
    }
}
