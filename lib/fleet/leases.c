#include "fleet/leases.h"

uint32_t mf_other_holder(const mapf_fleet *fleet, mf_keys places, uint32_t robot)
{
    MF_EACH (key, places) {
        if (fleet->leases[*key].count > 0 && fleet->leases[*key].robot != robot) {
            return fleet->leases[*key].robot;
        }
    }
    return MF_NOBODY;
}

void mf_lease_places(mapf_fleet *fleet, uint32_t robot, mf_keys places, int change)
{
    MF_EACH (key, places) {
        fleet->leases[*key] =
            (mf_lease){(uint16_t)robot, (uint16_t)(fleet->leases[*key].count + change)};
    }
    if (fleet->members[robot].is_pinned) {
        mf_floor_obstruct_places(&fleet->floor, places, change);
    }
}

void mf_lease_all(mapf_fleet *fleet, uint32_t robot, int change)
{
    const mf_member *member = &fleet->members[robot];
    mf_lease_places(fleet, robot, mf_standing_places(member->poses, member->reported.vertex),
                    change);
    for (uint32_t i = 0; i < member->released_count; i++) {
        const mf_action *action = mf_released_action(member, i);
        if (action->kind == MAPF_ACTION_DRIVE) {
            mf_lease_places(fleet, robot, mf_driving_places(member->poses, action->edge), change);
        }
    }
}
