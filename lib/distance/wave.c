/* Planes of 8 rows of 8 cells, in plain C. */
#include "distance/wave.h"

#define WAVE_INLINE MF_INLINE
#define EVERY_ROW 0x0101010101010101U

enum { LAPS = 1 };

typedef uint64_t plane;

WAVE_INLINE plane column_before(plane tile, plane next_tile)
{
    return (tile << 1 & ~EVERY_ROW) | (next_tile >> 7 & EVERY_ROW);
}

WAVE_INLINE plane column_after(plane tile, plane next_tile)
{
    return (tile & ~EVERY_ROW) >> 1 | (next_tile & EVERY_ROW) << 7;
}

WAVE_INLINE plane row_before(plane tile, plane next_tile)
{
    return tile << 8 | next_tile >> 56;
}

WAVE_INLINE plane row_after(plane tile, plane next_tile)
{
    return tile >> 8 | next_tile << 56;
}

WAVE_INLINE uint32_t tiles_near(plane front)
{
    return mf_wave_block(front != 0, front << 48 != 0, front >> 48 != 0,
                         (front & 0x03 * EVERY_ROW) != 0, (front & 0xC0 * EVERY_ROW) != 0);
}

#include "distance/wave.inc"

uint32_t mf_wave_portable(const mf_tile_search *search, const mf_wave_task *task, mf_pace *pace)
{
    return run_wave(search, task, pace);
}
