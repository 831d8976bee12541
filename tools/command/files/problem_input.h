/* Loading the problem that a command line names. */
#ifndef MAPF_COMMAND_PROBLEM_INPUT_H
#define MAPF_COMMAND_PROBLEM_INPUT_H

#include "flags/arguments.h"
#include "formats/problem.h"

/* These tell of the file's warnings. Free the problem whether or not they work. */

/* Takes the file as it is, with or without agents. */
mapf_status load_layout(mff_problem *loaded, const arguments *given, mapf_error *error);

/* The same for a fleet, for which a map alone will do. */
mapf_status load_floor(mff_problem *loaded, const arguments *given, mapf_error *error);

/* Gives a file with no agents as many random ones as -k asks for, the same each time. */
mapf_status complete_problem(mff_problem *loaded, const arguments *given, mapf_error *error);

/* load_layout(), and then complete_problem(). */
mapf_status load_problem(mff_problem *loaded, const arguments *given, mapf_error *error);

#endif
