/*
 * Reading the steps that a real robot needs to reach a goal, facing any way. They are exact, but
 * for two cases in which they may be too low by a turn: after a lift ride, and on a grid for a
 * robot that would have to turn round.
 */
#ifndef MF_STEPS_H
#define MF_STEPS_H

#include "distance/table.h"
#include "motion/motion.h"

/* The fastest kind of table that serves `kind`. */
mf_metric mf_metric_for(const mapf_graph *graph, const mf_kinematics *kind);

/* The least steps from `start`, whichever way the robot faces there; or MF_UNREACHABLE. */
uint32_t mf_steps_from(const mf_distances *table, const mapf_graph *graph,
                       const mf_kinematics *kind, mapf_vertex start, mapf_vertex goal,
                       mf_pace *pace);

MF_INLINE uint32_t mf_whole_code(const mf_distances *table, uint32_t slot)
{
    uint64_t bit = (uint64_t)slot * table->code_bits;
    uint32_t code = (uint32_t)(table->words[bit / 64] >> (bit % 64)) & table->code_mask;
    return code == table->unreachable_code ? MF_UNREACHABLE : code;
}

/*
 * A cell has two bits for each axis, x first: its distance modulo 4, in Gray code. `near` is within
 * one of that distance, as are the cell's other one and that of the next cell along the axis.
 */
MF_INLINE uint32_t mf_axis_distance(const mf_distances *table, uint32_t near, mapf_vertex vertex,
                                    uint32_t axis)
{
    uint32_t gray = mf_distance_bits_from(table, table->bit_of[vertex] + 2 * axis) & 3;
    return near - 1 + (((gray ^ gray >> 1) - (near - 1)) & 3);
}

static inline uint32_t mf_axis_of(mf_angle direction)
{
    return direction == MF_RIGHT_ANGLE || direction == 3 * MF_RIGHT_ANGLE;
}

/*
 * The steps that are left after a drive along the edge number `edge`, or MF_UNREACHABLE. `here` is
 * what this function, or mf_steps_from(), gave for the vertex that it leaves.
 */
MF_INLINE uint32_t mf_steps_after(const mf_distances *table, uint32_t here, mapf_edge ends,
                                  uint32_t edge, mf_angle direction)
{
    if (table->metric == MF_BY_AXIS) {
        uint32_t axis = mf_axis_of(direction);
        return mf_axis_distance(table, mf_axis_distance(table, here, ends.from, axis), ends.to,
                                axis);
    }
    if (table->metric == MF_BY_MOVES) {
        return mf_distance_next(table, here, ends.to);
    }
    return mf_whole_code(table, table->metric == MF_BY_EDGE ? edge : ends.to);
}

#endif
