/**
 * @file
 * VDA 5050: orders for a robot of a fleet or an executor, and progress from its state messages.
 * This is part of libmapf-formats. It makes and reads messages, and leaves MQTT to the host.
 * @since 1.1
 */
#ifndef MAPF_VDA5050_H
#define MAPF_VDA5050_H

#include <mapf/base.h>
#include <mapf/executor.h>
#include <mapf/fleet.h>
#include <mapf/formats.h>
#include <mapf/timeline.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * The link to one robot. It releases the robot's actions and reports them done, so the host does
 * neither. Released actions are the *base* of an order, and planned ones its *horizon*.
 *
 * @code
 * mapf_vda5050_parse_state(link, payload, payload_size, &error);   // for each state message
 *
 * mapf_vda5050_tick(link, now, &order, &error);                   // after each mapf_fleet_plan()
 * if (order)
 *     publish(mapf_vda5050_topic(link, MAPF_VDA5050_TOPIC_ORDER), order);
 * @endcode
 *
 * Messages may be lost: an update is repeated until a state shows that the robot has it, and only
 * then does the next follow. Unlike other handles, a link only borrows its layout and its fleet, or
 * executor and timeline, so those must outlive it. A tick changes the fleet or executor, and needs
 * it alone too. A call takes constant time unless it says otherwise. Memory comes from `malloc()`.
 */
typedef struct mapf_vda5050 mapf_vda5050;

#define MAPF_VDA5050_MAX_AHEAD 32U            /**< The greatest base, and the greatest horizon. */
#define MAPF_VDA5050_MAX_STATE_BYTES 1048576U /**< The longest state message. */

/** The versions of the standard. */
typedef enum mapf_vda5050_version {
    MAPF_VDA5050_2_1 = 0, /**< 2.1.0 */
    MAPF_VDA5050_3_0 = 1  /**< 3.0.0 */
} mapf_vda5050_version;

/** Whom a link talks to, and how. It is copied. All after `serial_number` may be 0. */
typedef struct mapf_vda5050_options {
    size_t size; /**< `sizeof(mapf_vda5050_options)`. */
    /** A level of the topic: up to 255 bytes of UTF-8, with no control character or `/+#$`. */
    const char *manufacturer;
    const char *serial_number;    /**< Likewise. */
    const char *interface_name;   /**< Likewise. Default: "uagv", or in version 3 "vda5050". */
    mapf_vda5050_version version; /**< What the robot speaks. */
    const char *map_id;           /**< The `mapId` of all nodes. Default: their level, or "map". */
    size_t base;                  /**< The most drives that are released at once. Default: 3. */
    size_t horizon;               /**< The most nodes that are announced beyond. Default: 8. */
    double deviation;             /**< Each node's `allowedDeviationXY` in metres. Default: none. */
    /** The seconds until a lost update is repeated, or a new horizon is sent alone. Default: 1. */
    double resend_seconds;
    /**
     * Returns the text of a JSON object, which is copied, or NULL. For a dwell it is the action at
     * that stop, such as `{"actionType": "pick"}`; without one, the stop is made on arrival. For a
     * drive it has further members of the edge, such as `{"maxSpeed": 0.5}`. It may be asked about
     * one action several times, and must not throw or change the fleet.
     */
    const char *(*details)(void *user, const mapf_action *action);
    void *user; /**< Passed to `details`. */
} mapf_vda5050_options;

/**
 * Makes the link to a robot of `fleet`, which must be on the graph of `layout`. Free it with
 * mapf_vda5050_free(). The robot may join the fleet later, once its state tells where it is.
 *
 * Once the host takes back all of the robot's actions, with mapf_fleet_abort() or
 * mapf_fleet_place_robot(), the link begins a new order.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_vda5050_create_for_fleet(const mapf_layout *layout,
                                                   const mapf_vda5050_options *options,
                                                   mapf_fleet *fleet, size_t robot,
                                                   mapf_vda5050 **link, mapf_error *error);

/**
 * The same for an agent of `executor` that has no move released yet. `timeline` is that of the plan
 * in force. A robot is taken to stay where it arrives, so do not plan with
 * #MAPF_RULE_VANISH_AT_GOAL.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_vda5050_create_for_executor(const mapf_layout *layout,
                                                      const mapf_vda5050_options *options,
                                                      mapf_executor *executor,
                                                      const mapf_timeline *timeline, size_t agent,
                                                      mapf_vda5050 **link, mapf_error *error);

/**
 * Call this after mapf_executor_switch_plan() and before the next tick, with the new plan's
 * timeline. The order goes on. The new plan should leave out the robot's first `stops_released`
 * stops, as mapf_vda5050_robot() counts them. It fails for a fleet's link, or if the executor
 * does not have the robot at the timeline's start.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_vda5050_switch_timeline(mapf_vda5050 *link, const mapf_timeline *timeline,
                                                  mapf_error *error);

/** Frees a link. What it released stays released. NULL is fine. @since 1.1 */
MAPF_API void mapf_vda5050_free(mapf_vda5050 *link);

/** A robot's topics. */
typedef enum mapf_vda5050_topic_kind {
    MAPF_VDA5050_TOPIC_ORDER = 0, /**< Publish the orders there. */
    MAPF_VDA5050_TOPIC_STATE = 1  /**< Subscribe to it. */
} mapf_vda5050_topic_kind;

/** Returns a topic, which the link owns; NULL for NULL or no such kind. @since 1.1 */
MAPF_API const char *mapf_vda5050_topic(const mapf_vda5050 *link, mapf_vda5050_topic_kind kind);

/**
 * Takes in a state message, in time linear in its size. The next tick reports its progress.
 *
 * @return #MAPF_ERROR_FORMAT if it is malformed, is another robot's, or claims an update or a node
 *         that the robot was not given. #MAPF_ERROR_TOO_LARGE if it is too long. It then changes
 *         nothing.
 * @since 1.1
 */
MAPF_API mapf_status mapf_vda5050_parse_state(mapf_vda5050 *link, const void *bytes, size_t size,
                                              mapf_error *error);

/**
 * Reports what the robot has done, releases what it may do next, and makes the message that is due.
 * It takes constant time unless there is something to release, or a horizon to look at.
 *
 * @param link The link.
 * @param now The seconds since 1970 in UTC, for the time stamp, the `orderId` and repeating.
 * @param[out] order JSON to publish, which lasts until the next tick; NULL if nothing is due.
 * @param[out] error The cause of a failure, or NULL. No action is lost: a later tick sends it.
 * @return #MAPF_ERROR_ARGUMENT if `details` gave no valid object, or if the host has itself
 *         released or reported an action, or taken back only some.
 * @since 1.1
 */
MAPF_API mapf_status mapf_vda5050_tick(mapf_vda5050 *link, double now, const char **order,
                                       mapf_error *error);

/** Whether a robot can take orders. Unless it is ready, nothing more is released to it. */
typedef enum mapf_vda5050_condition {
    MAPF_VDA5050_SILENT = 0,     /**< No state has come yet. */
    MAPF_VDA5050_READY = 1,      /**< It takes orders. */
    MAPF_VDA5050_MANUAL = 2,     /**< Its operating mode is not an automatic one. */
    MAPF_VDA5050_HALTED = 3,     /**< By a pause, an emergency stop, a critical or fatal error. */
    MAPF_VDA5050_BUSY = 4,       /**< It is on an order that is not the link's. */
    MAPF_VDA5050_ORDER_LOST = 5, /**< It has dropped its order. Find it, and place it anew. */
    MAPF_VDA5050_STOP_FAILED = 6 /**< The action at its stop failed. Abort to try again. */
} mapf_vda5050_condition;

/** What a link knows of its robot. */
typedef struct mapf_vda5050_robot_info {
    size_t size;                      /**< The size of this struct, which may grow at its end. */
    mapf_vda5050_condition condition; /**< Whether it can take orders. */
    mapf_vertex vertex;               /**< Its `lastNodeId`; #MAPF_NO_VERTEX if that is unknown. */
    mapf_point position;              /**< In the graph's units; NaN if it gave none. */
    double heading;                   /**< In degrees; #MAPF_ANY_HEADING if it gave none. */
    uint32_t repeats;                 /**< How often the last update was repeated, unanswered. */
    uint32_t stops_released;          /**< The `stops_made` of its last released action. */
    /** The type and description of its gravest error, in UTF-8 with no controls; "" for none. */
    const char *error;
} mapf_vda5050_robot_info;

/** Returns the link's own record, as of the last state or tick; NULL for NULL. @since 1.1 */
MAPF_API const mapf_vda5050_robot_info *mapf_vda5050_robot(const mapf_vda5050 *link);

#ifdef __cplusplus
}
#endif

#endif
