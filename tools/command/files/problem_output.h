/* Saving a problem file. */
#ifndef MAPF_COMMAND_PROBLEM_OUTPUT_H
#define MAPF_COMMAND_PROBLEM_OUTPUT_H

#include "flags/arguments.h"
#include "formats/problem.h"

/* Writes to the file that -o names, or else to standard output. */
mapf_status problem_save(const mff_problem *loaded, const arguments *given, mapf_error *error);

#endif
