/* Telling the result of a solve: to a person, to a script, and to EECBS's scripts. */
#ifndef MAPF_COMMAND_REPORT_H
#define MAPF_COMMAND_REPORT_H

#include "flags/arguments.h"
#include "formats/problem.h"

#include <mapf/result.h>

#include <stdio.h>

void report_summary(FILE *out, const mff_problem *loaded, const mapf_result *result);

void report_statistics(FILE *out, const mapf_result *result);

mapf_status report_json(FILE *out, const mff_problem *loaded, const mapf_result *result,
                        mapf_error *error);

/* The result of validating `plan`. `fault` is NULL if it is valid. */
mapf_status report_verdict_json(FILE *out, const mff_problem *loaded, const mapf_plan *plan,
                                const char *fault, mapf_error *error);

/* Takes over `report`, which is NULL if memory ran out. */
mapf_status print_json(FILE *out, json_t *report, mapf_error *error);

json_t *number_or_null(double value);

/* A file's name, or a name that was cut short, may not be UTF-8. This copes with that. */
json_t *message_as_json(const char *message);

/* Refuses a file for -o that is evidently meant for something else. */
mapf_status report_eecbs_check(const char *path, mapf_error *error);

/* Adds a row to the statistics CSV that -o names. */
mapf_status report_eecbs_row(const arguments *given, const mff_problem *loaded,
                             const mapf_result *result, mapf_error *error);

#endif
