/* Reading a run in each format of docs/files.md and docs/research-formats.md. */
#ifndef MAPF_COMMAND_RUN_READERS_H
#define MAPF_COMMAND_RUN_READERS_H

#include "formats/json.h"
#include "run/run.h"

/* These fill an empty run. Only the first names the file in its message. */
mapf_status read_lacam_run(fleet_run *run, const mff_problem *loaded, const mff_input_file *file,
                           mapf_error *error);
mapf_status read_json_run(fleet_run *run, const mff_problem *loaded, const json_t *root,
                          mapf_error *error);
mapf_status read_league_run(fleet_run *run, const mff_problem *loaded, const json_t *root,
                            mapf_error *error);

#endif
