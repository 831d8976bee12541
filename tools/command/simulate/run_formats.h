/* The three formats of a run. docs/files.md describes them. */
#ifndef MAPF_COMMAND_RUN_FORMATS_H
#define MAPF_COMMAND_RUN_FORMATS_H

#include "formats/input_file.h"
#include "simulate/simulation.h"

#include <stdio.h>

typedef enum run_format { RUN_LACAM, RUN_JSON, RUN_LEAGUE } run_format;

mapf_status write_lacam_run(FILE *out, const simulation *play, mapf_error *error);
mapf_status write_json_run(FILE *out, const simulation *play, mapf_error *error);
mapf_status write_league_run(FILE *out, const simulation *play, mapf_error *error);

/* These fill an empty run. Only the first names the file in its message. */
mapf_status read_lacam_run(fleet_run *run, const mff_problem *loaded, const mff_input_file *file,
                           mapf_error *error);
mapf_status read_json_run(fleet_run *run, const mff_problem *loaded, const json_t *root,
                          mapf_error *error);
mapf_status read_league_run(fleet_run *run, const mff_problem *loaded, const json_t *root,
                            mapf_error *error);

/* Whether `value` is a whole number that fits. */
bool read_count(const json_t *value, uint32_t *count);

#endif
