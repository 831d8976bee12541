/* mapf validate */
#include "commands.h"
#include "files/plan_input.h"

#include <inttypes.h>
#include <stdio.h>

static mapf_status validate(const arguments *given, const mff_problem *loaded,
                            const mapf_plan *plan, mapf_error *error)
{
    mapf_status status = check_plan(given, loaded, plan, error);
    if (status == MAPF_OK) {
        printf("valid: agents %zu, cost %" PRId64 ", makespan %" PRId64 "\n",
               mapf_plan_agent_count(plan), mapf_plan_cost(plan), mapf_plan_makespan(plan));
    }
    return status;
}

exit_status run_validate(const arguments *given)
{
    return with_plan(given, validate);
}
