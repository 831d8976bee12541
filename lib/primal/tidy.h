/* No pointless motion: a robot that steps out and back, when it could have stayed, stays. */
#ifndef MF_TIDY_H
#define MF_TIDY_H

#include "base/watch.h"
#include "lowlevel/bans.h"

/*
 * Tidies a plan, which then costs no more, and returns the validator's verdict on the result.
 * `closures` holds no other bans. It uses no scope, so that it can run after a stop.
 */
mapf_status mf_tidy_and_validate(const mapf_instance *instance, mapf_plan *plan,
                                 const mf_bans *closures, mf_watch *watch, mapf_error *error);

#endif
