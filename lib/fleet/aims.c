#include "fleet/aims.h"

static uint32_t index_ahead(const mf_member *member)
{
    return member->dwells_released + (mf_errand_at_hand(member) != NULL);
}

const mf_errand *mf_errand_ahead(const mf_member *member, uint32_t later)
{
    uint32_t index = index_ahead(member) + later;
    return !member->is_pinned && index < member->errand_count ? &member->errands[index] : NULL;
}

static bool takes_time(const mf_member *member, const mf_errand *errand)
{
    return errand->dwell > 0 ||
           (errand->facing != MF_ANY_ANGLE && member->poses->kind->turn_steps > 0);
}

/* The stop after the next, if the robot may be on its way there within the window. */
static const mf_errand *errand_in_sight(const mapf_fleet *fleet, const mf_member *member)
{
    const mf_errand *second = mf_errand_ahead(member, 1);
    bool is_near = member->headway.distance / MF_BEAT_COST <= 2 * fleet->window.beats;
    return second && is_near && !takes_time(member, second - 1) ? second : NULL;
}

static uint32_t pose_on(const mapf_fleet *fleet, const mf_member *member, const mf_errand *errand)
{
    return mf_pose_at(&fleet->floor, member->poses, errand->vertex, MF_ANY_ANGLE);
}

void mf_aims_want_fields(mapf_fleet *fleet)
{
    uint32_t count = fleet->window.robot_count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t robot = (fleet->first_served + i) % count;
        const mf_member *member = &fleet->members[robot];
        const mf_errand *errand = member->poses ? mf_errand_ahead(member, 0) : NULL;
        if (!errand) {
            continue;
        }
        mf_atlas_want(&fleet->atlas, member->poses, errand->vertex,
                      fleet->window.courses[robot].start);
        const mf_errand *second = errand_in_sight(fleet, member);
        if (second) {
            mf_atlas_want(&fleet->atlas, member->poses, second->vertex,
                          pose_on(fleet, member, errand));
        }
    }
}

/* Starts afresh if the robot has another stop to drive to than at the last tick. */
static void follow_errand(const mapf_fleet *fleet, mf_member *member, uint32_t pose)
{
    const mf_errand *errand = mf_errand_ahead(member, 0);
    mapf_vertex goal = errand ? errand->vertex : MAPF_NO_VERTEX;
    uint32_t number = member->stops_made + index_ahead(member);
    mf_headway *headway = &member->headway;
    if (headway->goal != goal || headway->errand != number) {
        *headway = (mf_headway){.goal = goal, .errand = number, .pose = pose, .since = fleet->now};
    }
    headway->behind = MF_NOBODY;
    headway->needs_rescue = false;
}

/* Fields change, so only the difference between two poses in one field means anything. */
static void measure_headway(const mapf_fleet *fleet, mf_member *member, const mf_field *field,
                            const mf_course *course)
{
    mf_headway *headway = &member->headway;
    headway->distance = field ? mf_field_distance(field, course->start) : MF_UNREACHED;
    headway->is_blocked = field && headway->distance == MF_UNREACHED;
    if (headway->distance != MF_UNREACHED) {
        headway->setback += (int64_t)headway->distance - mf_field_distance(field, headway->pose);
    }
    if (headway->distance == MF_UNREACHED || headway->setback <= -MF_BEAT_COST / 2 ||
        mf_is_at_stop(member)) {
        headway->setback = 0;
        headway->led_steps = 0;
        headway->since = fleet->now + (uint64_t)course->busy * fleet->floor.beat_steps;
    }
    headway->pose = course->start;
}

static mf_window_leg second_leg(const mapf_fleet *fleet, const mf_member *member)
{
    const mf_errand *errand = mf_errand_ahead(member, 0);
    const mf_errand *second = errand_in_sight(fleet, member);
    uint32_t pose = pose_on(fleet, member, errand);
    const mf_field *field =
        second ? mf_atlas_find(&fleet->atlas, member->poses, second->vertex, pose) : NULL;
    if (field && mf_field_value(field, pose) != MF_NO_WAY) {
        return mf_traffic_leg(&fleet->traffic, member->poses, field);
    }
    return mf_traffic_idle_leg(&fleet->traffic, member->poses,
                               takes_time(member, errand) ? MF_STAY_FACTOR : 1);
}

static void set_legs(const mapf_fleet *fleet, const mf_member *member, const mf_field *field,
                     mf_course *course)
{
    uint32_t distance = member->headway.distance;
    if (!field || distance == MF_UNREACHED || distance == 0) {
        course->legs[0] = mf_traffic_idle_leg(&fleet->traffic, member->poses, 1);
        course->arrival = 0;
    } else {
        course->legs[0] = mf_traffic_leg(&fleet->traffic, member->poses, field);
        course->legs[1] = second_leg(fleet, member);
        course->arrival = 1;
    }
}

static void observe(mapf_fleet *fleet, const mf_member *member, uint32_t pose)
{
    uint32_t spot = pose >> member->poses->sector_bits;
    const mf_headway *headway = &member->headway;
    bool drives =
        member->released_count > 0 && mf_released_action(member, 0)->kind == MAPF_ACTION_DRIVE;
    if (headway->distance != MF_UNREACHED && headway->pose >> member->poses->sector_bits == spot &&
        !drives) {
        fleet->traffic.stood[spot] += (uint32_t)(fleet->now - fleet->observed_at);
    }
}

void mf_aims_set(mapf_fleet *fleet)
{
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        mf_member *member = &fleet->members[robot];
        mf_course *course = &fleet->window.courses[robot];
        if (!member->poses) {
            continue;
        }
        observe(fleet, member, course->start);
        follow_errand(fleet, member, course->start);
        mapf_vertex goal = member->headway.goal;
        const mf_field *field = goal == MAPF_NO_VERTEX ? NULL
                                                       : mf_atlas_find(&fleet->atlas, member->poses,
                                                                       goal, course->start);
        measure_headway(fleet, member, field, course);
        set_legs(fleet, member, field, course);
    }
}
