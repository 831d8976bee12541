/**
 * @file
 * Plans: one path for each agent.
 */
#ifndef MAPF_PLAN_H
#define MAPF_PLAN_H

#include <mapf/base.h>
#include <mapf/graph.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * A path for each agent: its vertex at time 0, 1, 2 and so on, up to its last arrival at its goal.
 * A path's cost is its length less 1.
 */
typedef struct mapf_plan mapf_plan;

#define MAPF_MAX_AGENTS 1000000U /**< The most agents of an instance or a plan. */
#define MAPF_MAX_TIME 16777215U  /**< The last step of any path, closure or reservation. */

/** Makes a plan on `graph` with no paths yet, to be freed with mapf_plan_free(). */
MAPF_API mapf_status mapf_plan_create(const mapf_graph *graph, mapf_plan **plan, mapf_error *error);

/** Makes a copy of `source`, to keep a plan that a result or a callback only lends. */
MAPF_API mapf_status mapf_plan_copy(const mapf_plan *source, mapf_plan **plan, mapf_error *error);

/** Frees a plan. NULL is fine. */
MAPF_API void mapf_plan_free(mapf_plan *plan);

/**
 * Adds the next agent's path: `length` vertices of the graph, at least one. Waits at its end are
 * dropped. Whether its moves are legal is left to mapf_instance_validate_plan().
 */
MAPF_API mapf_status mapf_plan_add_path(mapf_plan *plan, const mapf_vertex *path, size_t length,
                                        mapf_error *error);

/** Returns how many paths there are; 0 for NULL. */
MAPF_API size_t mapf_plan_agent_count(const mapf_plan *plan);

/**
 * Returns an agent's path, and its length in `length`. The plan owns the array, which lasts until
 * the plan is changed or freed. For no such agent, NULL and 0.
 */
MAPF_API const mapf_vertex *mapf_plan_path(const mapf_plan *plan, size_t agent, size_t *length);

/**
 * Returns where an agent is at `time`, which after its path's end is its last vertex. For no such
 * agent, #MAPF_NO_VERTEX.
 */
MAPF_API mapf_vertex mapf_plan_vertex(const mapf_plan *plan, size_t agent, uint32_t time);

/** Returns the sum of the paths' costs; -1 for NULL. */
MAPF_API int64_t mapf_plan_cost(const mapf_plan *plan);

/** Returns the greatest of the paths' costs; -1 for NULL. */
MAPF_API int64_t mapf_plan_makespan(const mapf_plan *plan);

#ifdef __cplusplus
}
#endif

#endif
