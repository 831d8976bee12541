/* Loading and checking the run that a command line names. */
#ifndef MAPF_COMMAND_RUN_INPUT_H
#define MAPF_COMMAND_RUN_INPUT_H

#include "formats/input_file.h"
#include "run/run.h"

/* Whether a file of paths is a fleet's run, and not a plan. Another program's may not say. */
bool is_run(const mff_input_file *file, bool is_expected);

/* A run in LaCAM's form may be longer than other files, as it takes little memory beside its text.
 */
size_t most_bytes_of_paths(const mff_input_file *start);

/*
 * Fills an empty run, which is to be freed whether or not this works. It has at least one robot,
 * and each goal has a robot and a step of the run. If the file does not list the goals of a League
 * problem of 2023, they are found from the positions.
 */
mapf_status run_parse(fleet_run *run, const mff_problem *loaded, const mff_input_file *file,
                      mapf_error *error);

/* Gives MAPF_ERROR_INVALID_PLAN and the first fault, if a run breaks a rule or claims too much. */
mapf_status check_run(const fleet_run *run, const mff_problem *loaded, mapf_error *error);

#endif
