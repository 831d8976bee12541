/* Writing a run in each format of docs/files.md and docs/research-formats.md. */
#ifndef MAPF_COMMAND_SIMULATE_WRITERS_H
#define MAPF_COMMAND_SIMULATE_WRITERS_H

#include "simulate/simulation.h"

#include <stdio.h>

typedef enum run_format { RUN_LACAM, RUN_JSON, RUN_LEAGUE } run_format;

mapf_status write_lacam_run(FILE *out, const simulation *play, mapf_error *error);
mapf_status write_json_run(FILE *out, const simulation *play, mapf_error *error);
mapf_status write_league_run(FILE *out, const simulation *play, mapf_error *error);

#endif
