#include "solve/summary.h"

#include <stdio.h>

void mf_summary_add_search(mapf_result *result, const mf_search *search)
{
    if (search) {
        result->stats[MAPF_STAT_LOW_LEVEL_SEARCHES] += (double)search->counts.searches;
        result->stats[MAPF_STAT_LOW_LEVEL_EXPANDED] += (double)search->counts.expanded;
        result->stats[MAPF_STAT_LOW_LEVEL_GENERATED] += (double)search->counts.generated;
    }
}

void mf_summary_add_workers(mapf_result *result, const mf_workers *workers)
{
    result->stats[MAPF_STAT_WARM_PATHS] += workers->warm_path_count;
    result->stats[MAPF_STAT_LNS_ROUNDS] = (double)workers->own.improver.rounds;
    for (unsigned i = 0; i < workers->helper_count; i++) {
        const mf_worker *worker = &workers->helpers[i].worker;
        result->stats[MAPF_STAT_LNS_ROUNDS] += (double)worker->improver.rounds;
        mf_summary_add_search(result, worker->copy ? worker->copy->search : NULL);
    }
}

static void add_tree(mapf_result *result, const mf_ees *ees)
{
    if (!ees) {
        return;
    }
    const mf_ees_counts *counts = &ees->counts;
    double *stats = result->stats;
    stats[MAPF_STAT_CT_EXPANDED] += (double)counts->expanded;
    stats[MAPF_STAT_CT_GENERATED] += (double)counts->generated;
    stats[MAPF_STAT_CT_GLOBALLY_BOUNDED] += (double)counts->globally_bounded;
    stats[MAPF_STAT_CT_DEPTH] = MF_MAX(stats[MAPF_STAT_CT_DEPTH], (double)counts->depth);
    stats[MAPF_STAT_ROOT_LOWER_BOUND] =
        MF_MAX(stats[MAPF_STAT_ROOT_LOWER_BOUND], (double)counts->root_sum_of_bounds);
    stats[MAPF_STAT_ROOT_HEURISTIC_BOUND] =
        MF_MAX(stats[MAPF_STAT_ROOT_HEURISTIC_BOUND], (double)counts->root_bound);
    stats[MAPF_STAT_FLEX_USED] += ees->tree.flex_used;
    stats[MAPF_STAT_PICKED_FROM_FOCAL] += (double)counts->picks[MF_RULE_E1];
    stats[MAPF_STAT_PICKED_FROM_OPEN] += (double)counts->picks[MF_RULE_E2];
    stats[MAPF_STAT_PICKED_FROM_CLEANUP] += (double)counts->picks[MF_RULE_E3];
    stats[MAPF_STAT_BYPASSES] += (double)counts->bypasses;
    stats[MAPF_STAT_CARDINAL_SPLITS] += (double)counts->cardinal_splits;
    stats[MAPF_STAT_PLAIN_SPLITS] += (double)counts->splits[MF_SPLIT_PLAIN];
    stats[MAPF_STAT_TARGET_SPLITS] += (double)counts->splits[MF_SPLIT_TARGET];
    stats[MAPF_STAT_CORRIDOR_SPLITS] += (double)counts->splits[MF_SPLIT_CORRIDOR];
    stats[MAPF_STAT_RECTANGLE_SPLITS] += (double)counts->splits[MF_SPLIT_RECTANGLE];
    stats[MAPF_STAT_WARM_PATHS] += (double)counts->warm_paths;
}

void mf_summary_add_prover(mapf_result *result, const mf_prover *prover)
{
    add_tree(result, prover->bounded);
    add_tree(result, prover->optimal);
    if (prover->wdg) {
        result->stats[MAPF_STAT_WDG_PAIRS_SOLVED] = (double)prover->wdg->pairs.bounds.count;
        result->stats[MAPF_STAT_WDG_PAIRS_RECALLED] = (double)prover->wdg->pairs.recalled;
    }
}

static double ratio(double part, double whole)
{
    return whole > 0 ? part / whole : 0;
}

static void derive_stats(mapf_result *result, const mf_budget *budget)
{
    double *stats = result->stats;
    if (stats[MAPF_STAT_ROOT_LOWER_BOUND] == 0) {
        /* No tree was needed. Its root would have had at least this. */
        stats[MAPF_STAT_ROOT_LOWER_BOUND] = stats[MAPF_STAT_SUM_OF_DISTANCES];
        stats[MAPF_STAT_ROOT_HEURISTIC_BOUND] = stats[MAPF_STAT_SUM_OF_DISTANCES];
    }
    double root_bound = stats[MAPF_STAT_ROOT_LOWER_BOUND];
    double rise = MF_MAX((double)result->lower_bound - root_bound, 0);
    stats[MAPF_STAT_LOWER_BOUND_IMPROVEMENT] = ratio(rise, root_bound);
    stats[MAPF_STAT_GB_RATIO] =
        ratio(stats[MAPF_STAT_CT_GLOBALLY_BOUNDED], stats[MAPF_STAT_CT_GENERATED]);
    stats[MAPF_STAT_DEPTH_RATIO] = ratio(stats[MAPF_STAT_CT_DEPTH], stats[MAPF_STAT_CT_EXPANDED]);
    stats[MAPF_STAT_WORK] = (double)atomic_load(&budget->work);
    stats[MAPF_STAT_PEAK_BYTES] = (double)atomic_load(&budget->peak_bytes);
}

static const char *describe(mapf_limit limit)
{
    static const char *const reasons[] = {
        [MAPF_LIMIT_NONE] = "the plan is proved to be within the factor",
        [MAPF_LIMIT_TIME] = "the time limit was reached",
        [MAPF_LIMIT_MEMORY] = "the memory limit was reached, or memory was refused",
        [MAPF_LIMIT_WORK] = "the work limit was reached",
        [MAPF_LIMIT_CANCEL] = "the solve was cancelled",
    };
    return reasons[limit];
}

void mf_summary_conclude(mapf_result *result, const mf_report *report, const mf_budget *budget)
{
    if (result->outcome == MAPF_OUTCOME_UNSOLVABLE) {
        result->lower_bound = -1;
    } else {
        if (mf_is_within(mf_report_cost(report), report->w, result->lower_bound)) {
            result->outcome = MAPF_OUTCOME_SOLVED;
        }
        if (!mf_report_is_settled(report)) {
            result->limit = (mapf_limit)atomic_load(&budget->limit);
        }
        (void)snprintf(result->reason, sizeof result->reason, "%s", describe(result->limit));
    }
    derive_stats(result, budget);
}
