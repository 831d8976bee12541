/* Putting given paths into the shared plan, and replanning the agents in their way. */
#ifndef MF_GRAFT_H
#define MF_GRAFT_H

#include "primal/group.h"
#include "primal/joint.h"

/*
 * Commits `paths`, one for each of the team, if those in their way can go round. A whole plan must
 * get cheaper by it. Returns the agent that could not give way, or else MF_NO_AGENT. The working
 * copy has no edits before or after; `room` belongs to it, and is scratch.
 */
uint32_t mf_graft(mf_group *room, const mf_team *team, const mf_path *paths);

#endif
