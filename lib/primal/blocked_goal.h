/*
 * A goal may be walled in by agents that park before its own can arrive. A search finds that out
 * only by trying the whole map, but from the goal's side it is plain in a few steps.
 */
#ifndef MF_BLOCKED_GOAL_H
#define MF_BLOCKED_GOAL_H

#include "lowlevel/timetable.h"

/* True only if the agent has no path past those in `others`. */
bool mf_goal_is_walled_in(const mf_timetable *others, uint32_t agent);

#endif
