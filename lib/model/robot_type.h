/* The robot type's insides. */
#ifndef MF_ROBOT_TYPE_H
#define MF_ROBOT_TYPE_H

#include <mapf/robot.h>

#include "model/graph.h"

struct mapf_robot_type {
    atomic_size_t references;
    mapf_graph *graph;
    mapf_robot_spec spec; /* with a pace of at least 1, and arrays of its own */
    bool *barred;         /* by edge, those into barred vertices included; NULL if there are none */
};

/* These take NULL for the default type. */

mapf_robot_type *mf_robot_type_retain(const mapf_robot_type *type);

/* Reports a type that was made on another graph as a bad argument. */
mapf_status mf_robot_type_check(const mapf_robot_type *type, const mapf_graph *graph,
                                mapf_error *error);

static inline bool mf_robot_type_is_barred(const mapf_robot_type *type, uint32_t edge)
{
    return type && type->barred && type->barred[edge];
}

static inline uint32_t mf_robot_type_steps(const mapf_robot_type *type, const mapf_graph *graph,
                                           uint32_t edge)
{
    return mf_graph_steps(graph, edge) * (type ? type->spec.pace : 1);
}

static inline double mf_robot_type_radius(const mapf_robot_type *type)
{
    return type ? type->spec.radius : 0;
}

/* Reports a stop that is off the graph or out of range as a bad argument. */
mapf_status mf_stop_check(const mapf_graph *graph, mapf_stop stop, mapf_error *error);

/* Reports a heading that is neither finite nor "any way" as a bad argument. */
mapf_status mf_heading_check(double heading, mapf_error *error);

#endif
