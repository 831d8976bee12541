/*
 * A quiet floor wants a long window, equal weights and no lanes. A crush wants a short window, long
 * chains of pushes, steep ranks and strong lanes. The rows were measured, and between them the
 * settings are interpolated. Each column is the setting of like name in tuning.h.
 */
#include "fleet/tuning.h"

#include "fleet/window.h"

#include <string.h>

/* clang-format off */
enum {
    CROWDING, /* robots for 100 vertices, or more if many are held up */
    BEATS, FADE, BONUS, RIGHT, BY_RIGHT, BY_GAIN, FINE, HEAT, RANK, POWER, SINK, RISE, LANE, JAM,
    JAM_BEATS, FIRST, COLUMNS
};

enum { ROWS = 5 };

typedef uint16_t table[ROWS][COLUMNS];

static const table following_with_turns = {
/* crowd     fade     right    by_gain     heat    power   rise      jam   first
        beats    bonus   by_right     fine       rank   sink    lane   jam_beats */
    {12,  16,  12,   4,   3,   60,  20,  400,  50,    0, 1, 0,  0,   0,   0, 48, 4},
    {24,  14,  13,  12,   3,   60,  20,  600,  80,    0, 1, 0,  0,  12,  30, 48, 4},
    {48,   7,   9,  40,   2,   60,  20, 1000, 200, 1024, 1, 0, 32,  46,  80, 24, 4},
    {73,   4,  15,  28,   0,  400,  50, 1500, 120, 1024, 3, 10, 1, 140,  30, 48, 4},
    {97,   3,  14,  20,   0,  450,  40, 1200, 300, 1024, 4, 5,  0,  80,   4, 48, 1},
};

static const table following = {
    {12,  14,  10,   2,   3,   60,  20,  400,  50,    0, 1, 0,  0,   0,   0, 48, 4},
    {24,  10,  10,   6,   3,   60,  20,  600,  80,    0, 1, 0,  0,   6,  20, 48, 4},
    {48,   6,   8,  12,   0,   60,  20,  800, 150,  512, 1, 0,  8,  16,  30, 48, 4},
    {73,   4,  10,  20,   0,  100,  20, 1000, 200, 1024, 1, 0,  2,  32,  30, 48, 2},
    {97,   3,  12,  20,   0,  300,  30, 1000, 200, 1024, 2, 3,  0,  48,  10, 48, 1},
};

static const table keeping_apart = {
    { 2,  16,  10,   2,   3,   60,  20,  400,  50,    0, 1, 0,  0,   0,   0, 48, 4},
    { 8,  12,  10,   6,   3,   60,  20,  600,  80,    0, 1, 0,  0,   7,  20, 48, 4},
    {20,  12,  10,   6,   3,   60,  20,  600,  80,    0, 1, 0,  8,   5,  20, 48, 4},
    {30,   9,   8,  16,   2,   60,  20,  800, 150, 1024, 1, 0, 32,  16, 120, 48, 4},
    {48,   7,   8,  24,   1,   60,  20, 1000, 200, 1024, 1, 0, 32,  20, 130, 48, 4},
};
/* clang-format on */

/* In place of that table's lanes: robots that must turn as well want stronger ones in a crush. */
static const uint16_t lanes_apart_with_turns[ROWS] = {0, 7, 5, 30, 100};

enum {
    JAMMED = 73, /* the most crowding that jams alone stand for */
    CRUSH = 60,
    MAX_FINDER_COST = 52,
    HELD_UP = 3,
    /* In a crush every way out moves dozens of robots, and jams that are left pile up for good. */
    CRUSH_HELD_UP = 100,
    CRUSH_RESCUE_BEATS = 60
};

static void interpolate(table rows, uint32_t crowding, uint32_t *values)
{
    uint32_t row = 1;
    while (row < ROWS - 1 && rows[row][CROWDING] < crowding) {
        row++;
    }
    const uint16_t *low = rows[row - 1];
    const uint16_t *high = rows[row];
    uint32_t span = (uint32_t)high[CROWDING] - low[CROWDING];
    uint32_t along = MF_MIN(MF_MAX(crowding, low[CROWDING]), high[CROWDING]) - low[CROWDING];
    for (uint32_t column = 0; column < COLUMNS; column++) {
        values[column] = (low[column] * (span - along) + high[column] * along + span / 2) / span;
    }
}

/* A long window that there is no time to search is worse than a short one. */
static uint32_t affordable_beats(uint32_t work_per_robot)
{
    uint32_t beats = 5;
    for (uint32_t work = 16; work <= work_per_robot; work += work / 2) {
        beats++;
    }
    return beats;
}

static void choose_rows(const mf_floor *floor, table rows)
{
    bool turns = floor->turn_beats > 0;
    const table *close = turns ? &following_with_turns : &following;
    memcpy(rows, floor->following ? close : &keeping_apart, sizeof(table));
    for (uint32_t row = 0; row < ROWS && turns && !floor->following; row++) {
        rows[row][LANE] = lanes_apart_with_turns[row];
    }
}

mf_tuning mf_tune(const mf_floor *floor, mf_conditions conditions)
{
    uint32_t density = conditions.robot_count * 100 / MF_MAX(floor->graph->vertex_count, 1U);
    uint32_t percent = floor->following ? 150 : 100; /* Close followers tip into a jam sooner. */
    uint32_t held = MF_MIN(conditions.held_share * percent >> 16, (uint32_t)JAMMED);
    uint32_t crowding = MF_MAX(density, held);
    uint32_t v[COLUMNS];
    table rows;
    choose_rows(floor, rows);
    interpolate(rows, crowding, v);
    uint32_t beats = MF_MIN(v[BEATS], affordable_beats(conditions.work_per_robot));
    uint32_t patience = 8 + MF_MIN(conditions.robot_count / 4, 16 + crowding * crowding / 24);
    bool is_crush = density >= CRUSH;
    return (mf_tuning){
        .beats = MF_MIN(beats * floor->drive_beats, (uint32_t)MF_MAX_BEATS),
        .last_fade = v[FADE],
        .depth_bonus = v[BONUS],
        .right_beats = v[RIGHT],
        .searches_by_right = v[BY_RIGHT],
        .searches_by_gain = v[BY_GAIN],
        .fine_by_gain = v[FINE],
        .heat = v[HEAT],
        .rank_share = v[RANK],
        .rank_power = v[POWER],
        .sink = v[SINK],
        .rise = v[RISE],
        .lane_cost = v[LANE],
        .finder_cost = MF_MIN(2 * v[LANE] + 8, (uint32_t)MAX_FINDER_COST),
        .jam_cost = v[JAM],
        .jam_beats = v[JAM_BEATS],
        .stalled_first = v[FIRST],
        .rescue_beats = is_crush ? CRUSH_RESCUE_BEATS : patience,
        .rescue_held_up = is_crush ? CRUSH_HELD_UP : HELD_UP,
        .queues_at_dead_ends = !is_crush,
    };
}
