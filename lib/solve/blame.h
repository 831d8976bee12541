/* Naming the agents at fault when there is no plan. */
#ifndef MF_BLAME_H
#define MF_BLAME_H

#include "primal/joint.h"
#include "solve/report.h"

/* Reports that `team` has no plan even alone, and then clears each member that it can. */
void mf_blame_team(mf_report *report, mf_search *search, mf_team team);

/* Reports that the agents together have no plan, and then looks for a few that have none. */
void mf_blame_all(mf_report *report, mf_search *search);

#endif
