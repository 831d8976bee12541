#include "primal/blocked_goal.h"

enum { MAX_ENCLOSURE = 16 };

typedef struct enclosure {
    mapf_vertex vertices[MAX_ENCLOSURE];
    uint32_t earliest[MAX_ENCLOSURE]; /* the agent cannot be there sooner */
    uint32_t count;
} enclosure;

static bool holds(const enclosure *found, mapf_vertex vertex)
{
    bool held = false;
    for (uint32_t i = 0; i < found->count; i++) {
        held |= found->vertices[i] == vertex;
    }
    return held;
}

static bool is_parked_on(const mf_timetable *others, mapf_vertex vertex, uint32_t time)
{
    mf_interval interval = mf_timetable_interval(others, vertex, time);
    return interval.taken && interval.last == MF_NEVER;
}

/* The most by which an edge's end is farther from the start than its beginning. */
static uint32_t most_steps(const mf_problem *problem, uint32_t agent, mapf_vertex from,
                           mapf_vertex to)
{
    return problem->motion ? mf_steps_along(problem, agent, from, to) +
                                 mf_longest_turn(problem->journeys[agent].kind)
                           : 1;
}

bool mf_goal_is_walled_in(const mf_timetable *others, uint32_t agent)
{
    const mf_problem *problem = others->problem;
    const mf_adjacency *edges = &problem->graph->predecessors;
    enclosure found = {{problem->agents[agent].goal}, {problem->start_distances[agent]}, 1};
    for (uint32_t i = 0; i < found.count; i++) {
        mapf_vertex to = found.vertices[i];
        if (found.earliest[i] == 0 || to == problem->agents[agent].start) {
            return false; /* the start may be inside */
        }
        for (uint32_t e = edges->first[to]; e < edges->first[to + 1]; e++) {
            mapf_vertex from = edges->vertices[e];
            uint32_t steps = most_steps(problem, agent, from, to);
            uint32_t earliest = found.earliest[i] - MF_MIN(found.earliest[i], steps);
            if (holds(&found, from) || is_parked_on(others, from, earliest)) {
                continue;
            }
            if (found.count == MAX_ENCLOSURE) {
                return false;
            }
            found.vertices[found.count] = from;
            found.earliest[found.count++] = earliest;
        }
    }
    return true;
}
