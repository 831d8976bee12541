/*
 * Making each stop at the first chance is nearly always right. But turns are rounded one by one,
 * and a robot that reverses can face either way, so a heading may call for another choice. Where
 * one does, every way to read the visits so far is kept, until the path's end picks the best.
 */
#include "model/itinerary.h"

#include "base/error.h"
#include "model/plan.h"

#include <inttypes.h>
#include <math.h>

#define AGENT "agent %" PRIu32

/* One way to read the visits up to one of them. */
struct mf_reading {
    uint32_t previous; /* that of the visit before */
    uint32_t stops_made;
    mf_angle facing;
    uint32_t busy;
    uint64_t effort; /* the busy steps of all its visits */
};

typedef struct reader {
    mf_itinerary *itinerary;
    mf_trip trip;
    const mapf_robot_spec *spec;
    bool minds_facing; /* a stop or the goal has a heading that it takes time to turn to */

    /* The visit at hand. */
    size_t first_reading;
    uint32_t time_there;
    uint32_t least_busy; /* of the readings that it is too short for */
} reader;

mapf_status mf_check_plan_sizes(const mapf_instance *instance, const mapf_plan *plan,
                                mapf_error *error)
{
    if (plan->graph->vertex_count != instance->graph->vertex_count) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "the plan is on a graph with other vertices");
    }
    if (plan->agent_count != instance->agent_count) {
        return mf_fail(error, MAPF_ERROR_INVALID_PLAN, "the plan has %zu paths for %zu agents",
                       plan->agent_count, instance->agent_count);
    }
    return MAPF_OK;
}

mapf_status mf_fail_on_end(const mapf_instance *instance, uint32_t agent, bool begins,
                           mapf_vertex vertex, uint32_t step, mapf_error *error)
{
    mapf_vertex expected = begins ? instance->agents[agent].start : instance->agents[agent].goal;
    return mf_fail(
        error, MAPF_ERROR_INVALID_PLAN, AGENT " %s on %s at step %" PRIu32 ", not on its %s %s",
        agent, begins ? "begins" : "ends", mf_graph_name_vertex(instance->graph, vertex).text, step,
        begins ? "start" : "goal", mf_graph_name_vertex(instance->graph, expected).text);
}

/* Splits a path into visits. A move that is too quick, or along no edge, takes one step. */
static void list_visits(mf_itinerary *itinerary, const mapf_robot_type *type,
                        const mapf_vertex *path, uint32_t length, uint32_t first)
{
    const mapf_graph *graph = itinerary->instance->graph;
    mf_visit visit = {path[0], MF_NO_EDGE, first, .facing = MF_ANY_ANGLE};
    itinerary->visits.count = 0;
    for (uint32_t i = 1; i < length; i++) {
        if (path[i] != visit.vertex) {
            visit.edge = mf_graph_find_edge(graph, visit.vertex, path[i]);
            uint32_t steps =
                visit.edge == MF_NO_EDGE ? 1 : mf_robot_type_steps(type, graph, visit.edge);
            bool fits = !itinerary->untimed && steps <= first + i - visit.arrival;
            visit.departure = first + i - (fits ? steps : 1);
            MF_PUSH(itinerary->scope, itinerary->visits, visit);
            visit = (mf_visit){path[i], MF_NO_EDGE, first + i, .facing = MF_ANY_ANGLE};
        }
        mf_spend(itinerary->scope, i % 8 == 0);
    }
    visit.departure = first + length - 1;
    MF_PUSH(itinerary->scope, itinerary->visits, visit);
}

void mf_itinerary_read_reserved(mf_itinerary *itinerary, const mf_reservation *reservation)
{
    list_visits(itinerary, reservation->type, reservation->path, reservation->length,
                reservation->first);
    mf_itinerary_last(itinerary)->departure = reservation->last;
}

/* What is wrong with the move that ends a visit, or NULL. */
static const char *fault_of_move(const reader *r, const mf_visit *visit)
{
    if (visit->edge == MF_NO_EDGE) {
        return "where there is no edge";
    }
    if (mf_robot_type_is_barred(r->trip.type, visit->edge)) {
        return "where its type is barred";
    }
    uint32_t steps = mf_robot_type_steps(r->trip.type, r->itinerary->instance->graph, visit->edge);
    bool in_time = r->itinerary->untimed || visit[1].arrival - visit->departure == steps;
    return in_time ? NULL : "sooner than the edge's steps allow";
}

static uint32_t turn(const reader *r, mf_angle from, mf_angle to)
{
    return mf_steps_to_turn(mf_angle_between(from, to), r->spec->turn_steps);
}

/* More stops, then stops made sooner, then less standing. */
static bool is_better(const reader *r, const mf_reading *one, const mf_reading *two)
{
    const mf_reading *readings = r->itinerary->readings.items;
    uint32_t before[2] = {readings[one->previous].stops_made, readings[two->previous].stops_made};
    if (one->stops_made != two->stops_made) {
        return one->stops_made > two->stops_made;
    }
    return before[0] != before[1] ? before[0] > before[1] : one->effort < two->effort;
}

/* Ends the visit with a turn to `facing`, if it is long enough, and keeps the best of like ways. */
static void offer(reader *r, mf_reading reading, mf_angle facing)
{
    mf_itinerary *itinerary = r->itinerary;
    reading.busy += turn(r, reading.facing, facing);
    reading.facing = mf_facing_after(reading.facing, facing);
    reading.effort += reading.busy;
    if (reading.busy > r->time_there) {
        r->least_busy = MF_MIN(r->least_busy, reading.busy);
        return;
    }
    mf_spend(itinerary->scope, 1 + (itinerary->readings.count - r->first_reading) / 16);
    for (size_t i = r->first_reading; i < itinerary->readings.count; i++) {
        mf_reading *rival = &itinerary->readings.items[i];
        if (!r->minds_facing ||
            (rival->stops_made == reading.stops_made && rival->facing == reading.facing)) {
            *rival = is_better(r, &reading, rival) ? reading : *rival;
            return;
        }
    }
    MF_PUSH(itinerary->scope, itinerary->readings, reading);
}

static bool make_stop(const reader *r, mf_reading *reading, mapf_vertex vertex)
{
    if (!r->trip.stops || reading->stops_made == r->trip.stop_count ||
        r->trip.stops[reading->stops_made].vertex != vertex) {
        return false;
    }
    mapf_stop stop = r->trip.stops[reading->stops_made++];
    mf_angle heading = mf_angle_from(stop.heading);
    reading->busy += turn(r, reading->facing, heading) + stop.dwell;
    reading->facing = mf_facing_after(reading->facing, heading);
    return true;
}

static mf_reading going_on_from(const reader *r, size_t previous)
{
    mf_reading reading = r->itinerary->readings.items[previous];
    reading.previous = (uint32_t)previous;
    reading.busy = 0;
    return reading;
}

/* Extends the readings from `first_reading` on by a visit that is not the last. */
static bool read_visit(reader *r, const mf_visit *visit)
{
    mf_itinerary *itinerary = r->itinerary;
    mf_angle way = mf_graph_direction(itinerary->instance->graph, visit->vertex, visit[1].vertex);
    size_t previous = r->first_reading;
    r->first_reading = itinerary->readings.count;
    r->time_there = itinerary->untimed ? UINT32_MAX : visit->departure - visit->arrival;
    r->least_busy = UINT32_MAX;
    for (; previous < r->first_reading; previous++) {
        mf_reading reading = going_on_from(r, previous);
        do {
            offer(r, reading, way);
            if (r->spec->reverses && r->spec->turn_steps > 0 && way != MF_ANY_ANGLE) {
                offer(r, reading, mf_opposite(way));
            }
        } while (make_stop(r, &reading, visit->vertex));
    }
    return itinerary->readings.count > r->first_reading;
}

/* The reading with the most stops that is done soonest. */
static mf_reading read_last_visit(const reader *r, mapf_vertex vertex)
{
    mf_reading best = {.busy = UINT32_MAX};
    for (size_t previous = r->first_reading; previous < r->itinerary->readings.count; previous++) {
        mf_reading reading = going_on_from(r, previous);
        while (make_stop(r, &reading, vertex)) {
        }
        reading.busy += turn(r, reading.facing, r->trip.goal_facing);
        reading.facing = mf_facing_after(reading.facing, r->trip.goal_facing);
        bool ties = reading.stops_made == best.stops_made;
        if (reading.stops_made > best.stops_made || (ties && reading.busy < best.busy) ||
            (ties && reading.busy == best.busy && is_better(r, &reading, &best))) {
            best = reading;
        }
    }
    return best;
}

static void adopt(mf_itinerary *itinerary, mf_reading reading)
{
    for (size_t i = itinerary->visits.count; i-- > 0;) {
        mf_visit *visit = &itinerary->visits.items[i];
        visit->busy = reading.busy;
        visit->stops_made = reading.stops_made;
        visit->facing = reading.facing;
        reading = itinerary->readings.items[reading.previous];
    }
}

static bool minds_facing(const mf_trip *trip)
{
    bool minds = trip->goal_facing != MF_ANY_ANGLE;
    for (uint32_t i = 0; i < trip->stop_count; i++) {
        minds |= !isnan(trip->stops[i].heading);
    }
    return minds && mapf_robot_type_spec(trip->type)->turn_steps > 0;
}

static mapf_status check_visit(reader *r, uint32_t agent, const mf_visit *visit, mapf_error *error)
{
    const mapf_graph *graph = r->itinerary->instance->graph;
    const char *fault = fault_of_move(r, visit);
    if (!fault && read_visit(r, visit)) {
        return MAPF_OK;
    }
    mf_vertex_name from = mf_graph_name_vertex(graph, visit->vertex);
    mf_vertex_name to = mf_graph_name_vertex(graph, visit[1].vertex);
    if (fault) {
        return mf_fail(error, MAPF_ERROR_INVALID_PLAN,
                       AGENT " moves from %s to %s between steps %" PRIu32 " and %" PRIu32 ", %s",
                       agent, from.text, to.text, visit->departure, visit[1].arrival, fault);
    }
    return mf_fail(error, MAPF_ERROR_INVALID_PLAN,
                   AGENT " leaves %s for %s at step %" PRIu32 ", but must turn until step %" PRIu32,
                   agent, from.text, to.text, visit->departure, visit->arrival + r->least_busy);
}

mapf_status mf_itinerary_read(mf_itinerary *itinerary, uint32_t agent, const mapf_vertex *path,
                              size_t length, mapf_error *error)
{
    reader r = {.itinerary = itinerary, .trip = mf_instance_trip(itinerary->instance, agent)};
    r.spec = mapf_robot_type_spec(r.trip.type);
    r.minds_facing = minds_facing(&r.trip);
    list_visits(itinerary, r.trip.type, path, (uint32_t)length, 0);
    itinerary->readings.count = 0;
    MF_PUSH(itinerary->scope, itinerary->readings, (mf_reading){.facing = r.trip.start_facing});
    for (size_t i = 0; i + 1 < itinerary->visits.count; i++) {
        mapf_status status = check_visit(&r, agent, &itinerary->visits.items[i], error);
        if (status != MAPF_OK) {
            return status;
        }
    }
    adopt(itinerary, read_last_visit(&r, path[length - 1]));
    return MAPF_OK;
}

static mapf_status check_end(const mf_itinerary *itinerary, uint32_t agent, mapf_error *error)
{
    const mapf_instance *instance = itinerary->instance;
    const mf_visit *last = mf_itinerary_last(itinerary);
    mf_trip trip = mf_instance_trip(instance, agent);
    if (last->vertex != instance->agents[agent].goal) {
        return mf_fail_on_end(instance, agent, false, last->vertex, last->departure, error);
    }
    if (last->stops_made < trip.stop_count) {
        mapf_vertex missed = trip.stops[last->stops_made].vertex;
        return mf_fail(error, MAPF_ERROR_INVALID_PLAN,
                       AGENT " never stays long enough on %s to make its stop %" PRIu32, agent,
                       mf_graph_name_vertex(instance->graph, missed).text, last->stops_made);
    }
    if (last->arrival + last->busy > last->departure) {
        return mf_fail(error, MAPF_ERROR_INVALID_PLAN,
                       AGENT " ends at step %" PRIu32
                             ", but must turn or dwell until step %" PRIu32,
                       agent, last->departure, last->arrival + last->busy);
    }
    return MAPF_OK;
}

mapf_status mf_itinerary_read_whole(mf_itinerary *itinerary, const mapf_plan *plan, uint32_t agent,
                                    mapf_error *error)
{
    size_t length = 0;
    const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
    if (path[0] != itinerary->instance->agents[agent].start) {
        return mf_fail_on_end(itinerary->instance, agent, true, path[0], 0, error);
    }
    mapf_status status = mf_itinerary_read(itinerary, agent, path, length, error);
    return status == MAPF_OK ? check_end(itinerary, agent, error) : status;
}
