/* The constraint trees of a solve, set up from the config and wired to the report. */
#ifndef MF_PROVER_H
#define MF_PROVER_H

#include "ees/ees.h"
#include "price/groups.h"
#include "solve/report.h"

/* Set `search` and `report`. The rest is made on first use, and the trees share what they learn. */
typedef struct mf_prover {
    mf_search *search;
    mf_report *report;
    const mf_path *warm_paths; /* may be NULL */
    mf_chooser *chooser;
    mf_wdg *wdg;
    mf_ees *bounded;   /* EECBS at the host's w, which looks for a plan */
    mf_ees *optimal;   /* EECBS at w = 1: its paths hide no conflict, so its bound rises fastest */
    mf_groups *groups; /* optimal trees for disjoint groups */
} mf_prover;

/* One step of a tree. At w = 1 there is only one. */
void mf_prover_seek_plan(mf_prover *prover);
void mf_prover_raise_bound(mf_prover *prover);

/* One step of the groups' trees. There must be a plan. */
void mf_prover_solve_groups(mf_prover *prover);

/* Whether the tree at w = 1 is done with its root's heuristic. */
bool mf_prover_has_root_bound(mf_prover *prover);

/* About the memory of the trees and all that they have learned; the same on every machine. */
uint64_t mf_prover_bytes(const mf_prover *prover);

/* The paper's algorithm alone. Returns once the report is settled. */
void mf_prover_run(mf_prover *prover);

#endif
