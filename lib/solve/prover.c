#include "solve/prover.h"

#include "base/clock.h"

static void on_event(void *user, mapf_trace_event *event)
{
    const mf_report *report = user;
    event->elapsed_s = mf_clock_seconds() - report->started;
    report->config->on_trace(report->config->trace_user, event);
}

static void on_plan(void *user, const mf_path *paths)
{
    mf_report_plan_or_stop(user, paths);
}

mf_ees *mf_prover_create(mf_search *search, mf_report *report, mf_millionths w,
                         const mf_path *warm_paths)
{
    const mapf_config *config = report->config;
    const double *options = config->options;
    mapf_flex flex = (mapf_flex)options[MAPF_OPTION_FLEX];
    bool custom = config->flex_policy.distribute != NULL;
    mf_ees_settings settings = {
        .tree = {.w = w,
                 .policy = custom ? config->flex_policy : *mapf_flex_builtin(flex),
                 .shares_flex = custom || flex != MAPF_FLEX_NONE,
                 .fastar = options[MAPF_OPTION_LOW_LEVEL] == MAPF_LOW_LEVEL_FASTAR,
                 .bypass = options[MAPF_OPTION_BYPASS] != 0},
        .reasoning = {.prioritize = options[MAPF_OPTION_PRIORITIZE_CONFLICTS] != 0,
                      .target = options[MAPF_OPTION_TARGET_REASONING] != 0,
                      .corridor = options[MAPF_OPTION_CORRIDOR_REASONING] != 0,
                      .rectangle = options[MAPF_OPTION_RECTANGLE_REASONING] != 0},
        .wdg = options[MAPF_OPTION_WDG] != 0,
        .warm_paths = warm_paths,
        .user = report,
        .on_event = config->on_trace ? on_event : NULL,
        .on_plan = on_plan,
    };
    return mf_ees_create(search, &settings, report->result->lower_bound);
}

void mf_prover_step(mf_ees *ees, mf_report *report)
{
    ees->upper_bound = mf_report_cost(report);
    mf_ees_step(ees);
    if (ees->lower_bound == MF_NO_PLAN_BELOW) {
        mf_report_unsolvable(report, "every way to resolve the agents' conflicts is barred");
    } else {
        mf_report_bound(report, ees->lower_bound);
    }
}

void mf_prover_add_stats(const mf_ees *ees, mapf_result *result)
{
    if (!ees) {
        return;
    }
    const mf_ees_counts *counts = &ees->counts;
    double *stats = result->stats;
    stats[MAPF_STAT_CT_EXPANDED] += (double)counts->expanded;
    stats[MAPF_STAT_CT_GENERATED] += (double)counts->generated;
    stats[MAPF_STAT_CT_GLOBALLY_BOUNDED] += (double)counts->globally_bounded;
    stats[MAPF_STAT_CT_DEPTH] = counts->depth;
    stats[MAPF_STAT_ROOT_LOWER_BOUND] = (double)counts->root_sum_of_bounds;
    stats[MAPF_STAT_ROOT_HEURISTIC_BOUND] = (double)counts->root_bound;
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
    if (ees->wdg) {
        stats[MAPF_STAT_WDG_PAIRS_SOLVED] += (double)ees->wdg->pairs.bounds.count;
        stats[MAPF_STAT_WDG_PAIRS_RECALLED] += (double)ees->wdg->pairs.recalled;
    }
}
