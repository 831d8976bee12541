/* Our own plan format, which docs/files.md describes. */
#ifndef MFF_PLAN_JSON_H
#define MFF_PLAN_JSON_H

#include "formats/input_file.h"
#include "formats/problem.h"

#include <mapf/result.h>

#include <stdio.h>

/* Adds to an empty plan. */
mapf_status mff_read_json_plan(const mff_problem *loaded, const mff_input_file *file,
                               mapf_plan *plan, mapf_error *error);

mapf_status mff_write_json_plan(FILE *out, const mff_problem *loaded, const mapf_result *result,
                                mapf_error *error);

/* Reads what mff_json_vertex() writes. One that the graph lacks makes an invalid plan. */
mapf_status mff_read_json_position(const mff_problem *loaded, const json_t *position,
                                   mapf_vertex *vertex, mapf_error *error);

#endif
