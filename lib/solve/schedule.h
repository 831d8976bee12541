/*
 * The default solver. Primal heuristics supply plans and trees and prices the bound, taking turns
 * on one thread, until the best plan is within w of the bound.
 */
#ifndef MF_SCHEDULE_H
#define MF_SCHEDULE_H

#include "primal/independence.h"
#include "solve/first_plan.h"
#include "solve/pricing.h"

/* Zero it before use. */
typedef struct mf_schedule {
    mf_report *report;
    mf_search *search;
    mf_prover *prover;
    mf_workers workers;
    mf_first_plan first;
    mf_independence *independence;
    mf_pricing pricing;
    mf_shares shares;
    int64_t best_cost;      /* the least that the shared plan has had */
    int64_t reported_cost;  /* the shared plan's, when it was last reported */
    uint64_t reported_work; /* and the scope's work then */
    mf_path *paths;         /* room for a view of the shared plan */
} mf_schedule;

/* Returns once the report is settled. */
void mf_schedule_run(mf_schedule *schedule, mf_prover *prover);

/* Once the budget is stopped: joins the threads, and reports the shared plan. */
void mf_schedule_finish(mf_schedule *schedule);

#endif
