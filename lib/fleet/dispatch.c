#include "fleet/dispatch.h"

#include "fleet/ceiling.h"
#include "fleet/events.h"
#include "fleet/leases.h"

#include <string.h>

/* A robot that the window has on a key of the move before `beat`, and that has not got past it. */
static uint32_t earlier_in_order(const mf_window *window, uint32_t robot, uint32_t beat)
{
    const mf_course *course = &window->courses[robot];
    for (uint32_t earlier = 0; earlier < beat; earlier++) {
        const uint16_t *row = mf_window_row(window, earlier);
        MF_EACH (key, mf_move_keys(course->poses, course->moves[beat])) {
            uint32_t other = row[*key];
            if (other < MF_WALL && other != robot && window->courses[other].cursor <= earlier) {
                return other;
            }
        }
    }
    return MF_NOBODY;
}

uint32_t mf_first_in_way(const mapf_fleet *fleet, uint32_t robot, const mf_outlook *outlook)
{
    if (outlook->action.kind != MAPF_ACTION_DRIVE) {
        return MF_NOBODY;
    }
    mf_keys places = mf_driving_places(fleet->members[robot].poses, outlook->action.edge);
    uint32_t holder = mf_other_holder(fleet, places, robot);
    return holder != MF_NOBODY ? holder : earlier_in_order(&fleet->window, robot, outlook->beat);
}

bool mf_next_action(const mapf_fleet *fleet, uint32_t robot, mf_outlook *outlook)
{
    const mf_member *member = &fleet->members[robot];
    *outlook = mf_outlook_of(fleet, robot);
    if (member->released_count == MAPF_FLEET_MAX_RELEASED ||
        !mf_outlook_advance(fleet, robot, outlook)) {
        return false;
    }
    return outlook->action.kind != MAPF_ACTION_DRIVE ||
           (mf_edge_is_open(member->poses, outlook->action.edge) &&
            mf_first_in_way(fleet, robot, outlook) == MF_NOBODY);
}

void mf_consume_action(mapf_fleet *fleet, uint32_t robot, const mf_outlook *outlook)
{
    mf_course *course = &fleet->window.courses[robot];
    course->start = outlook->pose;
    course->cursor = (uint8_t)outlook->cursor;
    fleet->members[robot].scripted_drives +=
        course->is_fixed && outlook->action.kind == MAPF_ACTION_DRIVE;
    fleet->is_stale = true;
}

void mf_release_action(mapf_fleet *fleet, uint32_t robot, const mf_outlook *outlook)
{
    mf_member *member = &fleet->members[robot];
    if (member->released_count == 0) {
        member->began = MF_MAX(member->began, fleet->planned_at);
    }
    uint32_t index = (member->first_released + member->released_count++) % MAPF_FLEET_MAX_RELEASED;
    member->released[index] = outlook->action;
    member->dwells_released = outlook->errand;
    if (outlook->action.kind == MAPF_ACTION_DRIVE) {
        mf_lease_places(fleet, robot, mf_driving_places(member->poses, outlook->action.edge), 1);
    }
    mf_consume_action(fleet, robot, outlook);
}

void mf_begin_errand(const mapf_fleet *fleet, mf_member *member)
{
    member->errand_since = fleet->now;
    member->errand_from = member->reported;
}

static void finish_errand(mapf_fleet *fleet, uint32_t robot)
{
    mf_member *member = &fleet->members[robot];
    const mf_errand *errand = &member->errands[0];
    mf_events_add(&fleet->events,
                  (mapf_fleet_event){sizeof(mapf_fleet_event), MAPF_FLEET_EVENT_STOP_MADE, robot,
                                     errand->vertex, errand->tag, fleet->now});
    mf_ceiling_note(&fleet->ceiling, member);
    fleet->longest_errand = MF_MAX(fleet->longest_errand, fleet->now - member->errand_since);
    fleet->stops_made++;
    fleet->errand_count--;
    member->stops_made++;
    member->dwells_released--;
    member->errand_count--;
    memmove(member->errands, errand + 1, member->errand_count * sizeof *errand);
    mf_begin_errand(fleet, member);
}

void mf_finish_action(mapf_fleet *fleet, uint32_t robot)
{
    mf_member *member = &fleet->members[robot];
    const mf_poses *poses = member->poses;
    mf_action action = *mf_released_action(member, 0);
    if (action.kind == MAPF_ACTION_DRIVE) {
        mf_lease_places(fleet, robot, mf_standing_places(poses, action.after.vertex), 1);
        mf_lease_places(fleet, robot, mf_standing_places(poses, member->reported.vertex), -1);
        mf_lease_places(fleet, robot, mf_driving_places(poses, action.edge), -1);
    }
    member->reported = action.after;
    member->first_released = (member->first_released + 1) % MAPF_FLEET_MAX_RELEASED;
    member->released_count--;
    member->progress = 0;
    member->began = MF_MAX(member->began + action.steps, fleet->planned_at);
    if (action.kind == MAPF_ACTION_DWELL) {
        finish_errand(fleet, robot);
    }
    fleet->is_stale = true;
}

void mf_restart_course(mapf_fleet *fleet, uint32_t robot)
{
    const mf_member *member = &fleet->members[robot];
    mf_fleet_stance stance = mf_committed_stance(member);
    mf_window_void(&fleet->window, robot);
    fleet->window.courses[robot].start =
        mf_pose_at(&fleet->floor, member->poses, stance.vertex, stance.facing);
    fleet->is_stale = true;
}
