/* No pointless motion: a robot that steps out and back, when it could have stayed, stays. */
#ifndef MF_TIDY_H
#define MF_TIDY_H

#include "base/watch.h"
#include "lowlevel/bans.h"

/* At least the bytes that mf_tidy() holds while it runs. */
size_t mf_tidy_bytes(const mf_problem *problem);

/*
 * Edits a valid plan, which stays valid and costs no more. `closures` holds no other bans. It uses
 * no scope, so that it can run after a stop. False if memory was refused.
 */
bool mf_tidy(mapf_plan *plan, const mf_problem *problem, const mf_bans *closures, mf_watch *watch);

#endif
