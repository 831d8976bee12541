/*
 * The swap rule (Okumura, IJCAI 2023). Two agents that must pass in a corridor would push each
 * other to and fro for ever. Instead one backs off to a junction, and the other follows it.
 */
#ifndef MF_PASSING_H
#define MF_PASSING_H

#include "primal/crowd.h"

/*
 * The agent for which `agent` should back off rather than go to `wanted`, or MF_NO_AGENT. `next`
 * holds the moves decided so far.
 */
uint32_t mf_passing_partner(const mf_crowd *crowd, const mapf_vertex *next, uint32_t agent,
                            mapf_vertex wanted);

#endif
