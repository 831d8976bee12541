/* Opening a problem or a layout, in whichever format it has. */
#ifndef MFF_PROBLEM_FILE_H
#define MFF_PROBLEM_FILE_H

#include "formats/input_file.h"
#include "formats/problem.h"

/*
 * These fill an empty problem. A file with no agents gives none, whatever count is asked for. Free
 * the problem whether or not they work.
 */
mapf_status mff_problem_read(mff_problem *loaded, const char *path, const mff_options *options,
                             mapf_error *error);
mapf_status mff_problem_parse(mff_problem *loaded, const mff_input_file *file,
                              const mff_options *options, mapf_error *error);

#endif
