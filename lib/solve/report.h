/*
 * What a solve has to show so far: its best plan and bound, kept in the result itself. A plan is
 * tidied and validated as it comes in, so a stop at any moment has one ready to return.
 */
#ifndef MF_REPORT_H
#define MF_REPORT_H

#include "base/factor.h"
#include "lowlevel/bans.h"
#include "model/config.h"
#include "model/result.h"

/* Only the thread that called mapf_solve() uses it. */
typedef struct mf_report {
    const mapf_config *config;
    const mf_problem *problem;
    mf_scope *scope;
    mf_bans *closures;
    mapf_result *result;
    mf_millionths w;
    mapf_error fault; /* set if a plan failed its check */

    double started;
    double next_progress;
    double last_call; /* no plan is taken in after this */
    double intake_s;  /* how long the last plan took to take in */
    size_t plan_bytes;
    size_t reserved_bytes; /* kept back from the search, for taking in one more plan */
} mf_report;

void mf_report_begin(mf_report *report, const mapf_config *config, mf_scope *scope,
                     mapf_result *result, double started);

/*
 * Takes in a plan, one path for each agent, if it is the best so far. It never stops a search, but
 * returns the limit that kept the plan out, if one did.
 */
mapf_limit mf_report_plan(mf_report *report, const mf_path *paths);

/* The same from within a search, which is stopped if the plan could not be taken in. */
void mf_report_plan_or_stop(mf_report *report, const mf_path *paths);

void mf_report_bound(mf_report *report, int64_t lower_bound, mapf_bound_source source);

void mf_report_unsolvable(mf_report *report, const char *format, ...) MF_PRINTF(2, 3);

/* Notes who is at fault: a few `agents` in rising order, or with NULL the first `count`. */
void mf_report_stuck(mf_report *report, const uint32_t *agents, uint32_t count);

/* The best plan's cost, or MF_NO_COST. */
int64_t mf_report_cost(const mf_report *report);

/* Whether a plan of this cost would end the search. */
bool mf_report_would_settle(const mf_report *report, int64_t cost);

bool mf_report_is_settled(const mf_report *report);

/* After a stop: leaves a few more milliseconds for a last plan. */
void mf_report_wind_down(mf_report *report);

#endif
