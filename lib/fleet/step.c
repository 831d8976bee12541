/* Playing one step for all robots at once. A robot's note is flagged if it gets no further. */
#include "fleet/checks.h"
#include "fleet/dispatch.h"
#include "fleet/leases.h"
#include "fleet/retime.h"

enum { STANDS, DRIVES_IN_STEP };

/*
 * Releases the action that is due. A robot that may follow closely is only marked, since where it
 * goes may still be held by one that goes too.
 */
static void begin_due_action(mapf_fleet *fleet, uint32_t robot)
{
    mf_outlook outlook = mf_outlook_of(fleet, robot);
    if (!mf_outlook_advance(fleet, robot, &outlook) || outlook.due > 0) {
        return;
    }
    if (fleet->floor.following && outlook.action.kind == MAPF_ACTION_DRIVE && outlook.beat == 0) {
        fleet->notes[robot].beat = fleet->notes[robot].flag ? STANDS : DRIVES_IN_STEP;
        fleet->notes[robot].vertex = outlook.stance.vertex;
    } else if (mf_first_in_way(fleet, robot, &outlook) == MF_NOBODY) {
        mf_release_action(fleet, robot, &outlook);
    }
}

static mf_keys places_now(const mapf_fleet *fleet, uint32_t robot)
{
    const mf_member *member = &fleet->members[robot];
    return mf_standing_places(member->poses, member->reported.vertex);
}

/* A robot stands if the one ahead does, and so do all behind it. */
static void halt_if_blocked(mapf_fleet *fleet, uint32_t robot)
{
    mf_keys target = mf_standing_places(fleet->members[robot].poses, fleet->notes[robot].vertex);
    uint32_t ahead = mf_other_holder(fleet, target, robot);
    if (ahead == MF_NOBODY || fleet->notes[ahead].beat == DRIVES_IN_STEP) {
        return;
    }
    while (robot < MF_WALL && fleet->notes[robot].beat == DRIVES_IN_STEP) {
        fleet->notes[robot].beat = STANDS;
        robot = mf_window_row(&fleet->window, 0)[*places_now(fleet, robot).begin];
    }
}

static void arrive(mapf_fleet *fleet, uint32_t robot)
{
    mf_outlook outlook = mf_outlook_of(fleet, robot);
    mf_outlook_advance(fleet, robot, &outlook);
    mf_consume_action(fleet, robot, &outlook);
    fleet->members[robot].reported = outlook.stance;
    mf_lease_places(fleet, robot, places_now(fleet, robot), 1);
}

static void drive_in_step(mapf_fleet *fleet)
{
    uint32_t count = fleet->window.robot_count;
    for (uint32_t robot = 0; robot < count; robot++) {
        if (fleet->notes[robot].beat == DRIVES_IN_STEP) {
            halt_if_blocked(fleet, robot);
        }
    }
    for (uint32_t robot = 0; robot < count; robot++) {
        if (fleet->notes[robot].beat == DRIVES_IN_STEP) {
            mf_lease_places(fleet, robot, places_now(fleet, robot), -1);
        }
    }
    for (uint32_t robot = 0; robot < count; robot++) {
        if (fleet->notes[robot].beat == DRIVES_IN_STEP) {
            arrive(fleet, robot);
        }
    }
}

static void make_instant_stop(mapf_fleet *fleet, uint32_t robot)
{
    const mf_member *member = &fleet->members[robot];
    mf_outlook outlook;
    if (member->released_count == 0 && mf_errand_at_hand(member) &&
        mf_next_action(fleet, robot, &outlook) && outlook.action.steps == 0) {
        mf_release_action(fleet, robot, &outlook);
    }
    if (member->released_count > 0 && mf_released_action(member, 0)->steps == 0) {
        mf_finish_action(fleet, robot);
    }
}

static void get_further(mapf_fleet *fleet, uint32_t robot)
{
    mf_member *member = &fleet->members[robot];
    uint32_t stops_made = member->stops_made;
    if (member->released_count > 0 && ++member->progress >= mf_released_action(member, 0)->steps) {
        mf_finish_action(fleet, robot);
    }
    if (member->stops_made == stops_made) {
        make_instant_stop(fleet, robot);
    }
}

static void play_step(mapf_fleet *fleet)
{
    uint32_t count = fleet->window.robot_count;
    fleet->planned_at = fleet->now++;
    for (uint32_t robot = 0; robot < count; robot++) {
        if (fleet->members[robot].poses && fleet->members[robot].released_count == 0) {
            begin_due_action(fleet, robot);
        }
    }
    drive_in_step(fleet);
    fleet->planned_at = fleet->now;
    for (uint32_t robot = 0; robot < count; robot++) {
        if (fleet->members[robot].poses && !fleet->notes[robot].flag) {
            get_further(fleet, robot);
        }
    }
    fleet->elapsed = fleet->floor.beat_steps == 1 ? 1 : MF_NO_BEAT;
    fleet->is_stale = true;
    fleet->is_stepped = true;
}

mapf_status mapf_fleet_step(mapf_fleet *fleet, const size_t *late, size_t late_count,
                            mapf_error *error)
{
    if (!fleet || (!late && late_count > 0)) {
        return mf_fail_null(error, fleet ? "late" : "fleet");
    }
    for (size_t i = 0; i < late_count; i++) {
        mapf_status status = mf_fleet_check_robot(fleet, late[i], error);
        if (status != MAPF_OK) {
            return status;
        }
    }
    mf_fleet_retime(fleet);
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        fleet->notes[robot].flag = fleet->members[robot].is_pinned;
        fleet->notes[robot].beat = STANDS;
    }
    for (size_t i = 0; i < late_count; i++) {
        fleet->notes[late[i]].flag = true;
    }
    play_step(fleet);
    return MAPF_OK;
}
