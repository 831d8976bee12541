/* The goals that a run of a League problem has earned, by its positions alone. */
#ifndef MAPF_COMMAND_RUN_GOALS_H
#define MAPF_COMMAND_RUN_GOALS_H

#include "run/run.h"

/* Adds the goals to an empty list, in the order of steps and then robots. For 2023 alone. */
mapf_status tally_goals(const fleet_run *run, const mff_league *league, goal_list *goals,
                        mapf_error *error);

/* Checks that each goal that the run lists was the robot's to do, and that it was there. */
mapf_status check_goals(const fleet_run *run, const mff_league *league, mapf_error *error);

#endif
