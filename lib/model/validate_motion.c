#include "model/validate_motion.h"

#include "base/error.h"
#include "model/tracks.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct subject {
    const mapf_instance *instance;
    const mapf_plan *plan; /* NULL for the agents on their starts or goals */
    bool goals;
} subject;

static void add_track(mf_tracks *tracks, const mapf_robot_type *type, const mf_visit *visits,
                      size_t count)
{
    mf_track track = {tracks->visits.count, count, mf_robot_type_radius(type)};
    MF_PUSH(tracks->scope, tracks->robots, track);
    MF_RESERVE(tracks->scope, tracks->visits, track.first_visit + count);
    for (size_t i = 0; i < count; i++) {
        tracks->visits.items[tracks->visits.count++] = visits[i];
    }
}

/* Of the two checks' faults, the earlier. */
static mf_clash find_clash(const mf_tracks *tracks, unsigned features, bool with_closures)
{
    mf_clash held = {.kind = MF_NO_CLASH};
    if (features & (MF_LONG_MOVES | MF_ZONES)) {
        held = mf_find_shared_hold(tracks, with_closures);
    }
    mf_clash discs = features & MF_DISCS ? mf_find_overlap(tracks) : held;
    return held.kind && (!discs.kind || held.step <= discs.step) ? held : discs;
}

static mapf_status fail_on_clash(const mapf_instance *instance, mf_clash clash, mapf_error *error)
{
    char who[64];
    mf_vertex_name where = mf_graph_name_vertex(instance->graph, clash.where);
    if (clash.kind == MF_CLASH_ZONE) {
        (void)snprintf(where.text, sizeof where.text, "zone %" PRIu32, clash.where);
    }
    if (clash.other == MF_NO_AGENT) {
        return mf_fail(error, MAPF_ERROR_INVALID_PLAN,
                       clash.kind == MF_CLASH_EDGE
                           ? "agent %" PRIu32 " leaves %s at step %" PRIu32 ", on a closed edge"
                           : "agent %" PRIu32 " holds %s at step %" PRIu32 ", which is closed",
                       clash.agent, where.text, clash.step);
    }
    if (clash.other < instance->agent_count) {
        (void)snprintf(who, sizeof who, "agents %" PRIu32 " and %" PRIu32, clash.agent,
                       clash.other);
    } else {
        (void)snprintf(who, sizeof who, "agent %" PRIu32 " and a reserved robot", clash.agent);
    }
    if (clash.kind == MF_CLASH_DISCS) {
        return mf_fail(error, MAPF_ERROR_INVALID_PLAN,
                       "%s overlap near %s at step %" PRIu32 " or before the next", who, where.text,
                       clash.step);
    }
    return mf_fail(error, MAPF_ERROR_INVALID_PLAN, "%s both hold %s at step %" PRIu32 "%s", who,
                   where.text, clash.step, clash.follows ? " or the one before" : "");
}

static mapf_status check_plan(mf_scope *scope, void *argument, mapf_error *error)
{
    const subject *checked = argument;
    const mapf_instance *instance = checked->instance;
    unsigned features = mf_instance_features(instance) & MF_WIDE_HOLDS;
    mf_itinerary read = {.scope = scope, .instance = instance};
    mf_tracks tracks = {.scope = scope, .instance = instance};
    for (uint32_t agent = 0; agent < instance->agent_count; agent++) {
        mapf_status status = mf_itinerary_read_whole(&read, checked->plan, agent, error);
        if (status != MAPF_OK) {
            return status;
        }
        if (!(instance->rules & MAPF_RULE_VANISH_AT_GOAL)) {
            mf_itinerary_last(&read)->departure = MAPF_FOREVER;
        }
        if (features) {
            add_track(&tracks, mapf_instance_type(instance, agent), read.visits.items,
                      read.visits.count);
        }
    }
    for (size_t i = 0; features && i < instance->reservation_count; i++) {
        mf_itinerary_read_reserved(&read, &instance->reservations[i]);
        add_track(&tracks, instance->reservations[i].type, read.visits.items, read.visits.count);
    }
    mf_clash clash = find_clash(&tracks, features, true);
    return clash.kind ? fail_on_clash(instance, clash, error) : MAPF_OK;
}

mapf_status mf_validate_motion(mf_workspace *space, const mapf_instance *instance,
                               const mapf_plan *plan, mapf_error *error)
{
    return mf_workspace_run(space, check_plan, &(subject){instance, plan, false}, error);
}

static mapf_status check_ends(mf_scope *scope, void *argument, mapf_error *error)
{
    const subject *checked = argument;
    const mapf_instance *instance = checked->instance;
    mf_tracks tracks = {.scope = scope, .instance = instance};
    for (uint32_t agent = 0; agent < instance->agent_count; agent++) {
        mf_agent ends = instance->agents[agent];
        mf_visit visit = {.vertex = checked->goals ? ends.goal : ends.start, .edge = MF_NO_EDGE};
        add_track(&tracks, mapf_instance_type(instance, agent), &visit, 1);
    }
    mf_clash clash = find_clash(&tracks, mf_instance_features(instance), false);
    const char *ends = checked->goals ? "goals" : "starts";
    if (clash.kind == MF_CLASH_DISCS) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT,
                       "agents %" PRIu32 " and %" PRIu32 " overlap on their %s, near %s",
                       clash.agent, clash.other, ends,
                       mf_graph_name_vertex(instance->graph, clash.where).text);
    }
    return clash.kind ? mf_fail(error, MAPF_ERROR_ARGUMENT,
                                "the %s of agents %" PRIu32 " and %" PRIu32 " share zone %" PRIu32,
                                ends, clash.agent, clash.other, clash.where)
                      : MAPF_OK;
}

mapf_status mf_check_room_at_ends(mf_workspace *space, const mapf_instance *instance, bool goals,
                                  mapf_error *error)
{
    return mf_workspace_run(space, check_ends, &(subject){instance, NULL, goals}, error);
}
