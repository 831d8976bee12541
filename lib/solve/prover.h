/* EECBS, set up from the config and wired to the report. */
#ifndef MF_PROVER_H
#define MF_PROVER_H

#include "ees/ees.h"
#include "solve/report.h"

/* `warm_paths` may be NULL. */
mf_ees *mf_prover_create(mf_search *search, mf_report *report, mf_millionths w,
                         const mf_path *warm_paths);

/* One step of the tree, pruned by the report's plan, and its news to the report. */
void mf_prover_step(mf_ees *ees, mf_report *report);

/* Adds the tree's counts to the result's statistics. NULL is fine. */
void mf_prover_add_stats(const mf_ees *ees, mapf_result *result);

#endif
