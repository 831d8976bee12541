/* An agent's type, headings and stops. */
#include "base/error.h"
#include "base/memory.h"
#include "model/instance.h"

/* The agent's trip, to be changed. NULL without memory. */
static mf_trip *own_trip(mapf_instance *instance, size_t agent)
{
    mf_trip *trips = mf_reserve(&instance->graph->allocator, instance->trips,
                                &instance->trip_capacity, agent + 1, sizeof *trips);
    if (!trips) {
        return NULL;
    }
    instance->trips = trips;
    for (; instance->trip_count <= agent; instance->trip_count++) {
        trips[instance->trip_count] = mf_instance_trip(instance, instance->trip_count);
    }
    return &trips[agent];
}

mapf_status mapf_instance_set_type(mapf_instance *instance, size_t agent,
                                   const mapf_robot_type *type, mapf_error *error)
{
    mapf_status status = mf_instance_check_agent(instance, agent, error);
    status = status == MAPF_OK ? mf_robot_type_check(type, instance->graph, error) : status;
    if (status != MAPF_OK) {
        return status;
    }
    mf_trip *trip = own_trip(instance, agent);
    if (!trip) {
        return mf_fail_no_memory(error);
    }
    mapf_robot_type *old = trip->type;
    trip->type = mf_robot_type_retain(type);
    mapf_robot_type_free(old);
    return MAPF_OK;
}

mapf_status mapf_instance_set_headings(mapf_instance *instance, size_t agent, double at_start,
                                       double at_goal, mapf_error *error)
{
    mapf_status status = mf_instance_check_agent(instance, agent, error);
    status = status == MAPF_OK ? mf_heading_check(at_start, error) : status;
    status = status == MAPF_OK ? mf_heading_check(at_goal, error) : status;
    if (status != MAPF_OK) {
        return status;
    }
    mf_trip *trip = own_trip(instance, agent);
    if (!trip) {
        return mf_fail_no_memory(error);
    }
    trip->start_facing = mf_angle_from(at_start);
    trip->goal_facing = mf_angle_from(at_goal);
    return MAPF_OK;
}

static mapf_status check_stops(const mapf_graph *graph, const mapf_stop *stops, size_t count,
                               mapf_error *error)
{
    if (!stops && count > 0) {
        return mf_fail_null(error, "stops");
    }
    if (count > MAPF_MAX_STOPS) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "an agent has at most %u stops, not %zu",
                       MAPF_MAX_STOPS, count);
    }
    mapf_status status = MAPF_OK;
    for (size_t i = 0; i < count && status == MAPF_OK; i++) {
        status = mf_stop_check(graph, stops[i], error);
    }
    return status;
}

mapf_status mapf_instance_set_stops(mapf_instance *instance, size_t agent, const mapf_stop *stops,
                                    size_t stop_count, mapf_error *error)
{
    mapf_status status = mf_instance_check_agent(instance, agent, error);
    status = status == MAPF_OK ? check_stops(instance->graph, stops, stop_count, error) : status;
    if (status != MAPF_OK) {
        return status;
    }
    const mapf_allocator *allocator = &instance->graph->allocator;
    bool complete = true;
    mapf_stop *copy =
        mf_duplicate(allocator, stop_count ? stops : NULL, stop_count, sizeof *stops, &complete);
    mf_trip *trip = complete ? own_trip(instance, agent) : NULL;
    if (!trip) {
        mf_release(allocator, copy);
        return mf_fail_no_memory(error);
    }
    mf_release(allocator, trip->stops);
    trip->stops = copy;
    trip->stop_count = (uint32_t)stop_count;
    return MAPF_OK;
}

const mapf_robot_type *mapf_instance_type(const mapf_instance *instance, size_t agent)
{
    return instance ? mf_instance_trip(instance, agent).type : NULL;
}

double mapf_instance_start_heading(const mapf_instance *instance, size_t agent)
{
    return mf_angle_degrees(instance ? mf_instance_trip(instance, agent).start_facing
                                     : MF_ANY_ANGLE);
}

double mapf_instance_goal_heading(const mapf_instance *instance, size_t agent)
{
    return mf_angle_degrees(instance ? mf_instance_trip(instance, agent).goal_facing
                                     : MF_ANY_ANGLE);
}

const mapf_stop *mapf_instance_stops(const mapf_instance *instance, size_t agent, size_t *count)
{
    mf_trip trip = instance ? mf_instance_trip(instance, agent) : (mf_trip){0};
    if (count) {
        *count = trip.stop_count;
    }
    return trip.stops;
}
