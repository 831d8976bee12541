/* Random agents for any layout. */
#ifndef MAPF_COMMAND_AGENTS_H
#define MAPF_COMMAND_AGENTS_H

#include "formats/problem.h"

/*
 * Adds agents to a problem that has none, of each of its types in turn. Starts and goals lie in the
 * type's main part, outside zones and clear of each other. Stations are the first choice for goals.
 */
mapf_status add_random_agents(mff_problem *loaded, size_t count, uint32_t seed, mapf_error *error);

#endif
