/* Reading a result, and the one table of statistics. */
#include "model/result.h"

#include "base/compiler.h"
#include "base/memory.h"

#include <math.h>

static const char *const stat_names[MF_STAT_COUNT] = {
    [MAPF_STAT_CT_EXPANDED] = "ct_expanded",
    [MAPF_STAT_CT_GENERATED] = "ct_generated",
    [MAPF_STAT_CT_DEPTH] = "ct_depth",
    [MAPF_STAT_CT_GLOBALLY_BOUNDED] = "ct_globally_bounded",
    [MAPF_STAT_ROOT_LOWER_BOUND] = "root_lower_bound",
    [MAPF_STAT_LOW_LEVEL_EXPANDED] = "low_level_expanded",
    [MAPF_STAT_LOW_LEVEL_GENERATED] = "low_level_generated",
    [MAPF_STAT_LOW_LEVEL_SEARCHES] = "low_level_searches",
    [MAPF_STAT_GB_RATIO] = "gb_ratio",
    [MAPF_STAT_DEPTH_RATIO] = "depth_ratio",
    [MAPF_STAT_LOWER_BOUND_IMPROVEMENT] = "lower_bound_improvement",
    [MAPF_STAT_FLEX_USED] = "flex_used",
    [MAPF_STAT_SUM_OF_DISTANCES] = "sum_of_distances",
    [MAPF_STAT_ROOT_HEURISTIC_BOUND] = "root_heuristic_bound",
    [MAPF_STAT_PICKED_FROM_FOCAL] = "picked_from_focal",
    [MAPF_STAT_PICKED_FROM_OPEN] = "picked_from_open",
    [MAPF_STAT_PICKED_FROM_CLEANUP] = "picked_from_cleanup",
    [MAPF_STAT_BYPASSES] = "bypasses",
    [MAPF_STAT_CARDINAL_SPLITS] = "cardinal_splits",
    [MAPF_STAT_PLAIN_SPLITS] = "plain_splits",
    [MAPF_STAT_TARGET_SPLITS] = "target_splits",
    [MAPF_STAT_CORRIDOR_SPLITS] = "corridor_splits",
    [MAPF_STAT_RECTANGLE_SPLITS] = "rectangle_splits",
    [MAPF_STAT_WDG_PAIRS_SOLVED] = "wdg_pairs_solved",
    [MAPF_STAT_WDG_PAIRS_RECALLED] = "wdg_pairs_recalled",
    [MAPF_STAT_FIRST_PLAN_COST] = "first_plan_cost",
    [MAPF_STAT_FIRST_PLAN_S] = "first_plan_s",
    [MAPF_STAT_LNS_ROUNDS] = "lns_rounds",
    [MAPF_STAT_WARM_PATHS] = "warm_paths",
    [MAPF_STAT_DISTANCE_TABLES] = "distance_tables",
    [MAPF_STAT_SETUP_S] = "setup_s",
    [MAPF_STAT_WORK] = "work",
    [MAPF_STAT_PEAK_BYTES] = "peak_bytes",
    [MAPF_STAT_BOUND_SOURCE] = "bound_source",
    [MAPF_STAT_PRICE_BOUND] = "price_bound",
    [MAPF_STAT_PRICE_ROUNDS] = "price_rounds",
};

void mapf_result_free(mapf_result *result)
{
    if (result) {
        mapf_allocator allocator = result->allocator;
        mapf_plan_free(result->plan);
        mf_leftovers_free(result->leftovers, &result->allocator);
        mf_release(&allocator, result);
    }
}

mapf_outcome mapf_result_outcome(const mapf_result *result)
{
    return result ? result->outcome : MAPF_OUTCOME_LIMIT;
}

mapf_limit mapf_result_limit(const mapf_result *result)
{
    return result ? result->limit : MAPF_LIMIT_NONE;
}

const char *mapf_result_reason(const mapf_result *result)
{
    return result ? result->reason : "";
}

size_t mapf_result_stuck_count(const mapf_result *result)
{
    return result ? result->stuck_count : 0;
}

size_t mapf_result_stuck_agent(const mapf_result *result, size_t index)
{
    if (index >= mapf_result_stuck_count(result)) {
        return MAPF_NO_ROBOT;
    }
    return result->stuck_count > MF_MAX_LISTED_AGENTS ? index : result->stuck[index];
}

const mapf_plan *mapf_result_plan(const mapf_result *result)
{
    return result ? result->plan : NULL;
}

int64_t mapf_result_lower_bound(const mapf_result *result)
{
    return result ? result->lower_bound : -1;
}

double mapf_result_runtime(const mapf_result *result)
{
    return result ? result->runtime : NAN;
}

double mapf_result_stat(const mapf_result *result, mapf_stat stat)
{
    return result && (size_t)stat < MF_STAT_COUNT ? result->stats[stat] : NAN;
}

const char *mapf_outcome_name(mapf_outcome outcome)
{
    static const char *const names[] = {
        [MAPF_OUTCOME_SOLVED] = "solved",
        [MAPF_OUTCOME_FEASIBLE] = "feasible",
        [MAPF_OUTCOME_LIMIT] = "limit",
        [MAPF_OUTCOME_UNSOLVABLE] = "unsolvable",
    };
    return (size_t)outcome < MF_COUNT_OF(names) ? names[outcome] : NULL;
}

const char *mapf_limit_name(mapf_limit limit)
{
    static const char *const names[] = {
        [MAPF_LIMIT_NONE] = "none", [MAPF_LIMIT_TIME] = "time",     [MAPF_LIMIT_MEMORY] = "memory",
        [MAPF_LIMIT_WORK] = "work", [MAPF_LIMIT_CANCEL] = "cancel",
    };
    return (size_t)limit < MF_COUNT_OF(names) ? names[limit] : NULL;
}

const char *mapf_stat_name(mapf_stat stat)
{
    return (size_t)stat < MF_STAT_COUNT ? stat_names[stat] : NULL;
}
