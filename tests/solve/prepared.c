#include "solve/prepared.h"

#include <math.h>

void prepare_solve(prepared_solve *solve, mf_scope *scope, const mapf_instance *instance)
{
    *solve = (prepared_solve){.budget = {instance->graph->allocator, .deadline = INFINITY,
                                         .max_work = UINT64_MAX, .max_bytes = SIZE_MAX}};
    mf_config_init(&solve->config);
    mf_scope_init(scope, &solve->budget);
    mf_report_begin(&solve->report, &solve->config, scope, &solve->result, 0);
    mf_setup_run(&solve->setup, instance, &solve->report);
}
