/* Adding a path that goes on until its robot has made its last stops and turns. */
#include <mapf/timeline.h>

#include "base/error.h"
#include "base/workspace.h"
#include "model/itinerary.h"
#include "model/plan.h"

typedef struct addition {
    mapf_plan *plan;
    const mapf_instance *instance;
    const mapf_vertex *path;
    size_t length;
} addition;

/* A path that the robot could not follow is added as it is, for the validator to report. */
static mapf_status add_until_done(mf_scope *scope, void *argument, mapf_error *error)
{
    const addition *next = argument;
    mf_itinerary itinerary = {.scope = scope, .instance = next->instance};
    uint32_t agent = (uint32_t)next->plan->agent_count;
    if (mf_itinerary_read(&itinerary, agent, next->path, next->length, NULL) != MAPF_OK) {
        return mapf_plan_add_path(next->plan, next->path, next->length, error);
    }
    size_t done = MF_MIN(mf_itinerary_end(&itinerary), MAPF_MAX_TIME);
    return mf_plan_append(next->plan, next->path, next->length, done + 1, error);
}

mapf_status mapf_plan_add_path_for(mapf_plan *plan, const mapf_instance *instance,
                                   const mapf_vertex *path, size_t length, mapf_error *error)
{
    mapf_status status =
        instance ? mf_plan_check_path(plan, path, length, error) : mf_fail_null(error, "instance");
    if (status != MAPF_OK || !instance) {
        return status;
    }
    mf_trip trip = mf_instance_trip(instance, plan->agent_count);
    if ((trip.stop_count == 0 && trip.goal_facing == MF_ANY_ANGLE) ||
        plan->graph->vertex_count != instance->graph->vertex_count) {
        return mapf_plan_add_path(plan, path, length, error);
    }
    addition next = {plan, instance, path, length};
    return mf_run_job(&plan->graph->allocator, add_until_done, &next, error);
}
