/* Robots that join, leave, are put down elsewhere, or are pinned. */
#include "base/memory.h"
#include "fleet/checks.h"
#include "fleet/dispatch.h"
#include "fleet/leases.h"

#include <string.h>

/* Returns the next `count` items of a block, with the first `kept` copied from `old`. */
static void *carve(char **block, const void *old, size_t kept, size_t count, size_t size)
{
    void *items = *block;
    if (kept > 0) {
        memcpy(items, old, kept * size);
    }
    *block += count * size;
    return items;
}

/* All arrays by robot are one block, which `members` begins. */
static bool make_room(mapf_fleet *fleet, size_t robot)
{
    if (robot + 2 < fleet->robot_capacity) { /* The standings have two more. */
        return true;
    }
    mf_window *window = &fleet->window;
    size_t count = (MF_MAX(robot + 2, fleet->robot_capacity * 3 / 2) / 16 + 1) * 16;
    size_t size = sizeof(mf_member) + sizeof(mf_course) + sizeof(mf_standing) + sizeof(mf_note) +
                  sizeof(uint32_t) + MF_COUNT_OF(fleet->lists) * sizeof(uint16_t);
    char *block = mf_allocate_zeroed(&fleet->meter.vital, count, size);
    if (!block) {
        return false;
    }
    mf_member *old = fleet->members;
    size_t kept = window->robot_count;
    fleet->members = carve(&block, old, kept, count, sizeof(mf_member));
    window->courses = carve(&block, window->courses, kept, count, sizeof(mf_course));
    window->standings =
        carve(&block, window->standings, old ? kept + 2 : 0, count, sizeof(mf_standing));
    mf_standing_of(window, MF_WALL)->barred = MF_NO_BEAT;
    fleet->notes = carve(&block, NULL, 0, count, sizeof(mf_note));
    fleet->sort_keys = carve(&block, NULL, 0, count, sizeof(uint32_t));
    for (size_t i = 0; i < MF_COUNT_OF(fleet->lists); i++) {
        fleet->lists[i] = carve(&block, NULL, 0, count, sizeof(uint16_t));
    }
    fleet->robot_capacity = count;
    mf_release(&fleet->meter.vital, old);
    return true;
}

static mapf_status check_spot(const mapf_fleet *fleet, size_t robot, const mf_poses *poses,
                              mapf_vertex vertex, double heading, mapf_error *error)
{
    mapf_status status = mf_graph_check_vertex(fleet->graph, vertex, error);
    status = status == MAPF_OK ? mf_heading_check(heading, error) : status;
    if (status != MAPF_OK) {
        return status;
    }
    uint32_t other = mf_other_holder(fleet, mf_standing_places(poses, vertex), (uint32_t)robot);
    if (other != MF_NOBODY) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT,
                       "robot %zu on %s would touch what robot %u holds", robot,
                       mf_graph_name_vertex(fleet->graph, vertex).text, (unsigned)other);
    }
    return MAPF_OK;
}

/* The robot must hold nothing. */
static void put_down(mapf_fleet *fleet, uint32_t robot, mapf_vertex vertex, double heading)
{
    mf_member *member = &fleet->members[robot];
    mf_angle facing = mf_angle_from(heading);
    member->reported = (mf_fleet_stance){vertex, facing, facing, 0};
    member->errand_from = member->reported;
    member->released_count = 0;
    member->dwells_released = 0;
    member->progress = 0;
    member->headway =
        (mf_headway){.goal = MAPF_NO_VERTEX, .distance = MF_UNREACHED, .behind = MF_NOBODY};
    mf_lease_all(fleet, robot, 1);
    mf_restart_course(fleet, robot);
}

static mapf_status check_new_number(const mapf_fleet *fleet, size_t robot, mapf_error *error)
{
    if (robot >= MAPF_FLEET_MAX_ROBOTS) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "a robot's number must be below %u",
                       MAPF_FLEET_MAX_ROBOTS);
    }
    return mf_member_of(fleet, robot)
               ? mf_fail(error, MAPF_ERROR_ARGUMENT, "there is already a robot %zu", robot)
               : MAPF_OK;
}

mapf_status mapf_fleet_add_robot(mapf_fleet *fleet, size_t robot, const mapf_robot_type *type,
                                 mapf_vertex vertex, double heading, mapf_error *error)
{
    const mf_poses *poses = NULL;
    mapf_status status = mf_fleet_find_type(fleet, type, &poses, error);
    status = status == MAPF_OK ? check_new_number(fleet, robot, error) : status;
    status = status == MAPF_OK ? check_spot(fleet, robot, poses, vertex, heading, error) : status;
    if (status != MAPF_OK) {
        return status;
    }
    if (!make_room(fleet, robot)) {
        return mf_fail_no_memory(error);
    }
    fleet->window.robot_count = MF_MAX(fleet->window.robot_count, (uint32_t)robot + 1);
    fleet->members[robot] = (mf_member){.poses = poses};
    fleet->window.courses[robot] = (mf_course){.poses = poses};
    fleet->present_count++;
    put_down(fleet, (uint32_t)robot, vertex, heading);
    return MAPF_OK;
}

mapf_status mapf_fleet_remove_robot(mapf_fleet *fleet, size_t robot, mapf_error *error)
{
    mapf_status status = mf_fleet_check_robot(fleet, robot, error);
    if (status != MAPF_OK) {
        return status;
    }
    mf_member *member = &fleet->members[robot];
    mf_lease_all(fleet, (uint32_t)robot, -1);
    mf_restart_course(fleet, (uint32_t)robot);
    mf_release(&fleet->meter.vital, member->errands);
    fleet->errand_count -= member->errand_count;
    *member = (mf_member){0};
    fleet->window.courses[robot].poses = NULL;
    fleet->present_count--;
    return MAPF_OK;
}

mapf_status mapf_fleet_place_robot(mapf_fleet *fleet, size_t robot, mapf_vertex vertex,
                                   double heading, mapf_error *error)
{
    mapf_status status = mf_fleet_check_robot(fleet, robot, error);
    if (status == MAPF_OK) {
        status = check_spot(fleet, robot, fleet->members[robot].poses, vertex, heading, error);
    }
    if (status == MAPF_OK) {
        mf_lease_all(fleet, (uint32_t)robot, -1);
        put_down(fleet, (uint32_t)robot, vertex, heading);
    }
    return status;
}

mapf_status mapf_fleet_pin_robot(mapf_fleet *fleet, size_t robot, int pinned, mapf_error *error)
{
    mapf_status status = mf_fleet_check_robot(fleet, robot, error);
    if (status == MAPF_OK && fleet->members[robot].is_pinned != (pinned != 0)) {
        mf_lease_all(fleet, (uint32_t)robot, -1);
        fleet->members[robot].is_pinned = pinned != 0;
        fleet->members[robot].began = fleet->now; /* Its released actions are not overdue. */
        mf_lease_all(fleet, (uint32_t)robot, 1);
        mf_restart_course(fleet, (uint32_t)robot);
    }
    return status;
}

mapf_status mapf_fleet_set_priority(mapf_fleet *fleet, size_t robot, uint8_t priority,
                                    mapf_error *error)
{
    mapf_status status = mf_fleet_check_robot(fleet, robot, error);
    if (status == MAPF_OK) {
        fleet->members[robot].priority = priority;
    }
    return status;
}
