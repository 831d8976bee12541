/*
 * Robot types as the searches see them: in whole steps, whole angles and numbered places.
 *
 * A pose is a vertex and a facing. They are never listed: a move is a turn and a drive in one,
 * however many steps it takes, so long edges and slow turns cost nothing.
 */
#ifndef MF_MOTION_H
#define MF_MOTION_H

#include "model/angle.h"
#include "model/instance.h"
#include "motion/places.h"

/* One type's way along one edge. */
typedef struct mf_drive {
    uint32_t steps;     /* 0 if it is barred */
    mf_angle direction; /* any way for a lift ride, or if the type turns for free */
} mf_drive;

typedef struct mf_kinematics {
    const mapf_robot_type *type; /* the first that it stands for; may be NULL */
    const mf_body *body;
    mf_drive *drives; /* by edge */
    uint32_t turn_steps;
    bool reverses;
    bool keeps_facing; /* it turns, and on some edge it keeps the facing that it had */
    bool is_square;    /* all its drives are along the axes */
} mf_kinematics;

typedef struct mf_motion {
    const mapf_graph *graph;
    uint32_t place_count;
    bool is_wide; /* a robot may hold more than one place at a step */
    mf_kinematics *kinds;
    uint32_t kind_count; /* types that move alike share one */
    uint32_t *kind_of;   /* by index in the types given */
} mf_motion;

/*
 * Any of `types` may be NULL. With `following`, a robot may enter what another is leaving. Fails
 * with MAPF_ERROR_TOO_LARGE if the discs need too many places.
 */
mapf_status mf_motion_init(mf_motion *motion, mf_scope *scope, const mapf_graph *graph,
                           const mapf_robot_type *const *types, size_t type_count, bool following,
                           mapf_error *error);

/* The same for the types of an instance's agents, and then of its reserved robots. */
mapf_status mf_motion_init_for(mf_motion *motion, mf_scope *scope, const mapf_instance *instance,
                               bool following, mapf_error *error);

static inline const mf_kinematics *mf_motion_kind(const mf_motion *motion, size_t index)
{
    return &motion->kinds[motion->kind_of[index]];
}

/* The steps that it takes to face `to`. */
static inline uint32_t mf_turn_to_face(const mf_kinematics *kind, mf_angle from, mf_angle to)
{
    return mf_steps_to_turn(mf_angle_between(from, to), kind->turn_steps);
}

/* The least steps of turning before a drive in `direction`, which may be made backwards. */
static inline uint32_t mf_turn_to_drive(const mf_kinematics *kind, mf_angle facing,
                                        mf_angle direction)
{
    uint32_t angle = mf_angle_between(facing, direction);
    return mf_steps_to_turn(kind->reverses ? MF_MIN(angle, MF_HALF_CIRCLE - angle) : angle,
                            kind->turn_steps);
}

/* No turn takes longer. */
static inline uint32_t mf_longest_turn(const mf_kinematics *kind)
{
    return 2 * kind->turn_steps;
}

#endif
