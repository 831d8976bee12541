/* Running one part of a tick on all the fleet's threads. */
#ifndef MF_HANDS_H
#define MF_HANDS_H

#include "fleet/state.h"

/* Makes as many hands as the option asks for, if memory allows. False if there is none. */
bool mf_hands_hire(mapf_fleet *fleet);

void mf_hands_dismiss(mapf_fleet *fleet);

/* Runs `task` for every hand, each with a copy of `allowance`, which then has the most work. */
void mf_hands_run(mapf_fleet *fleet, mf_task *task, const void *argument, mf_allowance *allowance);

#endif
