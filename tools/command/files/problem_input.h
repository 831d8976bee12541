/* Loading the problem that a command line names. */
#ifndef MAPF_COMMAND_PROBLEM_INPUT_H
#define MAPF_COMMAND_PROBLEM_INPUT_H

#include "flags/arguments.h"
#include "formats/problem.h"

/* Free the problem whether or not this works. */
mapf_status load_problem(mff_problem *loaded, const arguments *given, mapf_error *error);

#endif
