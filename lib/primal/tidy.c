#include "primal/tidy.h"

#include "model/plan.h"
#include "model/validate.h"

#include <string.h>

/* One robot's staying put can let another stay too, but such chains are short. */
enum { MAX_ROUNDS = 4 };

typedef struct tidier {
    mapf_plan *plan;
    const mf_bans *closures;
    mf_watch *watch;
    bool changed;
} tidier;

static void stay_instead(void *user, mf_detour detour)
{
    tidier *tidy = user;
    mapf_vertex *steps = tidy->plan->vertices + tidy->plan->first[detour.agent];
    mapf_vertex vertex = steps[detour.last];
    bool overwritten = steps[detour.first] != vertex; /* by the cure of an earlier detour */
    if (overwritten || mf_bans_stay_limit(tidy->closures, vertex, detour.first) < detour.last) {
        return;
    }
    /* Detours nest, so curing them can take far longer than finding them. */
    if (mf_watch_expired(tidy->watch, detour.last - detour.first)) {
        return;
    }
    for (uint32_t time = detour.first + 1; time < detour.last; time++) {
        steps[time] = vertex;
    }
    tidy->changed = true;
}

/* Drops the waits at the end of each path. */
static void trim(mapf_plan *plan)
{
    size_t begin = 0;
    plan->makespan = 0;
    for (size_t agent = 0; agent < plan->agent_count; agent++) {
        const mapf_vertex *steps = plan->vertices + begin;
        size_t length = plan->first[agent + 1] - begin;
        begin += length;
        while (length > 1 && steps[length - 1] == steps[length - 2]) {
            length--;
        }
        memmove(plan->vertices + plan->first[agent], steps, length * sizeof *steps);
        plan->first[agent + 1] = plan->first[agent] + length;
        plan->makespan = MF_MAX(plan->makespan, (int64_t)length - 1);
    }
}

/* The validator finds the detours on its way, so a tidy plan is read only once. */
mapf_status mf_tidy_and_validate(const mapf_instance *instance, mapf_plan *plan,
                                 const mf_bans *closures, mf_watch *watch, mapf_error *error)
{
    for (int round = 0;; round++) {
        tidier tidy = {plan, closures, watch, false};
        mf_detour_listener listener = {round < MAX_ROUNDS ? stay_instead : NULL, &tidy};
        mapf_status status =
            mf_validate_plan(instance, plan, watch, &instance->graph->allocator, listener, error);
        if (status != MAPF_OK || !tidy.changed) {
            return status;
        }
        trim(plan);
    }
}
