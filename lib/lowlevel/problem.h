/* An instance as every search sees it, and the paths that searches find. */
#ifndef MF_PROBLEM_H
#define MF_PROBLEM_H

#include "base/scope.h"
#include "distance/distance.h"
#include "model/instance.h"

/* Later than any step, yet safe to add to. */
#define MF_NEVER 0x3FFFFFFFU

/* The cost of a plan that there is none of. */
#define MF_NO_COST INT64_MAX

/* Read-only, so all threads share it. */
typedef struct mf_problem {
    const mapf_instance *instance;
    const mapf_graph *graph;
    const mf_agent *agents;
    uint32_t agent_count;
    const mf_distances *distances;   /* by agent */
    const uint32_t *start_distances; /* by agent */
    const uint32_t *least_costs;     /* by agent: its best cost alone, closures counted */
    int64_t least_cost;              /* their sum */
    uint32_t margin; /* two stays on a vertex this few steps apart collide: 1 under no-following */
    bool vanish;
} mf_problem;

/* A view of the vertices at steps 0 to `cost`. The last step is never a wait. */
typedef struct mf_path {
    const mapf_vertex *steps; /* NULL for no path */
    uint32_t cost;
} mf_path;

/* No path if the plan has no such agent. */
static inline mf_path mf_path_in(const mapf_plan *plan, uint32_t agent)
{
    size_t length = 0;
    const mapf_vertex *steps = mapf_plan_path(plan, agent, &length);
    return (mf_path){steps, steps ? (uint32_t)length - 1 : 0};
}

static inline size_t mf_path_bytes(mf_path path)
{
    return ((size_t)path.cost + 1) * sizeof *path.steps;
}

static inline mapf_vertex mf_path_at(mf_path path, uint32_t time)
{
    return path.steps[time < path.cost ? time : path.cost];
}

/* The last step of the stay that is under way at `time`, up to the path's end. */
static inline uint32_t mf_path_stay_end(mf_path path, uint32_t time)
{
    while (time < path.cost && path.steps[time + 1] == path.steps[time]) {
        time++;
    }
    return time;
}

#endif
