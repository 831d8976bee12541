/**
 * @file
 * Results: what a solve found and proved.
 */
#ifndef MAPF_RESULT_H
#define MAPF_RESULT_H

#include <mapf/base.h>
#include <mapf/plan.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The answer of mapf_solve(). It never changes. */
typedef struct mapf_result mapf_result;

/** What the search found. */
typedef enum mapf_outcome {
    MAPF_OUTCOME_SOLVED = 0,    /**< A plan, with `cost <= w * lower bound` proved. */
    MAPF_OUTCOME_FEASIBLE = 1,  /**< A valid plan, but a limit came before it was within w. */
    MAPF_OUTCOME_LIMIT = 2,     /**< No plan: a limit came first. The lower bound holds. */
    MAPF_OUTCOME_UNSOLVABLE = 3 /**< No plan exists within #MAPF_MAX_TIME: that is proved. */
} mapf_outcome;

/** What cut a solve short. */
typedef enum mapf_limit {
    MAPF_LIMIT_NONE = 0,   /**< Nothing: it ran to its end. */
    MAPF_LIMIT_TIME = 1,   /**< #MAPF_OPTION_TIME_LIMIT. */
    MAPF_LIMIT_MEMORY = 2, /**< #MAPF_OPTION_MEMORY_LIMIT, or the allocator refused. */
    MAPF_LIMIT_WORK = 3,   /**< #MAPF_OPTION_WORK_LIMIT. */
    MAPF_LIMIT_CANCEL = 4  /**< Its ::mapf_cancel was raised. */
} mapf_limit;

/**
 * The statistics, numbered from 0 without gaps; a number is never reused. #MAPF_ALGORITHM_AUTO may
 * grow two constraint trees, and then counts the nodes of both.
 */
typedef enum mapf_stat {
    MAPF_STAT_CT_EXPANDED = 0,              /**< Nodes of the constraint tree (CT) expanded. */
    MAPF_STAT_CT_GENERATED = 1,             /**< CT nodes generated. */
    MAPF_STAT_CT_DEPTH = 2,                 /**< The solution's depth, or the deepest expanded. */
    MAPF_STAT_CT_GLOBALLY_BOUNDED = 3,      /**< CT nodes generated with `cost <= w * LB`. */
    MAPF_STAT_ROOT_LOWER_BOUND = 4,         /**< The root's sum of bounds, with no heuristic. */
    MAPF_STAT_LOW_LEVEL_EXPANDED = 5,       /**< Single-agent states expanded. */
    MAPF_STAT_LOW_LEVEL_GENERATED = 6,      /**< Single-agent states generated. */
    MAPF_STAT_LOW_LEVEL_SEARCHES = 7,       /**< Single-agent searches. */
    MAPF_STAT_GB_RATIO = 8,                 /**< Globally bounded over generated CT nodes. */
    MAPF_STAT_DEPTH_RATIO = 9,              /**< Depth over expanded CT nodes. */
    MAPF_STAT_LOWER_BOUND_IMPROVEMENT = 10, /**< The bound's rise over the root's, as a ratio. */
    MAPF_STAT_FLEX_USED = 11,               /**< Steps beyond `w * lb`, over all searches. */
    MAPF_STAT_SUM_OF_DISTANCES = 12,        /**< The cost if no agent hindered another. */
    MAPF_STAT_ROOT_HEURISTIC_BOUND = 13,    /**< The root's bound with the WDG heuristic. */
    MAPF_STAT_PICKED_FROM_FOCAL = 14,       /**< CT nodes expanded by rule E1. */
    MAPF_STAT_PICKED_FROM_OPEN = 15,        /**< CT nodes expanded by rule E2. */
    MAPF_STAT_PICKED_FROM_CLEANUP = 16,     /**< CT nodes expanded by rule E3. */
    MAPF_STAT_BYPASSES = 17,                /**< Children whose paths the parent adopted. */
    MAPF_STAT_CARDINAL_SPLITS = 18,         /**< Splits on a conflict known to be cardinal. */
    MAPF_STAT_PLAIN_SPLITS = 19,            /**< Splits on a single vertex or edge. */
    MAPF_STAT_TARGET_SPLITS = 20,           /**< Splits by target reasoning. */
    MAPF_STAT_CORRIDOR_SPLITS = 21,         /**< Splits by corridor reasoning. */
    MAPF_STAT_RECTANGLE_SPLITS = 22,        /**< Splits by rectangle reasoning. */
    MAPF_STAT_WDG_PAIRS_SOLVED = 23,        /**< Two-agent problems solved for the heuristic. */
    MAPF_STAT_WDG_PAIRS_RECALLED = 24,      /**< Two-agent problems answered from memory. */
    MAPF_STAT_FIRST_PLAN_COST = 25,         /**< The first plan's cost; 0 without a plan. */
    MAPF_STAT_FIRST_PLAN_S = 26,            /**< Seconds until the first plan; 0 without one. */
    MAPF_STAT_LNS_ROUNDS = 27,              /**< Groups of agents replanned to improve the plan. */
    MAPF_STAT_WARM_PATHS = 28,              /**< Paths of the warm start that were kept. */
    MAPF_STAT_DISTANCE_TABLES = 29,         /**< Distance tables filled, not found in a cache. */
    MAPF_STAT_SETUP_S = 30,                 /**< Seconds until the distance tables were ready. */
    MAPF_STAT_WORK = 31,                    /**< Units of counted work. */
    MAPF_STAT_PEAK_BYTES = 32               /**< The most memory that the solve held at once. */
} mapf_stat;

/**
 * Frees a result and its plan. NULL is fine.
 *
 * Handing much memory back takes milliseconds. So a large solve that is cancelled or runs out of
 * time returns at once, and leaves most of its working memory to be freed here.
 */
MAPF_API void mapf_result_free(mapf_result *result);

/** Returns what the search found; #MAPF_OUTCOME_LIMIT for NULL. */
MAPF_API mapf_outcome mapf_result_outcome(const mapf_result *result);

/** Returns what cut the solve short, if anything; #MAPF_LIMIT_NONE for NULL. */
MAPF_API mapf_limit mapf_result_limit(const mapf_result *result);

/** Returns one line on why the solve ended, such as whose goal is out of reach; "" for NULL. */
MAPF_API const char *mapf_result_reason(const mapf_result *result);

/** Returns the validated plan, which the result owns, or NULL if there is none. */
MAPF_API const mapf_plan *mapf_result_plan(const mapf_result *result);

/** Returns the proved bound: no valid plan costs less. -1 if unsolvable, or for NULL. */
MAPF_API int64_t mapf_result_lower_bound(const mapf_result *result);

/** Returns the seconds that mapf_solve() took; NaN for NULL. */
MAPF_API double mapf_result_runtime(const mapf_result *result);

/** Returns a statistic; NaN for NULL or no such statistic. */
MAPF_API double mapf_result_stat(const mapf_result *result, mapf_stat stat);

/** Returns "solved", "feasible", "limit" or "unsolvable"; NULL for no such outcome. */
MAPF_API const char *mapf_outcome_name(mapf_outcome outcome);

/** Returns "none", "time", "memory", "work" or "cancel"; NULL for no such limit. */
MAPF_API const char *mapf_limit_name(mapf_limit limit);

/** Returns a statistic's name, such as "ct_expanded"; NULL past the last one. */
MAPF_API const char *mapf_stat_name(mapf_stat stat);

#ifdef __cplusplus
}
#endif

#endif
