/* Planes of 16 rows of 16 cells. */
#include "distance/wave.h"

#if MF_WIDE_WAVES
#include <immintrin.h>

#define WAVE_TARGET __attribute__((target("avx2")))
#define WAVE_INLINE MF_INLINE WAVE_TARGET

enum { LAPS = 3, REACH = 2 * LAPS };

typedef __m256i plane;

WAVE_INLINE plane column_before(plane tile, plane next_tile)
{
    return _mm256_slli_epi16(tile, 1) | _mm256_srli_epi16(next_tile, 15);
}

WAVE_INLINE plane column_after(plane tile, plane next_tile)
{
    return _mm256_srli_epi16(tile, 1) | _mm256_slli_epi16(next_tile, 15);
}

WAVE_INLINE plane row_before(plane tile, plane next_tile)
{
    return _mm256_alignr_epi8(tile, _mm256_permute2x128_si256(next_tile, tile, 0x21), 14);
}

WAVE_INLINE plane row_after(plane tile, plane next_tile)
{
    return _mm256_alignr_epi8(_mm256_permute2x128_si256(tile, next_tile, 0x21), tile, 2);
}

WAVE_INLINE bool any(plane bits)
{
    return !_mm256_testz_si256(bits, bits);
}

WAVE_INLINE uint32_t tiles_near(plane front)
{
    uint32_t rows = /* two bits for each */
        ~(uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi16(front, _mm256_setzero_si256()));
    return mf_wave_block(rows != 0, rows << (32 - 2 * REACH) != 0, rows >> (32 - 2 * REACH) != 0,
                         any(_mm256_slli_epi16(front, 16 - REACH)),
                         any(_mm256_srli_epi16(front, 16 - REACH)));
}

#include "distance/wave.inc"

WAVE_TARGET uint32_t mf_wave_avx2(const mf_tile_search *search, const mf_wave_task *task,
                                  mf_pace *pace)
{
    return run_wave(search, task, pace);
}
#endif
