/**
 * @file
 * Instances: the agents on a graph, and the rules and closures that bind them.
 */
#ifndef MAPF_INSTANCE_H
#define MAPF_INSTANCE_H

#include <mapf/base.h>
#include <mapf/graph.h>
#include <mapf/plan.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * A problem to solve. Two agents may never share a vertex, nor swap along an edge. Agents are
 * numbered from 0 in the order they were added.
 */
typedef struct mapf_instance mapf_instance;

/** As the last step of a closure or a reservation: it never ends. */
#define MAPF_FOREVER 0xFFFFFFFFU

/** Optional rules, to be combined with `|`. */
typedef enum mapf_rule {
    /** No robot enters a vertex that another held one step before. */
    MAPF_RULE_NO_FOLLOWING = 1,
    /** A robot holds its goal at the step it arrives and is then gone, so goals may be shared. */
    MAPF_RULE_VANISH_AT_GOAL = 2
} mapf_rule;

/** Makes an instance on `graph` with no agents yet, to be freed with mapf_instance_free(). */
MAPF_API mapf_status mapf_instance_create(const mapf_graph *graph, mapf_instance **instance,
                                          mapf_error *error);

/** Frees an instance. NULL is fine. */
MAPF_API void mapf_instance_free(mapf_instance *instance);

/** Returns the instance's graph, which lasts as long as the instance; NULL for NULL. */
MAPF_API const mapf_graph *mapf_instance_graph(const mapf_instance *instance);

/** Adds an agent. A shared start or goal is reported later, by mapf_instance_check(). */
MAPF_API mapf_status mapf_instance_add_agent(mapf_instance *instance, mapf_vertex start,
                                             mapf_vertex goal, mapf_error *error);

/** Adds an agent on a grid, by the columns and rows of its start and goal. */
MAPF_API mapf_status mapf_instance_add_agent_at(mapf_instance *instance, uint32_t start_x,
                                                uint32_t start_y, uint32_t goal_x, uint32_t goal_y,
                                                mapf_error *error);

/** Gives an agent a new start and goal, for replanning. */
MAPF_API mapf_status mapf_instance_set_agent(mapf_instance *instance, size_t agent,
                                             mapf_vertex start, mapf_vertex goal,
                                             mapf_error *error);

/** Returns how many agents there are; 0 for NULL. */
MAPF_API size_t mapf_instance_agent_count(const mapf_instance *instance);

/** Returns an agent's start, or #MAPF_NO_VERTEX for no such agent. */
MAPF_API mapf_vertex mapf_instance_start(const mapf_instance *instance, size_t agent);

/** Returns an agent's goal, or #MAPF_NO_VERTEX for no such agent. */
MAPF_API mapf_vertex mapf_instance_goal(const mapf_instance *instance, size_t agent);

/** Replaces the optional rules by `rules`, a set of ::mapf_rule. A new instance has none. */
MAPF_API mapf_status mapf_instance_set_rules(mapf_instance *instance, unsigned rules,
                                             mapf_error *error);

/** Returns the set of ::mapf_rule in force; 0 for NULL. */
MAPF_API unsigned mapf_instance_rules(const mapf_instance *instance);

/** Keeps every agent off `vertex` from step `first` to step `last`, both included. */
MAPF_API mapf_status mapf_instance_close_vertex(mapf_instance *instance, mapf_vertex vertex,
                                                uint32_t first, uint32_t last, mapf_error *error);

/**
 * Forbids the move from `from` to `to` that leaves at any step from `first` to `last`, both
 * included. The opposite direction stays open.
 */
MAPF_API mapf_status mapf_instance_close_edge(mapf_instance *instance, mapf_vertex from,
                                              mapf_vertex to, uint32_t first, uint32_t last,
                                              mapf_error *error);

/**
 * Reserves the path of a robot that is not planned for. Agents treat it as one of their own: they
 * neither meet nor swap with it, and under #MAPF_RULE_NO_FOLLOWING they keep off each of its
 * vertices one step before and one step after it too. It adds nothing to the cost.
 *
 * @param instance The instance.
 * @param path The robot's vertex at steps `first`, `first + 1` and so on: waits and legal moves.
 * @param length How many vertices the path has, at least one.
 * @param first The step at which the path begins.
 * @param last The robot stays on its last vertex through this step, if that is later than its
 *             arrival: 0 if it leaves the graph at once, #MAPF_FOREVER if it parks.
 * @param[out] error The cause of a failure, or NULL.
 */
MAPF_API mapf_status mapf_instance_reserve_path(mapf_instance *instance, const mapf_vertex *path,
                                                size_t length, uint32_t first, uint32_t last,
                                                mapf_error *error);

/** Removes every closure and reservation. NULL is fine. */
MAPF_API void mapf_instance_clear_closures(mapf_instance *instance);

/**
 * Hands the solver an earlier plan to start from. It is only a hint: paths that no longer fit are
 * repaired or dropped, and the promise holds whatever it contains.
 *
 * @param instance The instance.
 * @param plan The plan, which is copied; NULL removes the hint. Path i is for agent i.
 * @param elapsed How many of its steps have passed. Each path is resumed where it is on its agent's
 *                start, as near to this step as may be.
 * @param[out] error The cause of a failure, or NULL.
 */
MAPF_API mapf_status mapf_instance_set_warm_start(mapf_instance *instance, const mapf_plan *plan,
                                                  uint32_t elapsed, mapf_error *error);

/**
 * Checks that no two agents share a start, nor a goal unless they vanish there. mapf_solve() does
 * this itself.
 */
MAPF_API mapf_status mapf_instance_check(const mapf_instance *instance, mapf_error *error);

/**
 * Checks `plan` against the agents, edges, rules, closures and reservations, in time linear in its
 * size. It shares no code with the search.
 *
 * @return #MAPF_OK for a valid plan; #MAPF_ERROR_INVALID_PLAN, with the first fault in `error`,
 *         for an invalid one; another status if it could not tell.
 */
MAPF_API mapf_status mapf_instance_validate_plan(const mapf_instance *instance,
                                                 const mapf_plan *plan, mapf_error *error);

#ifdef __cplusplus
}
#endif

#endif
