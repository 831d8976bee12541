/* The floor and the robots that a command line asks to simulate. */
#ifndef MAPF_COMMAND_TEAM_H
#define MAPF_COMMAND_TEAM_H

#include "flags/arguments.h"
#include "formats/problem.h"

/* Loads the problem or the layout. A map alone will do. Free it whether or not this works. */
mapf_status load_floor(mff_problem *loaded, const arguments *given, mapf_error *error);

/*
 * The same, with an agent for each robot. Those of a League problem have their starts for goals.
 * With --robots the robots are random ones, and the problem has no tasks.
 */
mapf_status load_team(mff_problem *loaded, const arguments *given, bool *has_own_agents,
                      mapf_error *error);

/* The number of an agent's type, as mff_problem_type() has it. */
uint32_t type_number_of(const mff_problem *loaded, size_t agent);

#endif
