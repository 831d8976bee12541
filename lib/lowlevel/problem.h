/* An instance as every search sees it, and the paths that searches find. */
#ifndef MF_PROBLEM_H
#define MF_PROBLEM_H

#include "base/scope.h"
#include "lowlevel/journey.h"
#include "model/instance.h"
#include "motion/holds.h"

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
    const mf_distances *distances;   /* by agent; NULL with `motion` */
    const uint32_t *start_distances; /* by agent: no more than its best cost alone */
    const uint32_t *least_costs;     /* by agent: its best cost alone, closures counted */
    int64_t least_cost;              /* their sum */
    uint32_t margin; /* two stays on a vertex this few steps apart collide: 1 under no-following */
    bool vanish;

    /* Both are NULL for the classic problem. Its places are just the vertices. */
    const mf_motion *motion;    /* of the agents' types, then the reserved robots' */
    const mf_journey *journeys; /* by agent */
} mf_problem;

/* A view of the vertices at steps 0 to `cost`. It ends in no wait but for a last turn or stop. */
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

static inline uint32_t mf_longest_trip(const mf_problem *problem)
{
    uint32_t longest = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        longest = MF_MAX(longest, problem->least_costs[agent]);
    }
    return longest;
}

static inline uint32_t mf_place_count(const mf_problem *problem)
{
    return problem->motion ? problem->motion->place_count : problem->graph->vertex_count;
}

/* If not, a path's holds are just its stays, and code for the classic problem may read them. */
static inline bool mf_has_wide_holds(const mf_problem *problem)
{
    return problem->motion && problem->motion->is_wide;
}

/* What an agent holds on its goal. */
static inline mf_place_span mf_goal_places(const mf_problem *problem, uint32_t agent)
{
    const mapf_vertex *goal = &problem->agents[agent].goal;
    return problem->motion ? mf_places_at(problem->journeys[agent].kind->body, *goal)
                           : (mf_place_span){goal, goal + 1};
}

/* With `motion`: an agent's holds along `path`, for good on its last vertex if it `parks`. */
static inline mf_hold_span mf_path_holds(mf_holds *holds, const mf_problem *problem, uint32_t agent,
                                         mf_path path, bool parks)
{
    mf_track_view track = {path.steps, path.cost + 1, 0, parks ? MF_NEVER : path.cost};
    return mf_holds_of(holds, problem->journeys[agent].kind->body, track);
}

/* The steps that an agent takes along an edge that it may use. */
static inline uint32_t mf_steps_along(const mf_problem *problem, uint32_t agent, mapf_vertex from,
                                      mapf_vertex to)
{
    if (!mf_has_wide_holds(problem)) {
        return 1;
    }
    return problem->journeys[agent]
        .kind->drives[mf_graph_find_edge(problem->graph, from, to)]
        .steps;
}

#endif
