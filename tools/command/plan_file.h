/* Plans in all five formats: the library's three, libMultiRobotPlanning's YAML, and our JSON. */
#ifndef MAPF_COMMAND_PLAN_FILE_H
#define MAPF_COMMAND_PLAN_FILE_H

#include "problem.h"

#include <mapf/result.h>

#include <stdio.h>

/* Reads a plan in whichever format it has. Free the plan whether or not these work. */
mapf_status plan_load(const problem *loaded, const arguments *given, mapf_plan **plan,
                      mapf_error *error);
mapf_status plan_parse(const problem *loaded, const input_file *file, mapf_plan **plan,
                       mapf_error *error);

/* Checks that the format asked for can hold a plan for this problem. */
mapf_status plan_check_format(const problem *loaded, const arguments *given, mapf_error *error);

/* Writes the result's plan to the file and in the format asked for. */
mapf_status plan_save(const problem *loaded, const arguments *given, const mapf_result *result,
                      mapf_error *error);

/* The formats of the command. The readers add to an empty plan. */
mapf_status read_yaml_plan(const problem *loaded, const input_file *file, mapf_plan *plan,
                           mapf_error *error);
mapf_status read_json_plan(const problem *loaded, const input_file *file, mapf_plan *plan,
                           mapf_error *error);
mapf_status write_yaml_plan(FILE *out, const problem *loaded, const mapf_result *result,
                            mapf_error *error);
mapf_status write_json_plan(FILE *out, const problem *loaded, const mapf_result *result,
                            mapf_error *error);

/* For the readers. It says what is wrong, but not where. */
mapf_status check_stated_cost(const mapf_plan *plan, double stated, mapf_error *error);

#endif
