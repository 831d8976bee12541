#include "fleet/tuning.h"

#include "fleet/window.h"

/* The columns of a table of settings, each of which is explained in tuning.h. */
enum {
    CROWDING, /* robots for 100 vertices, or twice that if each also holds the one it leaves */
    BEATS,
    FADE,
    BONUS,
    RIGHT_AFTER,
    BY_RIGHT,
    BY_GAIN,
    FINE,
    HEAT,
    RANK_SHARE,
    POWER,
    LANE,
    JAM,
    SINK,
    RISE,
    FIRST,
    COLUMNS
};

enum { ROWS = 5 };

typedef uint16_t table[ROWS][COLUMNS];

/* clang-format off */
static const table turning = {
    /* crowd beats fade bonus after right gain  fine heat  rank power lane jam sink rise first */
    {  12,   16,   10,  2,    3,    60,   20,   400,  50,    0,  1,    0,   0,  0,  0,  4},
    {  24,   12,   10,  6,    3,    60,   20,   600,  80,    0,  1,   14,  30,  0,  0,  4},
    {  48,    6,    8, 20,    0,    60,   20,  1000, 200, 1024,  1,   52,  50,  0,  8,  4},
    {  73,    5,   12, 28,    0,   300,   20,  1500, 250, 1024,  1,  120,  30,  3,  2,  2},
    {  97,    3,   14, 20,    0,   450,   40,  1200, 300, 1024,  4,   80,   4,  5,  0,  1},
};

static const table turning_freely = {
    /* crowd beats fade bonus after right gain  fine heat  rank power lane jam sink rise first */
    {  12,   14,   10,  2,    3,    60,   20,   400,  50,    0,  1,    0,   0,  0,  0,  4},
    {  24,   10,   10,  6,    3,    60,   20,   600,  80,    0,  1,    6,  20,  0,  0,  4},
    {  48,    6,    8, 12,    0,    60,   20,   800, 150,  512,  1,   16,  30,  0,  8,  4},
    {  73,    4,   10, 20,    0,   100,   20,  1000, 200, 1024,  1,   32,  30,  0,  2,  2},
    {  97,    3,   12, 20,    0,   300,   30,  1000, 200, 1024,  2,   48,  10,  3,  0,  1},
};

static const table keeping_apart = {
    /* crowd beats fade bonus after right gain  fine heat  rank power lane jam sink rise first */
    {   4,   16,   10,  2,    3,    60,   20,   400,  50,    0,  1,    0,   0,  0,  0,  4},
    {  10,   12,    8,  6,    3,    60,   20,   600, 100,    0,  1,   10,  30,  0,  0,  4},
    {  20,   10,    8, 12,    2,    60,   20,   800, 150,  512,  1,   20,  50,  0,  8,  4},
    {  36,    8,    8, 16,    0,    60,   20,   800, 200,  512,  1,   28,  50,  0,  8,  4},
    {  73,    6,    8, 24,    0,    60,   20,  1000, 200, 1024,  2,   48,  60,  0,  4,  4},
};
/* clang-format on */

/* Reads a table between its rows. */
static void interpolate(const table rows, uint32_t crowding, uint32_t *values)
{
    uint32_t row = 1;
    while (row < ROWS - 1 && rows[row][CROWDING] < crowding) {
        row++;
    }
    const uint16_t *low = rows[row - 1];
    const uint16_t *high = rows[row];
    uint32_t span = high[CROWDING] - low[CROWDING];
    uint32_t along = MF_MIN(MF_MAX(crowding, low[CROWDING]), high[CROWDING]) - low[CROWDING];
    for (uint32_t column = 0; column < COLUMNS; column++) {
        values[column] = (low[column] * (span - along) + high[column] * along + span / 2) / span;
    }
}

/* A long window that there is no time to search is worse than a short one. */
static uint32_t affordable_beats(uint32_t work_per_robot)
{
    uint32_t beats = 5;
    for (uint32_t work = 16; work <= work_per_robot && beats < MF_MAX_BEATS; work += work / 2) {
        beats++;
    }
    return beats;
}

mf_tuning mf_tune(const mf_floor *floor, uint32_t robot_count, uint32_t work_per_robot)
{
    uint32_t density = robot_count * 100 / MF_MAX(floor->graph->vertex_count, 1U);
    bool turns = floor->turn_beats > 0;
    uint32_t v[COLUMNS];
    interpolate(!floor->following ? keeping_apart
                : turns           ? turning
                                  : turning_freely,
                floor->following ? density : 2 * density, v);
    uint32_t beats = MF_MIN(v[BEATS], affordable_beats(work_per_robot));
    return (mf_tuning){
        .beats = beats,
        .last_fade = v[FADE],
        .depth_bonus = v[BONUS],
        .bar_beats = floor->following && !turns ? MF_MAX_BEATS : 1,
        .searches_by_right = v[BY_RIGHT],
        .searches_by_gain = v[BY_GAIN],
        .fine_by_right = 48,
        .fine_by_gain = v[FINE],
        .heat = v[HEAT],
        .rank_share = v[RANK_SHARE],
        .rank_power = v[POWER],
        .lane_cost = v[LANE],
        .jam_cost = v[JAM],
        .jam_steps = 48,
        .epoch_steps = 20,
        .refresh_share = 256,
        .stall_beats = 20,
        .stalled_first = v[FIRST],
        .rescue_beats = 8 + MF_MIN(robot_count / 4, 8 + density * density / 24),
        .x = {[1] = density > 60,
              [2] = 256,
              [5] = 2,
              [7] = 65,
              [8] = v[SINK],
              [9] = 8,
              [10] = v[RISE],
              [13] = v[RIGHT_AFTER]},
    };
}
