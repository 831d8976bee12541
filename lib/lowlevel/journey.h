/* A real robot's trip as the searches see it: a leg to each stop, and one to the goal. */
#ifndef MF_JOURNEY_H
#define MF_JOURNEY_H

#include "distance/steps.h"

typedef struct mf_leg {
    mf_distances table;
    mapf_vertex target;
    mf_angle facing; /* that it must have there; any way if it turns for free */
    uint32_t dwell;
    uint32_t length; /* the table's steps from the target before, or from the start */
    uint32_t rest;   /* the dwells and lengths from its target on */
} mf_leg;

typedef struct mf_journey {
    const mf_kinematics *kind;
    mf_leg *legs;
    uint32_t last_leg;
    uint32_t first_leg_home; /* it and all after it end on the goal */
    mf_angle start_facing;
    bool minds_facing; /* it reverses, and some leg has a facing: front and back then differ */
} mf_journey;

/* All that matters about a robot on a vertex, besides the step. */
typedef struct mf_stance {
    mf_angle facing;
    uint32_t ready; /* the step from which it is free to turn away from `facing` */
    uint32_t leg;
    uint32_t left; /* what the leg's table says of this vertex */
} mf_stance;

/* A turn, and the stance after the drive that follows it, but for `ready`. */
typedef struct mf_departure {
    uint32_t turn;
    mf_stance stance;
} mf_departure;

enum { MF_MAX_DEPARTURES = 2 }; /* forwards and backwards */

static inline mf_stance mf_stance_at_start(const mf_journey *journey)
{
    return (mf_stance){.facing = journey->start_facing, .left = journey->legs[0].length};
}

static inline bool mf_stance_may_stop(const mf_journey *journey, mf_stance stance,
                                      mapf_vertex vertex)
{
    return stance.leg < journey->last_leg && journey->legs[stance.leg].target == vertex;
}

/* Making a stop takes no step in itself: it puts `ready` off. */
mf_stance mf_stance_after_stop(const mf_journey *journey, mf_stance stance);

/* The steps after `ready` until a robot on its goal is done; MF_UNREACHABLE if it must leave. */
uint32_t mf_stance_steps_to_finish(const mf_journey *journey, mf_stance stance);

/* A lower bound on the steps after `ready`, for a stance that no drive has just led to. */
uint32_t mf_stance_estimate(const mf_journey *journey, const mapf_graph *graph, mapf_vertex vertex,
                            mf_stance stance);

/* The same just after a drive, when the table knows the facing. */
static inline uint32_t mf_stance_estimate_on_arrival(const mf_journey *journey, mf_stance stance)
{
    return stance.left + journey->legs[stance.leg].rest;
}

/* Whether all that can be done from `other` can be done as soon from `stance`. */
bool mf_stance_is_as_good(const mf_journey *journey, mf_stance stance, mf_stance other);

/* Lists the ways to take an edge, and returns their number: 0 if it is barred or leads nowhere. */
MF_INLINE uint32_t mf_list_departures(const mf_journey *journey, mf_stance stance, mapf_edge ends,
                                      uint32_t edge, mf_departure ways[MF_MAX_DEPARTURES])
{
    const mf_kinematics *kind = journey->kind;
    mf_angle direction = kind->drives[edge].direction;
    if (kind->drives[edge].steps == 0) {
        return 0;
    }
    mf_stance next = {.facing = mf_facing_after(stance.facing, direction), .leg = stance.leg};
    next.left =
        mf_steps_after(&journey->legs[stance.leg].table, stance.left, ends, edge, direction);
    if (next.left == MF_UNREACHABLE) {
        return 0;
    }
    if (!journey->minds_facing || direction == MF_ANY_ANGLE) {
        ways[0] = (mf_departure){mf_turn_to_drive(kind, stance.facing, direction), next};
        return 1;
    }
    ways[1] = (mf_departure){mf_turn_to_face(kind, stance.facing, direction), next};
    next.facing = mf_opposite(direction);
    ways[0] = (mf_departure){mf_turn_to_face(kind, stance.facing, next.facing), next};
    return 2;
}

#endif
