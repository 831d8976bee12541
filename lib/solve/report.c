#include "solve/report.h"

#include "base/clock.h"
#include "model/plan.h"
#include "model/validate.h"
#include "solve/intake.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

/* How long a plan may still take to come in once the time is up or the solve is cancelled. */
static const double grace_s = 0.004;

static mapf_progress progress_at(const mf_report *report, double now)
{
    return (mapf_progress){sizeof(mapf_progress), now - report->started,
                           mapf_plan_cost(report->result->plan), report->result->lower_bound};
}

static void tell_progress(mf_report *report, double now)
{
    const mapf_config *config = report->config;
    report->next_progress = now + config->options[MAPF_OPTION_PROGRESS_INTERVAL];
    if (config->on_progress) {
        mapf_progress progress = progress_at(report, now);
        config->on_progress(config->progress_user, &progress);
    }
}

static void on_poll(void *user, double now)
{
    mf_report *report = user;
    if (now >= report->next_progress) {
        tell_progress(report, now);
    }
    /* Stop early enough to take in the plan that is being worked on. */
    if (now + report->intake_s >= report->scope->budget->deadline) {
        mf_scope_stop(report->scope, MAPF_LIMIT_TIME);
    }
}

void mf_report_begin(mf_report *report, const mapf_config *config, mf_scope *scope,
                     mapf_result *result, double started)
{
    *report = (mf_report){
        .config = config,
        .scope = scope,
        .result = result,
        .w = mf_factor_from(config->options[MAPF_OPTION_W]),
        .started = started,
        .next_progress = started + config->options[MAPF_OPTION_PROGRESS_INTERVAL],
        .last_call = scope->budget->deadline + grace_s,
    };
    result->outcome = MAPF_OUTCOME_LIMIT;
    scope->on_poll = on_poll;
    scope->poll_user = report;
}

void mf_report_wind_down(mf_report *report)
{
    if (mf_budget_is_cancelled(report->scope->budget)) {
        report->last_call = fmin(report->last_call, mf_clock_seconds() + grace_s);
    }
}

static bool is_late(void *user)
{
    mf_report *report = user;
    mf_report_wind_down(report);
    return mf_clock_seconds() > report->last_call;
}

int64_t mf_report_cost(const mf_report *report)
{
    return report->result->plan ? mapf_plan_cost(report->result->plan) : MF_NO_COST;
}

/* Returns what cut the intake short, and else sets `fault` or `plan`. */
static mapf_limit make_plan(mf_report *report, mf_intake *intake, mapf_plan **plan)
{
    mapf_error error = {0};
    mapf_status status = mf_intake_run(intake, plan, &error);
    if (status == MAPF_OK && !intake->watch.expired) {
        return MAPF_LIMIT_NONE;
    }
    mapf_plan_free(*plan);
    *plan = NULL;
    if (intake->watch.expired) {
        return mf_budget_is_cancelled(report->scope->budget) ? MAPF_LIMIT_CANCEL : MAPF_LIMIT_TIME;
    }
    if (status == MAPF_ERROR_NO_MEMORY) {
        return MAPF_LIMIT_MEMORY;
    }
    report->fault = error;
    return MAPF_LIMIT_NONE;
}

static void announce(mf_report *report, double began)
{
    mapf_result *result = report->result;
    double now = mf_clock_seconds();
    report->intake_s = now - began;
    if (result->outcome == MAPF_OUTCOME_LIMIT) {
        result->outcome = MAPF_OUTCOME_FEASIBLE;
        result->stats[MAPF_STAT_FIRST_PLAN_COST] = (double)mapf_plan_cost(result->plan);
        result->stats[MAPF_STAT_FIRST_PLAN_S] = now - report->started;
    }
    if (report->config->on_plan) {
        mapf_progress progress = progress_at(report, now);
        report->config->on_plan(report->config->plan_user, result->plan, &progress);
    }
    tell_progress(report, now);
}

static mapf_limit take_in(mf_report *report, const mf_path *paths, size_t steps)
{
    const mf_problem *problem = report->problem;
    mf_budget *budget = report->scope->budget;
    size_t plan_bytes = mf_plan_bytes(problem->agent_count, steps);
    mf_intake intake = {problem, paths, steps, report->closures,
                        .watch = {.is_late = is_late, .user = report}};
    size_t spare_bytes = mf_intake_spare_bytes(&intake);
    size_t needed = plan_bytes + mf_validator_bytes(problem->instance) + spare_bytes;
    if (needed > report->reserved_bytes) {
        if (!mf_budget_charge(budget, needed - report->reserved_bytes)) {
            return MAPF_LIMIT_MEMORY;
        }
        report->reserved_bytes = needed;
    }
    double began = mf_clock_seconds();
    mapf_plan *plan = NULL;
    intake.tab = (mf_tab){.budget = budget, .prepaid = spare_bytes};
    mapf_limit limit = make_plan(report, &intake, &plan);
    if (!plan) {
        return limit;
    }
    /* The new plan lives on the reserve, and the old one's bytes fill that up again. */
    mapf_plan_free(report->result->plan);
    report->result->plan = plan;
    report->reserved_bytes += report->plan_bytes - plan_bytes;
    if (report->plan_bytes == 0 && mf_budget_charge(budget, plan_bytes)) {
        report->reserved_bytes += plan_bytes;
    }
    report->plan_bytes = plan_bytes;
    announce(report, began);
    return MAPF_LIMIT_NONE;
}

mapf_limit mf_report_plan(mf_report *report, const mf_path *paths)
{
    int64_t cost = 0;
    for (uint32_t agent = 0; agent < report->problem->agent_count; agent++) {
        cost += paths[agent].cost;
    }
    if (cost >= mf_report_cost(report)) {
        return MAPF_LIMIT_NONE;
    }
    return take_in(report, paths, (size_t)cost + report->problem->agent_count);
}

void mf_report_plan_or_stop(mf_report *report, const mf_path *paths)
{
    mapf_limit limit = mf_report_plan(report, paths);
    if (limit != MAPF_LIMIT_NONE || report->fault.status != MAPF_OK) {
        mf_scope_stop(report->scope, limit);
    }
}

void mf_report_bound(mf_report *report, int64_t lower_bound, mapf_bound_source source)
{
    if (lower_bound > report->result->lower_bound) {
        report->result->lower_bound = lower_bound;
        report->result->stats[MAPF_STAT_BOUND_SOURCE] = source;
        if (report->config->on_progress) {
            tell_progress(report, mf_clock_seconds());
        }
    }
}

void mf_report_unsolvable(mf_report *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(report->result->reason, sizeof report->result->reason, format, arguments);
    va_end(arguments);
    report->result->outcome = MAPF_OUTCOME_UNSOLVABLE;
}

void mf_report_stuck(mf_report *report, const uint32_t *agents, uint32_t count)
{
    report->result->stuck_count = count;
    for (uint32_t i = 0; i < MF_MIN(count, (uint32_t)MF_MAX_LISTED_AGENTS); i++) {
        report->result->stuck[i] = agents ? agents[i] : i;
    }
}

bool mf_report_would_settle(const mf_report *report, int64_t cost)
{
    const double *options = report->config->options;
    bool to_the_optimum = options[MAPF_OPTION_KEEP_IMPROVING] != 0 &&
                          options[MAPF_OPTION_ALGORITHM] == MAPF_ALGORITHM_AUTO;
    return mf_is_within(cost, to_the_optimum ? MF_ONE : report->w, report->result->lower_bound);
}

bool mf_report_is_settled(const mf_report *report)
{
    return report->result->outcome == MAPF_OUTCOME_UNSOLVABLE ||
           mf_report_would_settle(report, mf_report_cost(report));
}
