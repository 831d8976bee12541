#include "fleet/route.h"

uint32_t mf_route_next(const mf_atlas *atlas, const mf_poses *poses, mapf_vertex goal,
                       uint32_t pose)
{
    const mf_field *field = mf_atlas_find(atlas, poses, goal, pose);
    if (!field) {
        return MF_NO_MOVE;
    }
    mf_window_leg leg = mf_traffic_leg(atlas->traffic, poses, field);
    uint32_t here = mf_field_value(field, pose);
    uint32_t least = UINT32_MAX;
    uint32_t best = MF_NO_MOVE;
    for (uint32_t move = poses->first_move[pose] + 1; move < poses->first_move[pose + 1]; move++) {
        uint32_t value = mf_field_value(field, poses->moves[move].to);
        uint32_t regret = mf_leg_regret(&leg, move, here, value);
        if (value < here && !poses->moves[move].closed && regret < least) {
            least = regret;
            best = move;
        }
    }
    return best;
}
