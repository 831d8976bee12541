#include "primal/tidy.h"

#include "base/memory.h"
#include "model/plan.h"

#include <string.h>

/* One robot's staying put can let another stay too, but such chains are short. */
enum { MAX_SWEEPS = 4 };

typedef struct visit {
    uint32_t agent;
    uint32_t time;
} visit;

typedef struct walker {
    mapf_vertex *steps;
    uint32_t cost;
    uint32_t agent;
} walker;

typedef struct tidier {
    mapf_plan *plan;
    const mf_bans *closures;
    visit *latest; /* by vertex */
    walker *walkers;
} tidier;

size_t mf_tidy_bytes(const mf_problem *problem)
{
    return problem->graph->vertex_count * sizeof(visit) + problem->agent_count * sizeof(walker) +
           2 * sizeof(max_align_t);
}

/* If the walker returns at `time` to a vertex that nobody used since it left, it never left. */
static bool visit_vertex(const tidier *tidy, walker walk, uint32_t time)
{
    mapf_vertex vertex = walk.steps[time];
    visit before = tidy->latest[vertex];
    tidy->latest[vertex] = (visit){walk.agent, time};
    if (before.agent != walk.agent || before.time + 1 >= time ||
        walk.steps[before.time] != vertex ||
        mf_bans_stay_limit(tidy->closures, vertex, before.time) < time) {
        return false;
    }
    for (uint32_t t = before.time + 1; t < time; t++) {
        walk.steps[t] = vertex;
    }
    return true;
}

static bool forget_visits(const tidier *tidy, mf_watch *watch)
{
    size_t bytes = tidy->plan->graph->vertex_count * sizeof *tidy->latest;
    return mf_watch_fill(watch, tidy->latest, UINT8_MAX, bytes);
}

/* Whether any path returns to a vertex at all. One that is on time cannot, and is not read. */
static bool has_loop(const tidier *tidy, const mf_problem *problem, mf_watch *watch)
{
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        mf_path path = mf_path_in(tidy->plan, agent);
        if (path.cost < problem->start_distances[agent] + 2 || mf_watch_expired(watch, path.cost)) {
            continue;
        }
        for (uint32_t time = 0; time <= path.cost; time++) {
            visit *before = &tidy->latest[path.steps[time]];
            if (before->agent == agent && before->time + 1 < time) {
                return true;
            }
            *before = (visit){agent, time};
        }
    }
    return false;
}

static bool sweep(const tidier *tidy, mf_watch *watch)
{
    mapf_plan *plan = tidy->plan;
    size_t count = forget_visits(tidy, watch) ? plan->agent_count : 0;
    for (uint32_t agent = 0; agent < count; agent++) {
        uint32_t cost = (uint32_t)(plan->first[agent + 1] - plan->first[agent] - 1);
        tidy->walkers[agent] = (walker){plan->vertices + plan->first[agent], cost, agent};
    }
    bool changed = false;
    for (uint32_t time = 0; count > 0 && !mf_watch_expired(watch, count); time++) {
        size_t remaining = 0;
        for (size_t i = 0; i < count; i++) {
            walker walk = tidy->walkers[i];
            changed |= visit_vertex(tidy, walk, time);
            tidy->walkers[remaining] = walk;
            remaining += time < walk.cost;
        }
        count = remaining;
    }
    return changed;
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

bool mf_tidy(mapf_plan *plan, const mf_problem *problem, const mf_bans *closures, mf_watch *watch)
{
    const mapf_allocator *allocator = &plan->graph->allocator;
    tidier tidy = {plan, closures, NULL, NULL};
    tidy.latest = mf_allocate(allocator, plan->graph->vertex_count, sizeof *tidy.latest);
    tidy.walkers = mf_allocate(allocator, plan->agent_count, sizeof *tidy.walkers);
    bool ready = tidy.latest && tidy.walkers;
    bool untidy = ready && forget_visits(&tidy, watch) && has_loop(&tidy, problem, watch);
    for (int sweeps = 0; untidy && sweeps < MAX_SWEEPS && sweep(&tidy, watch) && !watch->expired;
         sweeps++) {
        trim(plan);
    }
    mf_release(allocator, tidy.latest);
    mf_release(allocator, tidy.walkers);
    return ready;
}
