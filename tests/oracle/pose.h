/* What one robot may do alone, a single step at a time: drive, turn, dwell and wait. */
#ifndef ORACLE_POSE_H
#define ORACLE_POSE_H

#include "oracle/stance.h"

enum {
    ANY_WAY = -1,
    MAX_NEXT_POSES = (MAX_STOPS + 1) * 2 * MAX_VERTICES,
};

/* It has no padding, so poses are compared as bytes. */
typedef struct pose {
    double facing; /* degrees from 0 to below 360, or ANY_WAY */
    stance at;
    uint8_t stood;      /* the steps that it has had for its next turn */
    uint8_t stops_done; /* or begun */
    uint8_t dwell_left;
} pose;

_Static_assert(sizeof(pose) == 16, "a pose has no padding");

double degrees_of(heading wanted);

/* ANY_WAY for a lift ride. */
double edge_direction(const puzzle *problem, int from, int to);

int steps_to_turn(const robot_type *type, double from, double to);

pose first_pose(const puzzle *problem, int agent);

/* Lists the poses one step after `now`, and returns how many there are. */
int next_poses(const puzzle *problem, int agent, pose now, pose *next);

/* Whether the agent is on its goal, facing as it must, with all its stops made. */
bool pose_is_done(const puzzle *problem, int agent, pose now);

#endif
