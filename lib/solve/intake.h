/* From the paths of a search to a plan that the validator has passed. */
#ifndef MF_INTAKE_H
#define MF_INTAKE_H

#include "base/tab.h"
#include "base/watch.h"
#include "lowlevel/bans.h"

/* It uses none of the solve's scopes, so that it can run after a stop. */
typedef struct mf_intake {
    const mf_problem *problem;
    const mf_path *paths; /* by agent */
    size_t steps;         /* the vertices of them all */
    mf_bans *closures;
    mf_watch watch;
    mf_tab tab; /* for the memory that it takes to check real robots */
} mf_intake;

/* What it will most likely put on that tab. */
size_t mf_intake_spare_bytes(const mf_intake *intake);

/* Copies, tidies and validates. It leaves off if the watch expires. The caller frees any `plan`. */
mapf_status mf_intake_run(mf_intake *intake, mapf_plan **plan, mapf_error *error);

#endif
