/* Each robot's queue of stops. */
#include "base/memory.h"
#include "fleet/checks.h"
#include "fleet/dispatch.h"
#include "fleet/events.h"

static mapf_status check_stops(const mapf_fleet *fleet, size_t robot, size_t kept,
                               const mapf_stop *stops, size_t count, mapf_error *error)
{
    if (count > MAPF_MAX_STOPS - kept) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "robot %zu may have at most %u stops", robot,
                       MAPF_MAX_STOPS);
    }
    if (!stops && count > 0) {
        return mf_fail_null(error, "stops");
    }
    mapf_status status = MAPF_OK;
    for (size_t i = 0; status == MAPF_OK && i < count; i++) {
        status = mf_stop_check(fleet->graph, stops[i], error);
    }
    return status;
}

static bool make_room(mapf_fleet *fleet, mf_member *member, size_t count)
{
    if (count <= member->errand_count) {
        return true;
    }
    mf_errand *errands = mf_reserve(&fleet->meter.vital, member->errands, &member->errand_capacity,
                                    count, sizeof *errands);
    member->errands = errands ? errands : member->errands;
    return errands && mf_events_reserve(&fleet->events, &fleet->meter.vital,
                                        fleet->errand_count - member->errand_count + count);
}

/* Puts `stops` after a robot's first `kept`. */
static mapf_status replace_stops(mapf_fleet *fleet, size_t robot, uint32_t kept,
                                 const mapf_stop *stops, const uint64_t *tags, size_t count,
                                 mapf_error *error)
{
    mf_member *member = &fleet->members[robot];
    mapf_status status = check_stops(fleet, robot, kept, stops, count, error);
    if (status != MAPF_OK) {
        return status;
    }
    if (!make_room(fleet, member, kept + count)) {
        return mf_fail_no_memory(error);
    }
    if (kept == 0 &&
        (count == 0 || member->errand_count == 0 || member->errands[0].vertex != stops[0].vertex)) {
        mf_begin_errand(fleet, member);
    }
    for (size_t i = 0; i < count; i++) {
        member->errands[kept + i] = (mf_errand){
            stops[i].vertex, stops[i].dwell, mf_angle_from(stops[i].heading), tags ? tags[i] : 0};
        mf_lane_finder_note_stop(&fleet->lanes, stops[i].vertex);
    }
    fleet->errand_count = fleet->errand_count - member->errand_count + kept + count;
    member->errand_count = kept + (uint32_t)count;
    fleet->is_stale = true;
    return MAPF_OK;
}

mapf_status mapf_fleet_add_stop(mapf_fleet *fleet, size_t robot, mapf_stop stop, uint64_t tag,
                                mapf_error *error)
{
    mapf_status status = mf_fleet_check_robot(fleet, robot, error);
    if (status != MAPF_OK) {
        return status;
    }
    return replace_stops(fleet, robot, fleet->members[robot].errand_count, &stop, &tag, 1, error);
}

mapf_status mapf_fleet_set_stops(mapf_fleet *fleet, size_t robot, const mapf_stop *stops,
                                 const uint64_t *tags, size_t stop_count, mapf_error *error)
{
    mapf_status status = mf_fleet_check_robot(fleet, robot, error);
    if (status != MAPF_OK) {
        return status;
    }
    return replace_stops(fleet, robot, fleet->members[robot].dwells_released, stops, tags,
                         stop_count, error);
}

size_t mapf_fleet_stops_left(const mapf_fleet *fleet, size_t robot)
{
    const mf_member *member = mf_member_of(fleet, robot);
    return member ? member->errand_count : 0;
}
