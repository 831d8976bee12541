/* mapf validate */
#include "commands.h"
#include "files/plan_input.h"
#include "report/report.h"
#include "run/input.h"

#include <inttypes.h>

static exit_status validate_run(const arguments *given, const plan_input *input, mapf_status status,
                                mapf_error *error)
{
    const fleet_run *run = &input->run;
    if (status == MAPF_OK && check_run(run, &input->loaded, error) != MAPF_OK) {
        status = mff_locate_failure(error, given->text[FLAG_PATHS_IN], 0);
    }
    exit_status code = conclude(status, error);
    if (is_on(given, FLAG_JSON) && status == MAPF_ERROR_INVALID_PLAN) {
        json_t *verdict =
            json_pack("{sb so}", "valid", 0, "reason", message_as_json(error->message));
        (void)conclude(print_json(stdout, verdict, error), error);
    } else if (is_on(given, FLAG_JSON) && status == MAPF_OK) {
        json_t *verdict = json_pack(
            "{sb sI sI sI sn}", "valid", 1, "robots", (json_int_t)run->robot_count, "steps",
            (json_int_t)run_steps(run), "goals", (json_int_t)run->goals.count, "reason");
        code = conclude(print_json(stdout, verdict, error), error);
    } else if (status == MAPF_OK) {
        printf("valid: robots %zu, steps %u, goals %zu\n", run->robot_count,
               (unsigned)run_steps(run), run->goals.count);
    }
    return code;
}

static exit_status validate_plan(const arguments *given, const plan_input *input,
                                 mapf_status status, mapf_error *error)
{
    if (status == MAPF_OK) {
        status = check_plan(given, &input->loaded, input->plan, error);
    }
    exit_status code = conclude(status, error);
    if (is_on(given, FLAG_JSON) && (status == MAPF_OK || status == MAPF_ERROR_INVALID_PLAN)) {
        status = report_verdict_json(stdout, &input->loaded, input->plan,
                                     status == MAPF_OK ? NULL : error->message, error);
        code = status == MAPF_OK ? code : conclude(status, error);
    } else if (status == MAPF_OK) {
        printf("valid: agents %zu, cost %" PRId64 ", makespan %" PRId64 "\n",
               mapf_plan_agent_count(input->plan), mapf_plan_cost(input->plan),
               mapf_plan_makespan(input->plan));
    }
    return code;
}

exit_status run_validate(const arguments *given)
{
    plan_input input;
    mapf_error error;
    mapf_status status = plan_input_load(&input, given, &error);
    exit_status code = (input.is_run ? validate_run : validate_plan)(given, &input, status, &error);
    plan_input_free(&input);
    return code;
}
