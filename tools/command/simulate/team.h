/* The floor and the robots that a command line asks to simulate. */
#ifndef MAPF_COMMAND_TEAM_H
#define MAPF_COMMAND_TEAM_H

#include "flags/arguments.h"
#include "formats/problem.h"

/*
 * As load_floor(), with an agent for each robot. Those of a League problem have their starts for
 * goals. With --robots the robots are random ones, and the problem has no tasks.
 */
mapf_status load_team(mff_problem *loaded, const arguments *given, bool *has_own_agents,
                      mapf_error *error);

#endif
