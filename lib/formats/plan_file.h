/* Plans in all five formats: libmapf's three, libMultiRobotPlanning's YAML, and our JSON. */
#ifndef MFF_PLAN_FILE_H
#define MFF_PLAN_FILE_H

#include "formats/input_file.h"
#include "formats/problem.h"
#include "formats/tracker_claim.h"

#include <mapf/io.h>
#include <mapf/result.h>

#include <stdio.h>

typedef enum mff_plan_format {
    MFF_PLAN_EECBS = MAPF_PLAN_EECBS,
    MFF_PLAN_LACAM = MAPF_PLAN_LACAM,
    MFF_PLAN_TRACKER = MAPF_PLAN_TRACKER,
    MFF_PLAN_YAML, /* This and those after it can hold a plan on a roadmap. */
    MFF_PLAN_JSON
} mff_plan_format;

/* What a format loses of a plan for real robots. */
typedef enum mff_plan_loss {
    MFF_LOSES_NOTHING,
    MFF_LOSES_ACTIONS, /* turns or stops look like waits, which the problem tells apart again */
    MFF_LOSES_ROADMAP, /* it has only cells */
    MFF_LOSES_DRIVES   /* it has no way to say that a robot is between two vertices */
} mff_plan_loss;

mff_plan_loss mff_plan_format_loss(const mff_problem *loaded, mff_plan_format format);

/* Reads a plan in whichever format it has. Free the plan whether or not this works. */
mapf_status mff_plan_parse(const mff_problem *loaded, const mff_input_file *file, mapf_plan **plan,
                           mapf_error *error);

/*
 * Writes the plan that `result` must have, and says what the format could not truly state. The
 * caller asks the stream whether it failed.
 */
mapf_status mff_plan_write(FILE *out, const mff_problem *loaded, const mapf_result *result,
                           mff_plan_format format, const mapf_plan_notes *notes,
                           mff_omissions *omitted, mapf_error *error);

#endif
