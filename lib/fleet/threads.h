/* Running one part of a tick on all the fleet's threads. */
#ifndef MF_FLEET_THREADS_H
#define MF_FLEET_THREADS_H

#include "fleet/state.h"

/* Makes as many planners as the option asks for, if memory allows. False if there is none. */
bool mf_planners_ensure(mapf_fleet *fleet);

void mf_planners_free(mapf_fleet *fleet);

/* Runs `task` for every planner, each with a copy of `allowance`, which then has the most work. */
void mf_planners_run(mapf_fleet *fleet, mf_task *task, const void *argument,
                     mf_allowance *allowance);

#endif
