/* The instance's insides. */
#ifndef MF_INSTANCE_H
#define MF_INSTANCE_H

#include <mapf/instance.h>

#include "model/angle.h"
#include "model/robot_type.h"

#define MF_NO_AGENT UINT32_MAX

typedef struct mf_agent {
    mapf_vertex start;
    mapf_vertex goal;
} mf_agent;

/* All that there is to an agent besides its start and goal. */
typedef struct mf_trip {
    mapf_robot_type *type; /* may be NULL */
    mapf_stop *stops;
    uint32_t stop_count;
    mf_angle start_facing;
    mf_angle goal_facing;
} mf_trip;

/* A robot that is not planned for. It is on `path[i]` at the step `first + i`. */
typedef struct mf_reservation {
    mapf_robot_type *type; /* may be NULL */
    mapf_vertex *path;
    uint32_t length;
    uint32_t first;
    uint32_t last; /* its last step on the graph, or MAPF_FOREVER */
} mf_reservation;

/*
 * A closed vertex or edge. A reservation is also stored as the closures it implies: one for each
 * stay on a vertex, and one for the reverse of each move. For points and single steps that is all.
 */
typedef struct mf_closure {
    mapf_vertex from;
    mapf_vertex to; /* MAPF_NO_VERTEX if the vertex `from` is closed */
    uint32_t first; /* for an edge, the steps at which no agent may leave along it */
    uint32_t last;  /* or MAPF_FOREVER */
    bool reserved;  /* held by a robot, so a vertex is a step wider each way under no-following */
} mf_closure;

struct mapf_instance {
    mapf_graph *graph;
    unsigned rules;
    mf_agent *agents;
    size_t agent_count;
    size_t agent_capacity;
    mf_trip *trips; /* of the first agents; the rest have plain ones */
    size_t trip_count;
    size_t trip_capacity;
    mf_reservation *reservations;
    size_t reservation_count;
    size_t reservation_capacity;
    mf_closure *closures;
    size_t closure_count;
    size_t closure_capacity;
    mapf_plan *warm_start; /* may be NULL, or on another graph, or for other agents */
    uint32_t warm_elapsed;
};

static inline mf_trip mf_instance_trip(const mapf_instance *instance, size_t agent)
{
    mf_trip plain = {.start_facing = MF_ANY_ANGLE, .goal_facing = MF_ANY_ANGLE};
    return agent < instance->trip_count ? instance->trips[agent] : plain;
}

/* Reports an instance that is NULL, or has no such agent, as a bad argument. */
mapf_status mf_instance_check_agent(const mapf_instance *instance, size_t agent, mapf_error *error);

/* The ways in which an instance is more than the classic problem. */
typedef enum mf_feature {
    MF_LONG_MOVES = 1,
    MF_ZONES = 2,
    MF_DISCS = 4,
    MF_TURNING = 8,
    MF_BARS = 16,
    MF_STOPS = 32,
    MF_WIDE_HOLDS = MF_LONG_MOVES | MF_ZONES | MF_DISCS /* a robot may hold more than a vertex */
} mf_feature;

/* A set of mf_feature, found in time linear in the agents and reservations. */
unsigned mf_instance_features(const mapf_instance *instance);

#endif
