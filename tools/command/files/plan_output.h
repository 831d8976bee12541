/* Saving a plan as --paths and --paths-format ask. */
#ifndef MAPF_COMMAND_PLAN_OUTPUT_H
#define MAPF_COMMAND_PLAN_OUTPUT_H

#include "flags/arguments.h"
#include "formats/problem.h"

#include <mapf/result.h>

/* Checks that the format asked for can hold a plan for this problem. */
mapf_status plan_check_format(const mff_problem *loaded, const arguments *given, mapf_error *error);

/* Prints a note if the file's name suggests another format than the default that it will get. */
void plan_hint_at_format(const mff_problem *loaded, const arguments *given);

/* Writes the result's plan to the file and in the format asked for. */
mapf_status plan_save(const mff_problem *loaded, const arguments *given, const mapf_result *result,
                      mapf_error *error);

#endif
