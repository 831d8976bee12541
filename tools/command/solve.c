/* mapf solve */
#include "commands.h"
#include "files/output_file.h"
#include "files/plan_output.h"
#include "files/problem_input.h"
#include "heap.h"
#include "report/report.h"
#include "report/watch.h"

#include <mapf/solve.h>

#include <math.h>

typedef struct solve_job {
    const arguments *given;
    mff_problem loaded;
    mapf_config *config;
    output_file trace;
    progress_line progress;
    mapf_result *result;
    mapf_error error;
} solve_job;

static bool writes_file_to_standard_output(const arguments *given)
{
    return is_standard_output(given->text[FLAG_PATHS_OUT]) ||
           is_standard_output(given->text[FLAG_TRACE]) ||
           is_standard_output(given->text[FLAG_STATISTICS]);
}

/* Whatever would keep the results from being saved is found now, not after a long search. */
static mapf_status check_destinations(solve_job *job)
{
    const arguments *given = job->given;
    const char *statistics = given->text[FLAG_STATISTICS];
    const char *outputs[] = {given->text[FLAG_PATHS_OUT], given->text[FLAG_TRACE], statistics};
    const char *inputs[] = {job->loaded.path, job->loaded.map_path};
    if (is_on(given, FLAG_JSON) && writes_file_to_standard_output(given)) {
        return mff_fail(&job->error, MAPF_ERROR_ARGUMENT,
                        "--json needs standard output for itself");
    }
    mapf_status status = plan_check_format(&job->loaded, given, &job->error);
    if (status == MAPF_OK) {
        status = check_outputs(outputs, COUNT_OF(outputs), inputs, COUNT_OF(inputs), &job->error);
    }
    return status == MAPF_OK && statistics ? report_eecbs_check(statistics, &job->error) : status;
}

static void tell_ignored_flags(const arguments *given)
{
    flag described;
    for (size_t id = 0; flag_describe(id, &described); id++) {
        if (given->text[id] && !described.about.help) {
            tell("note: EECBS's flag --%s has no effect here", described.about.name);
        }
    }
}

static mapf_status set_options(solve_job *job)
{
    const arguments *given = job->given;
    mapf_status status = mapf_config_create(NULL, &job->config, &job->error);
    if (status == MAPF_OK && given->text[FLAG_HEURISTICS]) {
        status = mapf_config_set(job->config, MAPF_OPTION_WDG, is_on(given, FLAG_HEURISTICS),
                                 &job->error);
    }
    for (size_t id = FLAG_FIRST_OPTION; status == MAPF_OK && id < FLAG_CAPACITY; id++) {
        if (given->text[id]) {
            status = mapf_config_set(job->config, (mapf_option)(id - FLAG_FIRST_OPTION),
                                     given->number[id], &job->error);
        }
    }
    return status;
}

static mapf_status start_watching(solve_job *job)
{
    const char *trace_path = job->given->text[FLAG_TRACE];
    mapf_status status = watch_signals(job->config, &job->error);
    if (status == MAPF_OK && is_on(job->given, FLAG_SCREEN)) {
        status = watch_progress(job->config, &job->progress, &job->error);
    }
    if (status == MAPF_OK && trace_path) {
        status = output_file_open(&job->trace, trace_path, &job->error);
    }
    return status == MAPF_OK && trace_path
               ? watch_trace(job->config, job->trace.stream, &job->error)
               : status;
}

static mapf_status search(solve_job *job)
{
    mapf_status status = set_options(job);
    if (status == MAPF_OK) {
        tune_heap(isfinite(mapf_config_get(job->config, MAPF_OPTION_MEMORY_LIMIT)));
        status = load_problem(&job->loaded, job->given, &job->error);
    }
    if (status == MAPF_OK) {
        status = check_destinations(job);
    }
    if (status == MAPF_OK && is_on(job->given, FLAG_SCREEN)) {
        plan_hint_at_format(&job->loaded, job->given);
    }
    if (status == MAPF_OK) {
        status = start_watching(job);
    }
    if (status == MAPF_OK) {
        status = mapf_solve(job->loaded.instance, job->config, &job->result, &job->error);
    }
    progress_line_erase(&job->progress);
    return status;
}

static mapf_status print_result(solve_job *job)
{
    const arguments *given = job->given;
    if (is_on(given, FLAG_JSON)) {
        return report_json(stdout, &job->loaded, job->result, &job->error);
    }
    FILE *out = writes_file_to_standard_output(given) ? stderr : stdout;
    if (given->number[FLAG_SCREEN] >= 1) {
        report_summary(out, &job->loaded, job->result);
    }
    if (given->number[FLAG_SCREEN] >= 2) {
        report_statistics(out, job->result);
    }
    return MAPF_OK;
}

/* An output that fails does not cost the user the others. Returns whether all worked. */
static bool deliver(solve_job *job)
{
    const arguments *given = job->given;
    mapf_error *error = &job->error;
    bool failed = conclude(output_file_close(&job->trace, MAPF_OK, error), error);
    if (given->text[FLAG_PATHS_OUT] && mapf_result_plan(job->result)) {
        failed |= conclude(plan_save(&job->loaded, given, job->result, error), error) != 0;
    }
    if (given->text[FLAG_STATISTICS]) {
        failed |= conclude(report_eecbs_row(given, &job->loaded, job->result, error), error) != 0;
    }
    failed |= conclude(print_result(job), error) != 0;
    return !failed;
}

static exit_status exit_status_for(mapf_outcome outcome)
{
    if (outcome == MAPF_OUTCOME_SOLVED) {
        return EXIT_SOLVED;
    }
    return outcome == MAPF_OUTCOME_UNSOLVABLE ? EXIT_UNSOLVABLE : EXIT_LIMIT;
}

exit_status run_solve(const arguments *given)
{
    solve_job job = {.given = given};
    if (is_on(given, FLAG_SCREEN)) {
        tell_ignored_flags(given);
    }
    mapf_status status = search(&job);
    exit_status code = EXIT_FAILED;
    if (status != MAPF_OK) {
        code = conclude(output_file_close(&job.trace, status, &job.error), &job.error);
    } else if (deliver(&job)) {
        code = exit_status_for(mapf_result_outcome(job.result));
    }
    mapf_result_free(job.result);
    mapf_config_free(job.config);
    mff_problem_free(&job.loaded);
    return code;
}
