/* Loading and checking the plan that a command line names. */
#ifndef MAPF_COMMAND_PLAN_INPUT_H
#define MAPF_COMMAND_PLAN_INPUT_H

#include "failure.h"
#include "flags/arguments.h"
#include "formats/problem.h"

typedef mapf_status plan_task(const arguments *given, const mff_problem *loaded,
                              const mapf_plan *plan, mapf_error *error);

/* Loads the problem and the plan, does `task` with them, and reports any failure. */
exit_status with_plan(const arguments *given, plan_task *task);

/* Validates the plan, and words its first fault for the user. */
mapf_status check_plan(const arguments *given, const mff_problem *loaded, const mapf_plan *plan,
                       mapf_error *error);

#endif
