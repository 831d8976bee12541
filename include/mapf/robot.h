/**
 * @file
 * Robot types: how a kind of robot moves, how large it is, and where it may not go.
 * @since 1.1
 */
#ifndef MAPF_ROBOT_H
#define MAPF_ROBOT_H

#include <mapf/base.h>
#include <mapf/graph.h>

/** Headings are degrees from +x towards +y. This one, a NaN, is "any way": test with `isnan()`. */
#ifdef __GNUC__
#define MAPF_ANY_HEADING __builtin_nan("") /* <math.h> would take names such as y1 from hosts. */
#else
#include <math.h>
#define MAPF_ANY_HEADING ((double)NAN)
#endif

#ifdef __cplusplus
extern "C" {
#endif

/**
 * A kind of robot on one graph. It never changes, so threads may share it. Wherever a type is asked
 * for, NULL is the *default type*: a point that turns for free, at pace 1, and may go everywhere.
 */
typedef struct mapf_robot_type mapf_robot_type;

#define MAPF_NO_ROBOT SIZE_MAX /**< Stands for "no such robot", or agent. */
#define MAPF_MAX_PACE 255U     /**< The greatest pace. */
#define MAPF_MAX_STOPS 255U    /**< The most stops that a robot has ahead. */
#define MAPF_MAX_RADIUS 1e9    /**< The greatest radius. */

/** What a type is made from. Any field but `size` may be 0. */
typedef struct mapf_robot_spec {
    size_t size; /**< `sizeof(mapf_robot_spec)`. */
    /** A factor on every edge's steps. 0 counts as 1. */
    uint32_t pace;
    /**
     * The steps that a right angle takes, up to #MAPF_MAX_STEPS. A robot faces the way that it last
     * drove. To leave at an angle to that, it must first have stood for that angle's share of
     * these steps, rounded to the nearest, halves up. An edge whose ends share x and y, such as a
     * lift ride, needs no turn and keeps the heading.
     */
    uint32_t turn_steps;
    /** Non-zero if it may drive backwards, and so never needs more than a right angle to leave. */
    int reverses;
    /** The radius of its disc, in the units of the graph's points. Discs may touch, not overlap. */
    double radius;
    const mapf_vertex *barred_vertices; /**< It never enters these. */
    size_t barred_vertex_count;         /**< How many there are. */
    const mapf_edge *barred_edges;      /**< It never takes these, in the direction given. */
    size_t barred_edge_count;           /**< How many there are. */
} mapf_robot_spec;

/**
 * Makes a type, to be freed with mapf_robot_type_free(). `spec` is copied. It takes time linear in
 * the graph's size at most. Turning and a radius need a graph with positions, within 10^17 of 0.
 * A radius that is not 0 must be at least 10^-8, and 10^-8 of the coordinate farthest from 0.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_robot_type_create(const mapf_graph *graph, const mapf_robot_spec *spec,
                                            mapf_robot_type **type, mapf_error *error);

/** Gives up the host's reference. Handles that use it keep it alive. NULL is fine. @since 1.1 */
MAPF_API void mapf_robot_type_free(mapf_robot_type *type);

/** Returns the type's own copy of its spec, in constant time; the default's for NULL. @since 1.1 */
MAPF_API const mapf_robot_spec *mapf_robot_type_spec(const mapf_robot_type *type);

/** A vertex at which a robot has something to do. Its layout is fixed for good. */
typedef struct mapf_stop {
    mapf_vertex vertex; /**< Where. */
    uint32_t dwell;     /**< The steps that it stays without turning, up to #MAPF_MAX_STEPS. */
    double heading;     /**< The way that it must first turn to face, or #MAPF_ANY_HEADING. */
} mapf_stop;

#ifdef __cplusplus
}
#endif

#endif
