/* mapf_solve(): check, run, report. */
#include <mapf/solve.h>

#include "base/clock.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/tab.h"
#include "distance/cache.h"
#include "model/ends.h"
#include "model/validate.h"
#include "solve/schedule.h"
#include "solve/setup.h"
#include "solve/summary.h"

/* What the solve holds outside its scopes: the result, this struct, and each thread's handle. */
enum { OVERHEAD_BYTES = 256, THREAD_BYTES = 256 };

/* A solve that is in a hurry leaves more than this for mapf_result_free(). */
enum { QUICKLY_FREED_BYTES = 16 << 20 };

typedef struct solver {
    const mapf_instance *instance;
    mf_budget budget;
    mf_scope scope;
    mf_report report;
    mf_setup setup;
    mf_schedule schedule;
    mf_prover prover;
    mapf_error refusal;
} solver;

static void init_budget(mf_budget *budget, const mapf_allocator *allocator,
                        const mapf_config *config, double started)
{
    double bytes = config->options[MAPF_OPTION_MEMORY_LIMIT] * 1024 * 1024;
    double work = config->options[MAPF_OPTION_WORK_LIMIT];
    budget->allocator = *allocator;
    budget->deadline = started + config->options[MAPF_OPTION_TIME_LIMIT];
    budget->max_bytes = bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
    budget->max_work = work < (double)UINT64_MAX ? (uint64_t)work : UINT64_MAX;
    budget->cancel = config->cancel ? &config->cancel->raised : NULL;
}

static bool check_instance(solver *solve)
{
    size_t threads = (size_t)solve->report.config->options[MAPF_OPTION_THREADS];
    size_t bytes = mf_validator_bytes(solve->instance);
    mf_scope_charge(&solve->scope, sizeof(mapf_result) + OVERHEAD_BYTES);
    mf_scope_charge(&solve->scope, (threads - 1) * THREAD_BYTES);
    mf_scope_charge(&solve->scope, bytes);
    mf_tab tab = {.budget = &solve->budget};
    mapf_allocator on_tab = mf_tab_allocator(&tab);
    mf_workspace space;
    mf_workspace_init(&space, &on_tab);
    space.budget.deadline = solve->budget.deadline;
    space.budget.cancel = solve->budget.cancel;
    mapf_status status = mf_ends_check(solve->instance, &space, &solve->refusal);
    mf_budget_refund(&solve->budget, bytes);
    if (atomic_load(&space.budget.stopped)) {
        solve->refusal.status = MAPF_OK;
        mf_scope_stop(&solve->scope, (mapf_limit)atomic_load(&space.budget.limit));
    }
    return status == MAPF_OK;
}

static void run(void *argument)
{
    solver *solve = argument;
    mf_report *report = &solve->report;
    if (!check_instance(solve)) {
        return;
    }
    mf_scope_poll(&solve->scope);
    mf_setup_run(&solve->setup, solve->instance, report);
    if (mf_report_is_settled(report)) {
        return;
    }
    if (solve->instance->agent_count == 0) {
        mf_report_plan_or_stop(report, NULL);
        return;
    }
    solve->prover = (mf_prover){.search = solve->setup.search, .report = report};
    if (report->config->options[MAPF_OPTION_ALGORITHM] == MAPF_ALGORITHM_EECBS) {
        mf_prover_run(&solve->prover);
    } else {
        mf_schedule_run(&solve->schedule, &solve->prover);
    }
}

static void gather_stats(solver *solve, mapf_result *result)
{
    mf_summary_add_prover(result, &solve->prover);
    mf_summary_add_search(result, solve->setup.search);
    mf_summary_add_workers(result, &solve->schedule.workers);
}

static void close_scope(mf_scope *scope, mapf_result *result)
{
    int limit = atomic_load(&scope->budget->limit);
    bool hurried = limit == MAPF_LIMIT_TIME || limit == MAPF_LIMIT_CANCEL;
    if (hurried && atomic_load(&scope->budget->bytes) > QUICKLY_FREED_BYTES) {
        mf_scope_bequeath(scope, &result->leftovers);
    } else {
        mf_scope_close(scope);
    }
}

static void finish(solver *solve, mapf_result *result)
{
    mf_workers *workers = &solve->schedule.workers;
    atomic_store(&solve->budget.stopped, 1);
    mf_report_wind_down(&solve->report);
    mf_schedule_finish(&solve->schedule);
    gather_stats(solve, result);
    mf_setup_finish(&solve->setup);
    for (unsigned i = 0; i < workers->helper_count; i++) {
        close_scope(&workers->helpers[i].scope, result);
    }
    close_scope(&solve->scope, result);
    mf_summary_conclude(result, &solve->report, &solve->budget);
}

static mapf_status find_fault(const solver *solve, const mapf_result *result, mapf_error *error)
{
    if (solve->refusal.status != MAPF_OK) {
        return mf_fail(error, solve->refusal.status, "%s", solve->refusal.message);
    }
    if (solve->report.fault.status == MAPF_ERROR_TOO_LARGE) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "%s", solve->report.fault.message);
    }
    if (solve->report.fault.status != MAPF_OK) {
        return mf_fail(error, MAPF_ERROR_INTERNAL, "the solver made an invalid plan: %s",
                       solve->report.fault.message);
    }
    bool unsolvable = result->outcome == MAPF_OUTCOME_UNSOLVABLE;
    if (result->plan && (unsolvable || mapf_plan_cost(result->plan) < result->lower_bound)) {
        return mf_fail(error, MAPF_ERROR_INTERNAL, "the solver's plan contradicts its bound");
    }
    return MAPF_OK;
}

static mapf_status solve_with(const mapf_instance *instance, const mapf_config *config,
                              mapf_result *result, mapf_error *error)
{
    double started = mf_clock_seconds();
    solver solve = {.instance = instance};
    init_budget(&solve.budget, &instance->graph->allocator, config, started);
    mf_scope_init(&solve.scope, &solve.budget);
    mf_report_begin(&solve.report, config, &solve.scope, result, started);
    mf_scope_run(&solve.scope, run, &solve);
    finish(&solve, result);
    result->runtime = mf_clock_seconds() - started;
    return find_fault(&solve, result, error);
}

mapf_status mapf_solve(const mapf_instance *instance, const mapf_config *config,
                       mapf_result **result, mapf_error *error)
{
    if (!result) {
        return mf_fail_null(error, "result");
    }
    *result = NULL;
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    mapf_config defaults;
    if (!config) {
        mf_config_init(&defaults);
        config = &defaults;
    }
    if (config->cache && mf_cache_graph(config->cache) != instance->graph) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "the config's cache is for another graph");
    }
    const mapf_allocator *allocator = &instance->graph->allocator;
    mapf_result *made = mf_allocate_zeroed(allocator, 1, sizeof *made);
    if (!made) {
        return mf_fail_no_memory(error);
    }
    made->allocator = *allocator;
    mapf_status status = solve_with(instance, config, made, error);
    if (status == MAPF_OK) {
        *result = made;
    } else {
        mapf_result_free(made);
    }
    return status;
}
