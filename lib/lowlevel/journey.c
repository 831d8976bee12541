#include "lowlevel/journey.h"

mf_stance mf_stance_after_stop(const mf_journey *journey, mf_stance stance)
{
    const mf_leg *leg = &journey->legs[stance.leg];
    return (mf_stance){.facing = mf_facing_after(stance.facing, leg->facing),
                       .ready = stance.ready +
                                mf_turn_to_face(journey->kind, stance.facing, leg->facing) +
                                leg->dwell,
                       .leg = stance.leg + 1,
                       .left = leg[1].length};
}

uint32_t mf_stance_steps_to_finish(const mf_journey *journey, mf_stance stance)
{
    if (stance.leg < journey->first_leg_home) {
        return MF_UNREACHABLE;
    }
    stance.ready = 0;
    while (stance.leg < journey->last_leg) {
        stance = mf_stance_after_stop(journey, stance);
    }
    return stance.ready +
           mf_turn_to_face(journey->kind, stance.facing, journey->legs[stance.leg].facing);
}

uint32_t mf_stance_estimate(const mf_journey *journey, const mapf_graph *graph, mapf_vertex vertex,
                            mf_stance stance)
{
    const mf_adjacency *edges = &graph->successors;
    const mf_leg *leg = &journey->legs[stance.leg];
    if (vertex == leg->target || stance.left == MF_UNREACHABLE) {
        return MF_MIN(stance.left + leg->rest, MF_UNREACHABLE);
    }
    uint32_t least = MF_UNREACHABLE;
    for (uint32_t e = edges->first[vertex]; e < edges->first[vertex + 1]; e++) {
        mf_departure ways[MF_MAX_DEPARTURES];
        mapf_edge ends = {vertex, edges->vertices[e]};
        for (uint32_t i = mf_list_departures(journey, stance, ends, e, ways); i-- > 0;) {
            least =
                MF_MIN(least, ways[i].turn + journey->kind->drives[e].steps + ways[i].stance.left);
        }
    }
    return MF_MIN(least + leg->rest, MF_UNREACHABLE);
}

/*
 * Turns are rounded one by one, so the turn to the other's facing is rounded up. A robot cannot
 * turn ahead for an edge that keeps its facing, so where there are such, no facing stands for
 * another.
 */
bool mf_stance_is_as_good(const mf_journey *journey, mf_stance stance, mf_stance other)
{
    const mf_kinematics *kind = journey->kind;
    if (stance.leg != other.leg || stance.ready > other.ready) {
        return false;
    }
    if (stance.facing == other.facing) {
        return true;
    }
    uint32_t angle = mf_angle_between(stance.facing, other.facing);
    if (kind->reverses && !journey->minds_facing) {
        angle = MF_MIN(angle, MF_HALF_CIRCLE - angle);
    }
    return !kind->keeps_facing && other.facing != MF_ANY_ANGLE &&
           (uint64_t)angle * kind->turn_steps <=
               (uint64_t)(other.ready - stance.ready) * MF_RIGHT_ANGLE;
}
