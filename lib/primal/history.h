/* Turning the positions of all agents, step by step, into their paths. */
#ifndef MF_HISTORY_H
#define MF_HISTORY_H

#include "primal/poses.h"

/*
 * Follows `parents` from the state `last` back to state 0. Each state's tuple begins with every
 * agent's vertex, or its pose if there are `poses`, or MAPF_NO_VERTEX once it has vanished. The
 * paths are one block of the scope.
 */
mf_path *mf_history_paths(const mf_problem *problem, const mf_pose_table *poses,
                          const mf_tuples *states, const uint32_t *parents, uint32_t last);

#endif
