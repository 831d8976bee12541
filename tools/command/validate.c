/* mapf validate */
#include "commands.h"
#include "files/plan_input.h"
#include "report/report.h"

#include <inttypes.h>

exit_status run_validate(const arguments *given)
{
    plan_input input;
    mapf_error error;
    mapf_status status = plan_input_load(&input, given, &error);
    if (status == MAPF_OK) {
        status = check_plan(given, &input.loaded, input.plan, &error);
    }
    exit_status code = conclude(status, &error);
    if (is_on(given, FLAG_JSON) && (status == MAPF_OK || status == MAPF_ERROR_INVALID_PLAN)) {
        status = report_verdict_json(stdout, &input.loaded, input.plan,
                                     status == MAPF_OK ? NULL : error.message, &error);
        code = status == MAPF_OK ? code : conclude(status, &error);
    } else if (status == MAPF_OK) {
        printf("valid: agents %zu, cost %" PRId64 ", makespan %" PRId64 "\n",
               mapf_plan_agent_count(input.plan), mapf_plan_cost(input.plan),
               mapf_plan_makespan(input.plan));
    }
    plan_input_free(&input);
    return code;
}
