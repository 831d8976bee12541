/* From an instance to a problem: distance tables, and each agent's best cost alone. */
#ifndef MF_SETUP_H
#define MF_SETUP_H

#include "distance/goal_tables.h"
#include "lowlevel/search.h"
#include "solve/journeys.h"
#include "solve/report.h"

/* Zero it before use. */
typedef struct mf_setup {
    mf_goal_tables tables; /* for the classic problem */
    mf_journeys journeys;  /* for any other */
    mf_problem problem;
    mf_search *search; /* the calling thread's */
} mf_setup;

/* Reports the first bound, or that some agent cannot reach its goal even alone. */
void mf_setup_run(mf_setup *setup, const mapf_instance *instance, mf_report *report);

/* Call it before the scope closes, even after a stop. */
void mf_setup_finish(mf_setup *setup);

#endif
