/**
 * @file
 * Timelines: a plan as what each robot does, and where it is and faces at each step.
 * @since 1.1
 */
#ifndef MAPF_TIMELINE_H
#define MAPF_TIMELINE_H

#include <mapf/base.h>
#include <mapf/graph.h>
#include <mapf/instance.h>
#include <mapf/plan.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * A plan, read under its instance's rules. It needs neither of them afterwards, and never changes,
 * so threads may share it.
 */
typedef struct mapf_timeline mapf_timeline;

/** What a robot does for a while. */
typedef enum mapf_action_kind {
    MAPF_ACTION_DRIVE = 0, /**< It crosses an edge. */
    MAPF_ACTION_TURN = 1,  /**< It turns on the spot. */
    MAPF_ACTION_DWELL = 2, /**< It makes its next stop, which may take no step at all. */
    MAPF_ACTION_WAIT = 3   /**< It stands, for others to pass. */
} mapf_action_kind;

/**
 * One action. A robot's next begins at the step at which this one ends. A turn that takes no step
 * shows only in the next action's heading, unless it is the last, to the heading on the goal.
 */
typedef struct mapf_action {
    size_t size;           /**< The size of this struct, which may grow at its end. */
    mapf_action_kind kind; /**< What it does. */
    uint32_t begin;        /**< The step at which it begins. */
    uint32_t end;          /**< The step at which it is over. */
    mapf_vertex from;      /**< Where it begins. */
    mapf_vertex to;        /**< Where it ends: `from`, unless it is a drive. */
    uint32_t stops_made;   /**< How many of the robot's stops are made when it is over. */
    /** The way the robot then faces, from 0 to below 360; #MAPF_ANY_HEADING if nothing tells. */
    double heading;
    int backwards; /**< Non-zero for a drive against the heading. */
} mapf_action;

/** A robot at one step. Its layout is fixed for good. */
typedef struct mapf_pose {
    mapf_vertex from;    /**< The vertex that it is on, or last was. */
    mapf_vertex to;      /**< The end of the edge that it is crossing, or else `from`. */
    mapf_point position; /**< Where it is; NaN on a graph with no positions. */
    double heading;      /**< The way it faces, as in ::mapf_action. */
} mapf_pose;

/**
 * Reads `plan` as the actions of the agents of `instance`, to be freed with mapf_timeline_free().
 * Each robot makes its stops and turns as early as it can. It takes time linear in the plan's size.
 *
 * @return #MAPF_ERROR_INVALID_PLAN if some robot could not follow its path even alone. Collisions
 *         are left to mapf_instance_validate_plan().
 * @since 1.1
 */
MAPF_API mapf_status mapf_timeline_create(const mapf_instance *instance, const mapf_plan *plan,
                                          mapf_timeline **timeline, mapf_error *error);

/** Frees a timeline. NULL is fine. @since 1.1 */
MAPF_API void mapf_timeline_free(mapf_timeline *timeline);

/**
 * Returns an agent's action `index`, which the timeline owns, in constant time. NULL past the last,
 * or for no such agent.
 *
 * @since 1.1
 */
MAPF_API const mapf_action *mapf_timeline_action(const mapf_timeline *timeline, size_t agent,
                                                 size_t index);

/**
 * Returns an agent's pose at `step`, or its last after its path's end, in logarithmic time. Drives
 * and turns go at an even speed. For no such agent, `from` and `to` are #MAPF_NO_VERTEX.
 *
 * @since 1.1
 */
MAPF_API mapf_pose mapf_timeline_pose(const mapf_timeline *timeline, size_t agent, uint32_t step);

/**
 * As mapf_plan_add_path(), but the path ends at the step at which the next agent of `instance` is
 * done: the waits at its end are just those that its last stops and turn take. Use this to build a
 * plan for robots that turn or stop. It takes time linear in the path's length.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_plan_add_path_for(mapf_plan *plan, const mapf_instance *instance,
                                            const mapf_vertex *path, size_t length,
                                            mapf_error *error);

#ifdef __cplusplus
}
#endif

#endif
