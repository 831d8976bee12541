/* Opening a whole problem, in any format that holds one. */
#ifndef MFF_PROBLEM_FILE_H
#define MFF_PROBLEM_FILE_H

#include "formats/input_file.h"
#include "formats/problem.h"

/*
 * These fill an empty problem with the first `count` agents, or MAPF_ALL_AGENTS, under `rules`.
 * Free the problem whether or not they work.
 */
mapf_status mff_problem_read(mff_problem *loaded, const char *path, unsigned rules, size_t count,
                             mapf_error *error);
mapf_status mff_problem_parse(mff_problem *loaded, const mff_input_file *file, unsigned rules,
                              size_t count, mapf_error *error);

#endif
