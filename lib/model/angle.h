/* Angles in whole millionths of a degree. They are rounded once, so libm steers no search. */
#ifndef MF_ANGLE_H
#define MF_ANGLE_H

#include "base/compiler.h"
#include "model/graph.h"

typedef uint32_t mf_angle;

enum {
    MF_DEGREE = 1000000,
    MF_RIGHT_ANGLE = 90 * MF_DEGREE,
    MF_HALF_CIRCLE = 2 * MF_RIGHT_ANGLE,
    MF_FULL_CIRCLE = 2 * MF_HALF_CIRCLE
};

/* Faces every way at once. It is also the direction of an edge whose ends share x and y. */
#define MF_ANY_ANGLE UINT32_MAX

/* `degrees` is finite, or NaN for any way. */
mf_angle mf_angle_from(double degrees);

double mf_angle_degrees(mf_angle angle);

/* The way from one vertex to another. Any way on a graph with no positions. */
mf_angle mf_graph_direction(const mapf_graph *graph, mapf_vertex from, mapf_vertex to);

/* `angle` must not be MF_ANY_ANGLE. */
static inline mf_angle mf_opposite(mf_angle angle)
{
    return angle < MF_HALF_CIRCLE ? angle + MF_HALF_CIRCLE : angle - MF_HALF_CIRCLE;
}

/* The lesser turn between two ways, up to a half circle. */
static inline uint32_t mf_angle_between(mf_angle a, mf_angle b)
{
    uint32_t apart = a > b ? a - b : b - a;
    return a == MF_ANY_ANGLE || b == MF_ANY_ANGLE ? 0 : MF_MIN(apart, MF_FULL_CIRCLE - apart);
}

/* The steps that it takes to turn by `angle`, rounded to the nearest, halves up. */
static inline uint32_t mf_steps_to_turn(uint32_t angle, uint32_t turn_steps)
{
    return (uint32_t)(((uint64_t)angle * turn_steps + MF_RIGHT_ANGLE / 2) / MF_RIGHT_ANGLE);
}

/* The way that a robot faces once it has been asked to face `wanted`. */
static inline mf_angle mf_facing_after(mf_angle facing, mf_angle wanted)
{
    return wanted == MF_ANY_ANGLE ? facing : wanted;
}

#endif
