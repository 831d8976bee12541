/* The result's last words: its statistics, outcome and reason. */
#ifndef MF_SUMMARY_H
#define MF_SUMMARY_H

#include "solve/prover.h"
#include "solve/workers.h"

/* NULL is fine. */
void mf_summary_add_search(mapf_result *result, const mf_search *search);

/* The helpers' searches, and everyone's LNS. The helpers must have ended. */
void mf_summary_add_workers(mapf_result *result, const mf_workers *workers);

void mf_summary_add_prover(mapf_result *result, const mf_prover *prover);

void mf_summary_conclude(mapf_result *result, const mf_report *report, const mf_budget *budget);

#endif
