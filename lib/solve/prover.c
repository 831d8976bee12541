#include "solve/prover.h"

#include "base/clock.h"
#include "primal/warm.h"
#include "solve/blame.h"

/* What each takes in its arrays on a 64-bit machine, when they have just doubled. */
enum { LISTING_BYTES = 160, PAIR_BYTES = 64 };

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

static void prepare(mf_prover *prover)
{
    const double *options = prover->report->config->options;
    mf_reasoning reasoning = {.prioritize = options[MAPF_OPTION_PRIORITIZE_CONFLICTS] != 0,
                              .target = options[MAPF_OPTION_TARGET_REASONING] != 0,
                              .corridor = options[MAPF_OPTION_CORRIDOR_REASONING] != 0,
                              .rectangle = options[MAPF_OPTION_RECTANGLE_REASONING] != 0};
    prover->chooser = mf_chooser_create(prover->search, reasoning);
    if (options[MAPF_OPTION_WDG] != 0) {
        prover->wdg = mf_wdg_create(prover->chooser);
    }
}

static mf_ees *create_tree(mf_prover *prover, mf_millionths w)
{
    if (!prover->chooser) {
        prepare(prover);
    }
    mf_report *report = prover->report;
    const mapf_config *config = report->config;
    mapf_flex flex = (mapf_flex)config->options[MAPF_OPTION_FLEX];
    bool custom = config->flex_policy.distribute != NULL;
    mf_ees_settings settings = {
        .tree = {.w = w,
                 .policy = custom ? config->flex_policy : *mapf_flex_builtin(flex),
                 .shares_flex = custom || flex != MAPF_FLEX_NONE,
                 .fastar = config->options[MAPF_OPTION_LOW_LEVEL] == MAPF_LOW_LEVEL_FASTAR,
                 .bypass = config->options[MAPF_OPTION_BYPASS] != 0},
        .chooser = prover->chooser,
        .wdg = prover->wdg,
        .warm_paths = prover->warm_paths,
        .user = report,
        .on_event = config->on_trace && w == report->w ? on_event : NULL,
        .on_plan = on_plan,
    };
    return mf_ees_create(&settings, report->result->lower_bound);
}

static void step(mf_prover *prover, mf_ees **slot, mf_millionths w)
{
    mf_report *report = prover->report;
    mf_ees *tree = *slot ? *slot : create_tree(prover, w);
    *slot = tree;
    tree->lower_bound = report->result->lower_bound;
    tree->upper_bound = mf_report_cost(report);
    mf_ees_step(tree);
    if (tree->lower_bound == MF_NO_PLAN_BELOW) {
        mf_blame_all(report, prover->search);
    } else {
        mf_report_bound(report, tree->lower_bound, MAPF_BOUND_FROM_TREE);
    }
}

void mf_prover_seek_plan(mf_prover *prover)
{
    step(prover, &prover->bounded, prover->report->w);
}

static mf_ees **optimal_tree(mf_prover *prover)
{
    return prover->report->w == MF_ONE ? &prover->bounded : &prover->optimal;
}

void mf_prover_raise_bound(mf_prover *prover)
{
    step(prover, optimal_tree(prover), MF_ONE);
}

void mf_prover_solve_groups(mf_prover *prover)
{
    mf_report *report = prover->report;
    if (!prover->chooser) {
        prepare(prover);
    }
    if (!prover->groups) {
        prover->groups = mf_groups_create(prover->chooser, prover->wdg);
    }
    mf_groups_step(prover->groups, report->result->plan);
    mf_report_bound(report, prover->groups->lower_bound, MAPF_BOUND_FROM_GROUPS);
    if (prover->groups->plan) {
        mf_report_plan_or_stop(report, prover->groups->plan);
    }
}

bool mf_prover_has_root_bound(mf_prover *prover)
{
    const mf_ees *tree = *optimal_tree(prover);
    return tree && tree->counts.expanded > 0;
}

static uint64_t tree_bytes(const mf_ees *ees)
{
    return ees ? ees->tree.bytes + (uint64_t)ees->lists.listings.count * LISTING_BYTES : 0;
}

uint64_t mf_prover_bytes(const mf_prover *prover)
{
    uint64_t bytes = tree_bytes(prover->bounded) + tree_bytes(prover->optimal);
    bytes += prover->groups ? mf_groups_bytes(prover->groups) : 0;
    bytes += prover->chooser ? prover->chooser->store.bytes : 0;
    return bytes + (prover->wdg ? (uint64_t)prover->wdg->pairs.bounds.count * PAIR_BYTES : 0);
}

void mf_prover_run(mf_prover *prover)
{
    prover->warm_paths = mf_warm_paths(prover->search);
    while (!mf_report_is_settled(prover->report)) {
        mf_prover_seek_plan(prover);
    }
}
