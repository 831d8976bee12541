/* What the validator checks of real robots, beyond the vertices that a plan lists. */
#ifndef MF_VALIDATE_MOTION_H
#define MF_VALIDATE_MOTION_H

#include "base/workspace.h"
#include "model/instance.h"

/* Steps, bars, turns and stops, then holds and discs. The plan's sizes must fit. */
mapf_status mf_validate_motion(mf_workspace *space, const mapf_instance *instance,
                               const mapf_plan *plan, mapf_error *error);

/* Reports two starts, or two goals, that share a zone or overlap as a bad argument. */
mapf_status mf_check_room_at_ends(mf_workspace *space, const mapf_instance *instance, bool goals,
                                  mapf_error *error);

#endif
