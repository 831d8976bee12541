#include "solve/intake.h"

#include "base/workspace.h"
#include "model/itinerary.h"
#include "model/plan.h"
#include "model/validate.h"
#include "primal/tidy.h"

/* What the validator's arrays take just after doubling: for a visit, and for a vertex or zone. */
enum { VISIT_BYTES = 256, PLACE_BYTES = 12, FIXED_BYTES = 16 << 10 };

static size_t count_visits(mf_path path)
{
    size_t count = 1;
    for (uint32_t time = 0; time < path.cost; time++) {
        count += path.steps[time] != path.steps[time + 1];
    }
    return count;
}

size_t mf_intake_spare_bytes(const mf_intake *intake)
{
    const mf_problem *problem = intake->problem;
    const mapf_graph *graph = problem->graph;
    if (!problem->motion) {
        return 0;
    }
    bool keeps_all = mf_instance_features(problem->instance) & MF_WIDE_HOLDS;
    uint64_t visits = keeps_all ? problem->instance->closure_count : 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        mf_path path = intake->paths[agent];
        visits = keeps_all ? visits + count_visits(path) : MF_MAX(visits, path.cost);
    }
    uint64_t places =
        keeps_all ? (uint64_t)graph->vertex_count + graph->zone_count + graph->edge_count : 0;
    return (size_t)MF_MIN(FIXED_BYTES + visits * VISIT_BYTES + places * PLACE_BYTES, SIZE_MAX / 2);
}

static mapf_status add_classic_paths(mf_intake *intake, mapf_plan *plan, mapf_error *error)
{
    mapf_status status = MAPF_OK;
    for (uint32_t agent = 0; agent < intake->problem->agent_count && status == MAPF_OK; agent++) {
        mf_path path = intake->paths[agent];
        if (mf_watch_expired(&intake->watch, path.cost)) {
            return MAPF_OK;
        }
        status = mapf_plan_add_path(plan, path.steps, path.cost + 1, error);
    }
    mf_bans_reset(intake->closures);
    if (status == MAPF_OK) {
        status = mf_tidy_and_validate(intake->problem->instance, plan, intake->closures,
                                      &intake->watch, error);
    }
    plan->sealed = true;
    plan->sealed_rules = intake->problem->instance->rules;
    return status;
}

typedef struct addition {
    const mf_intake *intake;
    mapf_plan *plan;
} addition;

/* A search may leave a stop for later that the robot has time to make, and so end a path late. */
static mapf_status add_until_done(mf_scope *scope, void *argument, mapf_error *error)
{
    const addition *job = argument;
    const mf_problem *problem = job->intake->problem;
    mf_itinerary itinerary = {.scope = scope, .instance = problem->instance};
    mapf_status status = MAPF_OK;
    for (uint32_t agent = 0; agent < problem->agent_count && status == MAPF_OK; agent++) {
        mf_path path = job->intake->paths[agent];
        status = mf_itinerary_read(&itinerary, agent, path.steps, path.cost + 1, error);
        if (status == MAPF_OK) {
            uint32_t cost = MF_MIN(mf_itinerary_end(&itinerary), path.cost);
            status = mf_plan_append(job->plan, path.steps, path.cost + 1, cost + 1, error);
        }
    }
    return status;
}

/* These plans are not tidied, since a detour may be how a robot turns or gets to a stop. */
static mapf_status add_real_paths(mf_intake *intake, mapf_plan *plan, mapf_error *error)
{
    mapf_allocator on_tab = mf_tab_allocator(&intake->tab);
    mf_workspace space;
    mf_workspace_init(&space, &on_tab);
    space.watch = &intake->watch;
    mapf_status status = mf_workspace_run(&space, add_until_done, &(addition){intake, plan}, error);
    mf_scope_close(&space.scope);
    if (status != MAPF_OK) {
        return status;
    }
    return mf_validate_plan(intake->problem->instance, plan, &intake->watch, &on_tab,
                            (mf_detour_listener){0}, error);
}

mapf_status mf_intake_run(mf_intake *intake, mapf_plan **plan, mapf_error *error)
{
    const mf_problem *problem = intake->problem;
    mapf_status status =
        mf_plan_create_sized(problem->graph, problem->agent_count, intake->steps, plan, error);
    if (status != MAPF_OK) {
        return status;
    }
    return problem->motion ? add_real_paths(intake, *plan, error)
                           : add_classic_paths(intake, *plan, error);
}
