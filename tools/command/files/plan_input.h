/* Loading and checking the plan, or the run, that a command line names. */
#ifndef MAPF_COMMAND_PLAN_INPUT_H
#define MAPF_COMMAND_PLAN_INPUT_H

#include "failure.h"
#include "flags/arguments.h"
#include "formats/problem.h"
#include "run/run.h"

typedef struct plan_input {
    mff_problem loaded;
    bool is_run;
    mapf_plan *plan;      /* NULL for a run */
    int64_t stated_bound; /* on the plan's cost, by its file; or 0 */
    fleet_run run;        /* empty for a plan */
} plan_input;

/* Free the input whether or not this works. */
mapf_status plan_input_load(plan_input *input, const arguments *given, mapf_error *error);

/* The same with no --paths: in the plan, every agent stays on its start. */
mapf_status plan_input_load_unplanned(plan_input *input, const arguments *given, mapf_error *error);

void plan_input_free(plan_input *input);

/* Validates the plan, and words its first fault for the user. */
mapf_status check_plan(const arguments *given, const mff_problem *loaded, const mapf_plan *plan,
                       mapf_error *error);

#endif
