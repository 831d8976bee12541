/*
 * The action dependency graph of Hönig et al. (RA-L 2019), and how far each robot has got in it.
 *
 * Its nodes are visits: a robot's stays on one vertex. The move that begins a visit depends on the
 * robot's own last move, and on the move that ends the visit before it on that vertex.
 */
#ifndef MF_DEPENDENCY_GRAPH_H
#define MF_DEPENDENCY_GRAPH_H

#include "model/graph.h"
#include "model/instance.h"

#define MF_NO_VISIT UINT32_MAX

typedef struct mf_visit {
    mapf_vertex vertex;
    uint32_t robot;
    uint32_t after; /* the visit before it on this vertex, if that is another robot's */
} mf_visit;

/* A robot's visits are consecutive. It holds those from `standing` to `committed`. */
typedef struct mf_robot {
    uint32_t standing;  /* the visit that its last reported move began */
    uint32_t committed; /* the visit that its last released move begins */
    uint32_t last;
} mf_robot;

typedef struct mf_dependency_graph {
    unsigned rules;
    mf_robot *robots;
    uint32_t robot_count;
    mf_visit *visits;
    uint32_t visit_count;
    uint32_t *order; /* the visits that the plan's moves begin, each after those it depends on */
    uint32_t move_count;
} mf_dependency_graph;

static inline bool mf_robot_vanished(const mf_dependency_graph *dependencies, const mf_robot *robot)
{
    return (dependencies->rules & MAPF_RULE_VANISH_AT_GOAL) && robot->standing == robot->last;
}

static inline bool mf_visit_over(const mf_dependency_graph *dependencies, uint32_t visit)
{
    const mf_robot *robot = &dependencies->robots[dependencies->visits[visit].robot];
    return robot->standing > visit || mf_robot_vanished(dependencies, robot);
}

/*
 * Makes the dependency graph of a valid `plan`, which follows on from the released moves of `old`.
 * That may be zeroed. On failure there is nothing to free.
 */
mapf_status mf_dependency_graph_build(mf_dependency_graph *dependencies,
                                      const mf_dependency_graph *old, const mapf_instance *instance,
                                      const mapf_plan *plan, mapf_error *error);

void mf_dependency_graph_release(mf_dependency_graph *dependencies, const mapf_graph *graph);

/* As mapf_executor_remaining_plan(). */
mapf_status mf_dependency_graph_remaining_plan(const mf_dependency_graph *dependencies,
                                               const mapf_graph *graph, mapf_plan **plan,
                                               mapf_error *error);

#endif
