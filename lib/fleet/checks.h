/* Checking the host's arguments. */
#ifndef MF_FLEET_CHECKS_H
#define MF_FLEET_CHECKS_H

#include "base/error.h"
#include "fleet/state.h"

/* Reports a fleet that is NULL, or has no such robot, as a bad argument. */
static inline mapf_status mf_fleet_check_robot(const mapf_fleet *fleet, size_t robot,
                                               mapf_error *error)
{
    if (mf_member_of(fleet, robot)) {
        return MAPF_OK;
    }
    (void)(fleet ? mf_fail(error, MAPF_ERROR_ARGUMENT, "there is no robot %zu", robot)
                 : mf_fail_null(error, "fleet"));
    return MAPF_ERROR_ARGUMENT;
}

/* Finds a type's poses, or reports that the fleet is NULL or was not made with it. */
static inline mapf_status mf_fleet_find_type(const mapf_fleet *fleet, const mapf_robot_type *type,
                                             const mf_poses **poses, mapf_error *error)
{
    for (size_t i = 0; fleet && i < fleet->type_count; i++) {
        if (fleet->types[i] == type) {
            *poses = &fleet->floor.kinds[fleet->floor.motion.kind_of[i]];
            return MAPF_OK;
        }
    }
    (void)(fleet ? mf_fail(error, MAPF_ERROR_ARGUMENT, "the fleet was not made with %s",
                           type ? "this robot type" : "the default robot type")
                 : mf_fail_null(error, "fleet"));
    return MAPF_ERROR_ARGUMENT;
}

#endif
