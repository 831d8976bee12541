/**
 * @file
 * Carrying out a plan with robots that run late.
 */
#ifndef MAPF_EXECUTOR_H
#define MAPF_EXECUTOR_H

#include <mapf/base.h>
#include <mapf/graph.h>
#include <mapf/instance.h>
#include <mapf/plan.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Tells the host which moves may start, given those reported done (an action dependency graph). It
 * keeps the order in which the plan's robots pass each vertex, and drops the plan's clock. A robot
 * may enter a vertex only once the robot before it is reported to be on another. So however late
 * any robot runs, no two collide, and all reach their goals if each keeps making its moves.
 *
 * For each robot: ask mapf_executor_next_vertex(), call mapf_executor_release(), send the move, and
 * call mapf_executor_report_done() when it is made. Releasing several moves ahead lets a robot
 * drive on without stopping.
 *
 * **Closures and reservations are not enforced.** One that holds from step 0 for good is safe,
 * since the plan never goes there. One with a time window, or a reserved path, is stated in steps,
 * and robots may be later or earlier than the plan's steps. Guard such a place by not releasing
 * moves into it until it is really clear.
 */
typedef struct mapf_executor mapf_executor;

/**
 * Makes an executor, to be freed with mapf_executor_free(). Every robot stands on its start. It
 * takes time linear in the sizes of the plan and the graph.
 *
 * @return #MAPF_ERROR_INVALID_PLAN unless `plan` is valid for `instance`. #MAPF_ERROR_CYCLE if
 *         robots rotate round a cycle, so that none can go first; #MAPF_RULE_NO_FOLLOWING avoids
 *         that.
 */
MAPF_API mapf_status mapf_executor_create(const mapf_instance *instance, const mapf_plan *plan,
                                          mapf_executor **executor, mapf_error *error);

/** Frees an executor. NULL is fine. */
MAPF_API void mapf_executor_free(mapf_executor *executor);

/**
 * Returns where a robot may go after its released moves, or #MAPF_NO_VERTEX if it must wait for
 * another robot, has no further move, or does not exist.
 */
MAPF_API mapf_vertex mapf_executor_next_vertex(const mapf_executor *executor, size_t agent);

/**
 * Releases the move to mapf_executor_next_vertex(), or fails if there is none. The robot must then
 * make it: no later plan takes it back.
 */
MAPF_API mapf_status mapf_executor_release(mapf_executor *executor, size_t agent,
                                           mapf_error *error);

/**
 * Reports that a robot has made its oldest released move, and is clear of the vertex it left. Under
 * #MAPF_RULE_VANISH_AT_GOAL, report its last move only once it is clear of its goal too: it has
 * then vanished. Reporting late is always safe.
 */
MAPF_API mapf_status mapf_executor_report_done(mapf_executor *executor, size_t agent,
                                               mapf_error *error);

/** Returns how many of a robot's moves are not reported done; 0 for no such robot. */
MAPF_API size_t mapf_executor_moves_left(const mapf_executor *executor, size_t agent);

/**
 * Returns where a robot will stand once its released moves are done, which is its start for
 * replanning. No two robots share it. #MAPF_NO_VERTEX if it has vanished, or does not exist.
 */
MAPF_API mapf_vertex mapf_executor_committed_vertex(const mapf_executor *executor, size_t agent);

/**
 * Makes a plan of the moves not yet released, to be freed with mapf_plan_free(): a warm start with
 * no steps elapsed. It starts on the committed vertices, has each move as early as the order
 * allows, and obeys the instance's rules. Robots that have vanished are left out.
 */
MAPF_API mapf_status mapf_executor_remaining_plan(const mapf_executor *executor, mapf_plan **plan,
                                                  mapf_error *error);

/**
 * Goes on with a new plan, on the same graph. No robot has to stop for it: released moves stand,
 * are reported as usual, and the new moves wait for them where they must.
 *
 * The plan has a path for each robot that has not vanished, in their order, from its committed
 * vertex. Robots take the numbers of their paths. Further paths are for robots that join, on
 * vertices that no robot is on or released to.
 *
 * So release nothing between reading the committed vertices and this call, and let no robot vanish.
 * Other reports are fine. It fails as mapf_executor_create() does, or with #MAPF_ERROR_ARGUMENT if
 * the starts do not fit, and the old plan then stays in force.
 */
MAPF_API mapf_status mapf_executor_switch_plan(mapf_executor *executor,
                                               const mapf_instance *instance, const mapf_plan *plan,
                                               mapf_error *error);

#ifdef __cplusplus
}
#endif

#endif
