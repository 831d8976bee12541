/* libMultiRobotPlanning's problems and schedules, in YAML. */
#ifndef MFF_LIBMRP_H
#define MFF_LIBMRP_H

#include "formats/input_file.h"
#include "formats/problem.h"
#include "formats/tree/tree.h"

#include <mapf/result.h>

#include <stdio.h>

mapf_status mff_read_yaml_problem(mff_problem *loaded, const mff_tree *tree, unsigned rules,
                                  size_t count);

/* Adds to an empty plan. */
mapf_status mff_read_yaml_plan(const mff_problem *loaded, const mff_input_file *file,
                               mapf_plan *plan, mapf_error *error);

mapf_status mff_write_yaml_plan(FILE *out, const mff_problem *loaded, const mapf_result *result,
                                mapf_error *error);

#endif
