/*
 * How the default solver comes by a whole plan: by prioritized planning, by courteous planning in a
 * large crowd, or from the fallback if those are in trouble.
 */
#ifndef MF_FIRST_PLAN_H
#define MF_FIRST_PLAN_H

#include "primal/courteous.h"
#include "primal/fallback.h"
#include "solve/journeys.h"
#include "solve/report.h"
#include "solve/shares.h"
#include "solve/workers.h"

/* Set the first four, and zero the rest. */
typedef struct mf_first_plan {
    mf_report *report;
    mf_search *search;
    mf_workers *workers;
    const mf_account *accounts; /* by task */
    mf_courteous *courteous;    /* while it is at work */
    bool may_be_courteous;      /* it suits, and has not had its try */
    double courteous_work;      /* what that usually takes */
    mf_fallback *fallback;
    double crowd_share;  /* what the fallback gets while it is needed */
    mf_journeys relaxed; /* for LaCAM, if the problem's own will not do; the owner finishes them */
} mf_first_plan;

/* The workers must have been started. */
void mf_first_plan_begin(mf_first_plan *first);

/* One step towards a whole shared plan, which may be to take over the one that was reported. */
void mf_build_plan(mf_first_plan *first);

/* LaCAM's dear plan is worth its time only if a better one may be long in coming. */
bool mf_needs_fallback(const mf_first_plan *first);

/* One step of the fallback, within `room` bytes. */
void mf_route_crowd(mf_first_plan *first, uint64_t room);

/* Gives up courteous planning for good. */
void mf_end_courtesy(mf_first_plan *first);

#endif
