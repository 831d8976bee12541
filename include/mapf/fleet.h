/**
 * @file
 * Fleets: robots whose work never ends.
 * @since 1.1
 */
#ifndef MAPF_FLEET_H
#define MAPF_FLEET_H

#include <mapf/base.h>
#include <mapf/config.h>
#include <mapf/graph.h>
#include <mapf/instance.h>
#include <mapf/robot.h>
#include <mapf/timeline.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Plans for robots that keep getting new stops, and says when each may drive. It always has a valid
 * plan for the next few steps, which mapf_fleet_plan() extends and improves. A controller's tick:
 *
 * @code
 * while (robot_has_finished_an_action(&robot))
 *     mapf_fleet_report_done(fleet, robot, NULL);
 * while ((event = mapf_fleet_next_event(fleet)))
 *     mapf_fleet_add_stop(fleet, event->robot, next_errand(), 0, NULL);
 * mapf_fleet_plan(fleet, 0.02, NULL);
 * for (robot = 0; robot < robot_count; robot++)
 *     while (mapf_fleet_released_count(fleet, robot) < 2 &&
 *            (action = mapf_fleet_next_action(fleet, robot))) {
 *         send(robot, action);
 *         mapf_fleet_release(fleet, robot, NULL);
 *     }
 * @endcode
 *
 * A simulator or a game calls mapf_fleet_step() in place of releasing and reporting.
 *
 * A robot *holds* the vertex that it stands on, both ends of each drive that is released and not
 * reported done, their zones, and the floor under its disc. Nothing that one robot holds is
 * released to another, so no two collide however late any of them runs. A robot with no stop stays
 * where it is, unless it is in the way or on a vertex that another is bound for. Robots that are
 * bound for one vertex take turns. An *errand* is a robot's way to one stop, until it is made.
 *
 * A call that is refused changes nothing. Its status is #MAPF_ERROR_ARGUMENT for no such robot,
 * vertex or edge, or a condition that does not hold, and #MAPF_ERROR_NO_MEMORY at the fleet's
 * memory limit too. A call that takes the fleet as `const` only reads it, and any other needs it
 * alone. Each takes microseconds unless it says otherwise. What a call returns by pointer is the
 * fleet's, and lasts until the next call that does not take it as `const`.
 */
typedef struct mapf_fleet mapf_fleet;

#define MAPF_FLEET_MAX_ROBOTS 65000U /**< Robots' numbers are below this. */
#define MAPF_FLEET_MAX_RELEASED 32U  /**< The most actions of a robot that are released at once. */

/**
 * Makes a fleet with no robots yet, to be freed with mapf_fleet_free(). For each type it takes time
 * and memory linear in the graph's size.
 *
 * @param graph The floor. Its allocator is the fleet's.
 * @param types Every type that a robot may have, each made on `graph` or NULL for the default. The
 * fleet keeps them and the graph alive.
 * @param type_count How many there are. With 0, all robots are of the default type.
 * @param rules #MAPF_RULE_NO_FOLLOWING or 0. To follow one another closely, robots must move as
 * one. So they do that only while mapf_fleet_step() alone moves them, and only if all are points
 * that cross every edge in one step, on a graph with no zones.
 * @param[out] fleet The new fleet.
 * @param[out] error The cause of a failure, or NULL.
 * @return #MAPF_ERROR_TOO_LARGE if the robots' discs cover too much of the graph.
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_create(const mapf_graph *graph, const mapf_robot_type *const *types,
                                       size_t type_count, unsigned rules, mapf_fleet **fleet,
                                       mapf_error *error);

/** Frees a fleet, in time linear in its memory. NULL is fine. @since 1.1 */
MAPF_API void mapf_fleet_free(mapf_fleet *fleet);

/** @name Options and statistics */
/** @{ */

/** The options, numbered from 0 without gaps; a number is never reused. */
typedef enum mapf_fleet_option {
    /**
     * MiB that the fleet may hold, or infinity. Default 1536, or on a vast floor twice what the new
     * fleet holds. It gives up tables of distances to stay within this, and refuses robots and
     * stops that do not fit. A limit below what it cannot give up is refused with
     * #MAPF_ERROR_NO_MEMORY.
     */
    MAPF_FLEET_OPTION_MEMORY_LIMIT = 0,
    /**
     * Units of counted work for each thread in each mapf_fleet_plan(), or infinity (the default).
     * With this as the only limit, the same calls give the same run on every machine.
     */
    MAPF_FLEET_OPTION_WORK_LIMIT = 1,
    /** The seed of all random choices, below 2^32. Default 0. */
    MAPF_FLEET_OPTION_SEED = 2,
    /** How many threads may plan, the caller's included. None outlives a call. Default 1. */
    MAPF_FLEET_OPTION_THREADS = 3
} mapf_fleet_option;

/** Returns an option's description, which lasts for good; NULL past the last. @since 1.1 */
MAPF_API const mapf_option_info *mapf_fleet_option_describe(mapf_fleet_option option);

/**
 * Sets an option, at any time. A value out of range is refused, not clamped. A lower memory limit,
 * or another number of threads, takes the time to free what is given up.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_set(mapf_fleet *fleet, mapf_fleet_option option, double value,
                                    mapf_error *error);

/** Returns an option's value; NaN for NULL or no such option. @since 1.1 */
MAPF_API double mapf_fleet_get(const mapf_fleet *fleet, mapf_fleet_option option);

/** The statistics, numbered from 0 without gaps; a number is never reused. */
typedef enum mapf_fleet_stat_kind {
    MAPF_FLEET_STAT_ROBOTS = 0, /**< Robots on the floor. */
    /** The fleet's clock: calls of mapf_fleet_step(), or the steps that the reports imply. */
    MAPF_FLEET_STAT_STEPS = 1,
    MAPF_FLEET_STAT_STOPS_MADE = 2,       /**< Stops made, by all robots. */
    MAPF_FLEET_STAT_LONGEST_ERRAND = 3,   /**< The steps of the longest errand, even if not over. */
    MAPF_FLEET_STAT_WINDOW = 4,           /**< About how many steps ahead the plan reaches. */
    MAPF_FLEET_STAT_SEARCHES = 5,         /**< Single-robot searches. */
    MAPF_FLEET_STAT_DISTANCE_TABLES = 6,  /**< Distance tables filled. */
    MAPF_FLEET_STAT_RESCUES = 7,          /**< Times that the way was cleared for a stuck robot. */
    MAPF_FLEET_STAT_WORK = 8,             /**< Units of counted work. */
    MAPF_FLEET_STAT_BYTES = 9,            /**< The memory that the fleet holds. */
    MAPF_FLEET_STAT_PEAK_BYTES = 10,      /**< The most that it held at once. */
    MAPF_FLEET_STAT_MEMORY_REFUSALS = 11, /**< Times that planning had to do without memory. */
    MAPF_FLEET_STAT_EVENTS_DROPPED = 12   /**< Events that the host left unread for too long. */
} mapf_fleet_stat_kind;

/** Returns a statistic, in time linear in the robots; NaN for NULL or no such one. @since 1.1 */
MAPF_API double mapf_fleet_stat(const mapf_fleet *fleet, mapf_fleet_stat_kind stat);

/** Returns a statistic's name, such as "stops_made"; NULL past the last one. @since 1.1 */
MAPF_API const char *mapf_fleet_stat_name(mapf_fleet_stat_kind stat);

/**
 * Returns the stops a step that today's robots would make if each were alone on the floor, and
 * never idle, with errands like those done so far. NaN before the first. Planning measures the
 * errands in a small share of its time, and only a sample if that is too short. This call measures
 * up to 64 that are left, each as mapf_fleet_travel_steps() does.
 *
 * @since 1.1
 */
MAPF_API double mapf_fleet_ceiling(mapf_fleet *fleet);

/** @} */
/** @name Robots */
/** @{ */

/**
 * Puts a robot on the floor, with no stops.
 *
 * @param fleet The fleet.
 * @param robot Its number, below #MAPF_FLEET_MAX_ROBOTS, which no robot on the floor has. Memory
 * grows with the greatest number, and at times the call then takes time linear in that.
 * @param type One of the fleet's types.
 * @param vertex Where it stands. It must not touch anything that another robot holds.
 * @param heading The way it faces, or #MAPF_ANY_HEADING.
 * @param[out] error The cause of a failure, or NULL.
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_add_robot(mapf_fleet *fleet, size_t robot,
                                          const mapf_robot_type *type, mapf_vertex vertex,
                                          double heading, mapf_error *error);

/** Takes a robot off the floor, with its stops and released actions. @since 1.1 */
MAPF_API mapf_status mapf_fleet_remove_robot(mapf_fleet *fleet, size_t robot, mapf_error *error);

/**
 * Reports that a robot was put down on `vertex`, where it must not touch anything that another
 * holds. Its released actions are taken back, and it keeps its stops.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_place_robot(mapf_fleet *fleet, size_t robot, mapf_vertex vertex,
                                            double heading, mapf_error *error);

/**
 * Pins a robot, or with 0 lets it go again. A pinned robot gets no further action, keeps all that
 * it holds, and is routed round like a closure. Pin one that charges, or that has broken down, even
 * in the middle of a drive. Its released actions may still be reported or aborted.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_pin_robot(mapf_fleet *fleet, size_t robot, int pinned,
                                          mapf_error *error);

/**
 * Sets a robot's priority, which is 0 at first. Robots give way to those of a higher one, except
 * that one which has long been stuck goes before all.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_set_priority(mapf_fleet *fleet, size_t robot, uint8_t priority,
                                             mapf_error *error);

/** @} */
/** @name Stops */
/** @{ */

/**
 * Adds a stop at the end of a robot's queue, which holds up to #MAPF_MAX_STOPS. Its event will
 * carry `tag`. A stop that cannot be reached is not an error: the robot is then
 * #MAPF_ROBOT_BLOCKED.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_add_stop(mapf_fleet *fleet, size_t robot, mapf_stop stop,
                                         uint64_t tag, mapf_error *error);

/**
 * Replaces a robot's stops by copies of these, or with none cancels them. `tags` may be NULL for
 * all 0. A stop whose dwell is already released stays, ahead of the new ones.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_set_stops(mapf_fleet *fleet, size_t robot, const mapf_stop *stops,
                                          const uint64_t *tags, size_t stop_count,
                                          mapf_error *error);

/** Returns how many stops a robot has yet to make; 0 for no such robot. @since 1.1 */
MAPF_API size_t mapf_fleet_stops_left(const mapf_fleet *fleet, size_t robot);

/** What an event tells. Pass over a kind that you do not know. */
typedef enum mapf_fleet_event_kind {
    MAPF_FLEET_EVENT_STOP_MADE = 0 /**< The dwell at a stop was reported done. */
} mapf_fleet_event_kind;

/** Something that has happened. */
typedef struct mapf_fleet_event {
    size_t size;                /**< The size of this struct, which may grow at its end. */
    mapf_fleet_event_kind kind; /**< What happened. */
    size_t robot;               /**< To whom. */
    mapf_vertex vertex;         /**< Where. */
    uint64_t tag;               /**< The stop's tag. */
    uint64_t step;              /**< When, by #MAPF_FLEET_STAT_STEPS. */
} mapf_fleet_event;

/**
 * Takes the oldest unread event, or returns NULL. It lasts until this is called again. The fleet
 * has room for one for each queued stop, and for 4,096 more. Beyond that it drops the oldest.
 *
 * @since 1.1
 */
MAPF_API const mapf_fleet_event *mapf_fleet_next_event(mapf_fleet *fleet);

/** @} */
/** @name Closures */
/** @{ */

/**
 * Closes a vertex, or with 0 opens it again. No further drive into it is released. Drives that are
 * released stand, and a robot that is on it may leave.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_close_vertex(mapf_fleet *fleet, mapf_vertex vertex, int closed,
                                             mapf_error *error);

/** The same for the edge from `from` to `to`. The opposite one is not affected. @since 1.1 */
MAPF_API mapf_status mapf_fleet_close_edge(mapf_fleet *fleet, mapf_vertex from, mapf_vertex to,
                                           int closed, mapf_error *error);

/** @} */
/** @name Planning */
/** @{ */

/**
 * Does at once the groundwork that planning would otherwise spread over its first ticks: it lays
 * out lanes, and fills distance tables. Call it, if at all, once the robots have their first stops.
 * It returns when that is done, which takes seconds on a large floor, or after `seconds`, which may
 * be infinity. #MAPF_FLEET_OPTION_WORK_LIMIT does not count here: for a run that repeats, give it
 * infinity.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_prepare(mapf_fleet *fleet, double seconds, mapf_error *error);

/**
 * Takes in all that has changed, and extends and improves the plan for up to `seconds` of wall
 * time. That may be 0, and may be infinity if there is a #MAPF_FLEET_OPTION_WORK_LIMIT. It returns
 * sooner if there is nothing to gain. Whatever the budget, it takes time linear in the robots.
 *
 * @return #MAPF_OK, unless an argument is bad. If memory is refused it plans as well as it can.
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_plan(mapf_fleet *fleet, double seconds, mapf_error *error);

/**
 * Finds the least steps in which a robot of `type`, one of the fleet's, could drive from `from` to
 * `to` if it were alone, round the closures and pinned robots. It may set off, and leave a lift,
 * facing any way.
 *
 * It searches back from `to` until it meets `from`, and goes on from there if the next call has the
 * same `type` and `to`. So asking for every robot's way to one task costs one search of the graph.
 *
 * @param fleet The fleet.
 * @param type The robot's type.
 * @param from Where it starts.
 * @param to Where it ends.
 * @param[out] steps The answer, or infinity if there is no way.
 * @param[out] error The cause of a failure, or NULL.
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_travel_steps(mapf_fleet *fleet, const mapf_robot_type *type,
                                             mapf_vertex from, mapf_vertex to, double *steps,
                                             mapf_error *error);

/** @} */
/**
 * @name Driving
 * An action is a drive, a turn or a dwell, never a wait. Every stop has its dwell, even of no
 * steps. A turn of no steps is left out. `end - begin` is the steps that an action takes, and
 * `begin` is an estimate, counted from now. `stops_made` counts from when the robot joined.
 */
/** @{ */

/**
 * Returns what a robot may do after its released actions. NULL if it must wait for another robot or
 * for a plan, has nothing to do, has #MAPF_FLEET_MAX_RELEASED released, or does not exist.
 *
 * @since 1.1
 */
MAPF_API const mapf_action *mapf_fleet_next_action(mapf_fleet *fleet, size_t robot);

/**
 * Releases mapf_fleet_next_action(), or fails if there is none. No later plan takes it back.
 * Releasing ahead lets a robot drive on without stopping, but keeps others off its way for longer.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_release(mapf_fleet *fleet, size_t robot, mapf_error *error);

/**
 * Reports that a robot has done its oldest released action, and is clear of any vertex that it
 * left. It fails if none is released. Reporting late is always safe.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_report_done(mapf_fleet *fleet, size_t robot, mapf_error *error);

/**
 * Takes back all but the oldest `kept` of a robot's released actions. Call it only once the robot
 * is sure not to do them. With 0, it stands as it did after its last reported action. Stops whose
 * dwells are taken back are still to be made. It fails if fewer than `kept` are released.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_abort(mapf_fleet *fleet, size_t robot, size_t kept,
                                      mapf_error *error);

/** Returns how many actions are released and not reported done; 0 for no such robot. @since 1.1 */
MAPF_API size_t mapf_fleet_released_count(const mapf_fleet *fleet, size_t robot);

/**
 * Returns a robot's action `index`, or NULL past the last. The released ones come first, oldest
 * first: the *base* of a VDA 5050 order. The rest, its *horizon*, are planned and may change. It
 * takes time linear in `index`.
 *
 * @since 1.1
 */
MAPF_API const mapf_action *mapf_fleet_action(mapf_fleet *fleet, size_t robot, size_t index);

/**
 * Plays one step for all robots at once, in time linear in their number. Each robot with no
 * released action is released the one that is due, each gets a step further with its oldest, and
 * what is then over is reported done. A stop with no dwell is made in the step of the arrival, but
 * a robot makes at most one stop a step. Pinned robots stand still.
 *
 * @param fleet The fleet.
 * @param late The robots that get no further in this step; NULL if there are none.
 * @param late_count How many there are.
 * @param[out] error The cause of a failure, or NULL.
 * @since 1.1
 */
MAPF_API mapf_status mapf_fleet_step(mapf_fleet *fleet, const size_t *late, size_t late_count,
                                     mapf_error *error);

/** @} */
/** @name Why is it standing there? */
/** @{ */

/** What a robot is doing. */
typedef enum mapf_robot_state {
    MAPF_ROBOT_ABSENT = 0,   /**< There is no such robot. */
    MAPF_ROBOT_IDLE = 1,     /**< It has no stop, and nothing to do. */
    MAPF_ROBOT_DRIVING = 2,  /**< A drive or a turn is released, or may be. */
    MAPF_ROBOT_DWELLING = 3, /**< The dwell at its stop is released, or may be. */
    MAPF_ROBOT_WAITING = 4,  /**< It waits for another robot, or for a plan. */
    MAPF_ROBOT_BLOCKED = 5,  /**< Planning found no way to its stop. It goes on once there is. */
    MAPF_ROBOT_PINNED = 6    /**< The host has pinned it. */
} mapf_robot_state;

/** Returns what a robot is doing. @since 1.1 */
MAPF_API mapf_robot_state mapf_fleet_robot_state(const mapf_fleet *fleet, size_t robot);

/** Returns "absent", "idle", "driving" and so on; NULL for no such state. @since 1.1 */
MAPF_API const char *mapf_robot_state_name(mapf_robot_state state);

/** Returns whom a #MAPF_ROBOT_WAITING robot waits for, or #MAPF_NO_ROBOT. @since 1.1 */
MAPF_API size_t mapf_fleet_waiting_for(const mapf_fleet *fleet, size_t robot);

/**
 * Estimates the steps until a robot is on its next stop, from the plan and then its route, in time
 * linear in the route. Infinity if it is blocked or pinned; NaN if it has no stop or no route yet.
 *
 * @since 1.1
 */
MAPF_API double mapf_fleet_steps_to_arrival(const mapf_fleet *fleet, size_t robot);

/**
 * Returns where a robot is by its reports, or as far into an action as mapf_fleet_step() has taken
 * it. For no such robot, `from` and `to` are #MAPF_NO_VERTEX.
 *
 * @since 1.1
 */
MAPF_API mapf_pose mapf_fleet_pose(const mapf_fleet *fleet, size_t robot);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
