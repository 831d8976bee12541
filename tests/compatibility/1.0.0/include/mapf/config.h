/**
 * @file
 * Configs: how to solve, and for how long.
 */
#ifndef MAPF_CONFIG_H
#define MAPF_CONFIG_H

#include <mapf/base.h>
#include <mapf/cache.h>
#include <mapf/cancel.h>
#include <mapf/flex.h>
#include <mapf/observe.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The settings of a solve. One config can serve many solves, also at once. */
typedef struct mapf_config mapf_config;

/** The values of #MAPF_OPTION_ALGORITHM. */
typedef enum mapf_algorithm {
    MAPF_ALGORITHM_AUTO = 0, /**< Fast heuristics find plans, and EECBS proves the bound. */
    MAPF_ALGORITHM_EECBS = 1 /**< EECBS with flex distribution alone. */
} mapf_algorithm;

/** The values of #MAPF_OPTION_LOW_LEVEL. */
typedef enum mapf_low_level {
    MAPF_LOW_LEVEL_FOCAL = 0, /**< Focal search. */
    MAPF_LOW_LEVEL_FASTAR = 1 /**< FA*: focal search, then A* for the exact bound. */
} mapf_low_level;

/**
 * The options, numbered from 0 without gaps; a number is never reused. A switch is 0 or 1.
 * mapf_option_describe() gives each one's name, range and default.
 */
typedef enum mapf_option {
    /** The factor w, from 1 to 1000, rounded down to millionths. Default 1.05. */
    MAPF_OPTION_W = 0,
    /** Seconds of wall time, or infinity. Default 60. */
    MAPF_OPTION_TIME_LIMIT = 1,
    /** MiB that a solve may allocate, its result included, or infinity (the default). */
    MAPF_OPTION_MEMORY_LIMIT = 2,
    /** Units of counted work, or infinity (the default): a limit that repeats exactly. */
    MAPF_OPTION_WORK_LIMIT = 3,
    /** The seed of all random choices, below 2^32. Default 0. */
    MAPF_OPTION_SEED = 4,
    /** How many threads may work, the caller's included. Default 1. */
    MAPF_OPTION_THREADS = 5,
    /** A ::mapf_algorithm. Default auto. */
    MAPF_OPTION_ALGORITHM = 6,
    /** A ::mapf_flex. Default MFD. */
    MAPF_OPTION_FLEX = 7,
    /** A ::mapf_low_level. Default focal. */
    MAPF_OPTION_LOW_LEVEL = 8,
    /** With auto, improve the plan after w is met, until it is optimal or a limit. Default off. */
    MAPF_OPTION_KEEP_IMPROVING = 9,
    /** Adopt a child's paths in place of splitting. Default on. */
    MAPF_OPTION_BYPASS = 10,
    /** Split on cardinal conflicts first. Default on. */
    MAPF_OPTION_PRIORITIZE_CONFLICTS = 11,
    /** Settle a conflict on a goal in one split. Default on. */
    MAPF_OPTION_TARGET_REASONING = 12,
    /** Settle a meeting in a corridor in one split. Default on. */
    MAPF_OPTION_CORRIDOR_REASONING = 13,
    /** Settle a crossing in the open in one split. Default on. */
    MAPF_OPTION_RECTANGLE_REASONING = 14,
    /** Raise the bound with the weighted dependency graph. Default on. */
    MAPF_OPTION_WDG = 15,
    /** Seconds between progress reports that have no news. Default 0.1. */
    MAPF_OPTION_PROGRESS_INTERVAL = 16
} mapf_option;

/** What an option's values are. */
typedef enum mapf_option_type {
    MAPF_TYPE_REAL = 0,   /**< Any number in range. */
    MAPF_TYPE_WHOLE = 1,  /**< A whole number in range. */
    MAPF_TYPE_SWITCH = 2, /**< 0 or 1. */
    MAPF_TYPE_CHOICE = 3  /**< An index into `choices`. */
} mapf_option_type;

/** An option's description, from which a host can build its own flags or settings page. */
typedef struct mapf_option_info {
    size_t size;                /**< The size of this struct, which may grow at its end. */
    const char *name;           /**< Such as "time-limit". */
    const char *help;           /**< One line. */
    mapf_option_type type;      /**< What its values are. */
    double minimum;             /**< The least value. */
    double maximum;             /**< The greatest value, which may be infinity. */
    double default_value;       /**< Its value in a new config. */
    const char *const *choices; /**< The names of a choice's values, then NULL; else NULL. */
} mapf_option_info;

/** Returns an option's description, which lasts for good; NULL past the last option. */
MAPF_API const mapf_option_info *mapf_option_describe(mapf_option option);

/** Makes a config of defaults, to be freed with mapf_config_free(). `allocator` may be NULL. */
MAPF_API mapf_status mapf_config_create(const mapf_allocator *allocator, mapf_config **config,
                                        mapf_error *error);

/** Frees a config. NULL is fine. */
MAPF_API void mapf_config_free(mapf_config *config);

/** Sets an option. A value out of range is refused, not clamped. */
MAPF_API mapf_status mapf_config_set(mapf_config *config, mapf_option option, double value,
                                     mapf_error *error);

/** Returns an option's value; NaN for NULL or no such option. */
MAPF_API double mapf_config_get(const mapf_config *config, mapf_option option);

/** Uses the host's `policy`, which is copied, in place of #MAPF_OPTION_FLEX. NULL undoes it. */
MAPF_API mapf_status mapf_config_set_flex_policy(mapf_config *config,
                                                 const mapf_flex_policy *policy, mapf_error *error);

/** Lets `cancel` stop solves with this config. NULL undoes it. */
MAPF_API mapf_status mapf_config_set_cancel(mapf_config *config, mapf_cancel *cancel,
                                            mapf_error *error);

/** Keeps distance tables in `cache`, which must be for the graph solved on. NULL undoes it. */
MAPF_API mapf_status mapf_config_set_cache(mapf_config *config, mapf_cache *cache,
                                           mapf_error *error);

/** Calls `callback` with `user` as a solve makes progress. NULL undoes it. */
MAPF_API mapf_status mapf_config_set_progress_callback(mapf_config *config,
                                                       mapf_progress_fn callback, void *user,
                                                       mapf_error *error);

/** Calls `callback` with `user` for each better plan. NULL undoes it. */
MAPF_API mapf_status mapf_config_set_plan_callback(mapf_config *config, mapf_plan_fn callback,
                                                   void *user, mapf_error *error);

/** Calls `callback` with `user` for each event in the constraint tree. NULL undoes it. */
MAPF_API mapf_status mapf_config_set_trace_callback(mapf_config *config, mapf_trace_fn callback,
                                                    void *user, mapf_error *error);

#ifdef __cplusplus
}
#endif

#endif
