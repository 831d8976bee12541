#include "fleet/tuning.h"

#include "fleet/window.h"

mf_tuning mf_tune(const mf_floor *floor, uint32_t robot_count)
{
    uint32_t density =
        (uint32_t)((uint64_t)robot_count * 100 / MF_MAX(floor->graph->vertex_count, 1U));
    uint32_t crowding = floor->following ? density : 2 * density;
    return (mf_tuning){
        .beats = MF_MIN((crowding < 30   ? 12
                         : crowding < 60 ? 6
                                         : 4) *
                            floor->drive_beats,
                        (uint32_t)MF_MAX_BEATS),
        .last_fade = 8,
        .depth_bonus = crowding < 30 ? 4 : 24,
        .bar_beats = floor->following && floor->turn_beats == 0 ? MF_MAX_BEATS : 1,
        .searches_by_right = 60,
        .searches_by_gain = 20,
        .fine_by_right = 12,
        .fine_by_gain = 768,
        .heat = 200,
        .rank_share = crowding < 30 ? 0 : MF_WHOLE,
        .rank_power = 2,
        .lane_cost = MF_MIN(crowding, 48U),
        .jam_cost = 80,
        .jam_steps = 32,
        .epoch_steps = 20,
        .refresh_share = 128,
        .stall_beats = 20,
        .stalled_first = 4,
        .rescue_beats = 16,
        .x = {[2] = 256, [5] = 2, [7] = 60, [9] = 8},
    };
}
