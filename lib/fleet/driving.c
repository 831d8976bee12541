/* The host's verbs: ask for an action, release it, report it done, or take it back. */
#include "fleet/checks.h"
#include "fleet/dispatch.h"
#include "fleet/leases.h"

/* The end of an action, as the host sees it. */
typedef struct tally {
    mapf_vertex vertex;
    uint64_t step;
    uint32_t stops_made;
} tally;

static const mapf_action *show(mf_member *member, const mf_action *action, tally *t, uint64_t steps)
{
    uint32_t begin = (uint32_t)MF_MIN(t->step, (uint64_t)UINT32_MAX / 2);
    t->stops_made += action->kind == MAPF_ACTION_DWELL;
    member->shown = (mapf_action){.size = sizeof(mapf_action),
                                  .kind = (mapf_action_kind)action->kind,
                                  .begin = begin,
                                  .end = begin + action->steps,
                                  .from = t->vertex,
                                  .to = action->after.vertex,
                                  .stops_made = t->stops_made,
                                  .heading = mf_angle_degrees(action->after.facing),
                                  .backwards = action->backwards};
    t->vertex = action->after.vertex;
    t->step += steps;
    return &member->shown;
}

const mapf_action *mapf_fleet_action(mapf_fleet *fleet, size_t robot, size_t index)
{
    mf_member *member = mf_member_of(fleet, robot);
    if (!member) {
        return NULL;
    }
    tally t = {member->reported.vertex, 0, member->stops_made};
    mf_outlook outlook = mf_outlook_of(fleet, (uint32_t)robot);
    for (uint32_t i = 0; i <= index; i++) {
        if (i < member->released_count) {
            show(member, mf_released_action(member, i), &t, mf_steps_left(fleet, member, i));
        } else if (mf_outlook_advance(fleet, (uint32_t)robot, &outlook)) {
            uint32_t beat = outlook.due - MF_MIN(outlook.due, fleet->elapsed);
            t.step = MF_MAX(t.step, (uint64_t)beat * fleet->floor.beat_steps);
            show(member, &outlook.action, &t, outlook.action.steps);
        } else {
            return NULL;
        }
    }
    return &member->shown;
}

const mapf_action *mapf_fleet_next_action(mapf_fleet *fleet, size_t robot)
{
    const mf_member *member = mf_member_of(fleet, robot);
    mf_outlook outlook;
    if (!member || !mf_next_action(fleet, (uint32_t)robot, &outlook)) {
        return NULL;
    }
    return mapf_fleet_action(fleet, robot, member->released_count);
}

size_t mapf_fleet_released_count(const mapf_fleet *fleet, size_t robot)
{
    const mf_member *member = mf_member_of(fleet, robot);
    return member ? member->released_count : 0;
}

mapf_status mapf_fleet_release(mapf_fleet *fleet, size_t robot, mapf_error *error)
{
    mapf_status status = mf_fleet_check_robot(fleet, robot, error);
    if (status != MAPF_OK) {
        return status;
    }
    mf_outlook outlook;
    if (!mf_next_action(fleet, (uint32_t)robot, &outlook)) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "robot %zu has no action that may be released",
                       robot);
    }
    mf_release_action(fleet, (uint32_t)robot, &outlook);
    fleet->is_host_led = true;
    fleet->elapsed = MF_NO_BEAT;
    return MAPF_OK;
}

mapf_status mapf_fleet_report_done(mapf_fleet *fleet, size_t robot, mapf_error *error)
{
    mapf_status status = mf_fleet_check_robot(fleet, robot, error);
    if (status != MAPF_OK) {
        return status;
    }
    const mf_member *member = &fleet->members[robot];
    if (member->released_count == 0) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "robot %zu has no released action", robot);
    }
    fleet->now = MF_MAX(fleet->now, member->began + mf_released_action(member, 0)->steps);
    mf_finish_action(fleet, (uint32_t)robot);
    fleet->elapsed = MF_NO_BEAT;
    return MAPF_OK;
}

mapf_status mapf_fleet_abort(mapf_fleet *fleet, size_t robot, size_t kept, mapf_error *error)
{
    mapf_status status = mf_fleet_check_robot(fleet, robot, error);
    if (status != MAPF_OK) {
        return status;
    }
    mf_member *member = &fleet->members[robot];
    if (kept > member->released_count) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT,
                       "robot %zu cannot keep %zu actions: %u are released", robot, kept,
                       (unsigned)member->released_count);
    }
    mf_lease_all(fleet, (uint32_t)robot, -1);
    while (member->released_count > kept) {
        member->dwells_released -=
            mf_released_action(member, --member->released_count)->kind == MAPF_ACTION_DWELL;
    }
    member->progress = kept > 0 ? member->progress : 0;
    mf_lease_all(fleet, (uint32_t)robot, 1);
    mf_restart_course(fleet, (uint32_t)robot);
    return MAPF_OK;
}
