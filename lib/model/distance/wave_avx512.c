/* Planes of 16 rows of 32 cells. */
#include "model/distance/wave.h"

#if MF_WIDE_WAVES
#include <immintrin.h>

#define WAVE_TARGET __attribute__((target("avx512f,bmi,bmi2,popcnt")))
#define WAVE_INLINE MF_INLINE WAVE_TARGET

enum { LAPS = 3, REACH = 2 * LAPS };

/* In words: a plane, both its colours, and where the free cells begin. */
enum { PLANE_WORDS = 8, PAIR_WORDS = 16, FREE_WORD = PLANE_WORDS * MF_FREE };

typedef __m512i plane;

WAVE_INLINE plane column_before(plane tile, plane next_tile)
{
    return _mm512_slli_epi32(tile, 1) | _mm512_srli_epi32(next_tile, 31);
}

WAVE_INLINE plane column_after(plane tile, plane next_tile)
{
    return _mm512_srli_epi32(tile, 1) | _mm512_slli_epi32(next_tile, 31);
}

WAVE_INLINE plane row_before(plane tile, plane next_tile)
{
    return _mm512_alignr_epi32(tile, next_tile, 15);
}

WAVE_INLINE plane row_after(plane tile, plane next_tile)
{
    return _mm512_alignr_epi32(next_tile, tile, 1);
}

WAVE_INLINE uint32_t rows_of(plane bits)
{
    return _mm512_test_epi32_mask(bits, bits);
}

WAVE_INLINE uint32_t tiles_near(plane front)
{
    uint32_t rows = rows_of(front);
    return mf_wave_block(rows != 0, rows << (32 - REACH) != 0, rows >> (16 - REACH) != 0,
                         rows_of(_mm512_slli_epi32(front, 32 - REACH)) != 0,
                         rows_of(_mm512_srli_epi32(front, 32 - REACH)) != 0);
}

#include "model/distance/wave.inc"

WAVE_TARGET uint32_t mf_wave_avx512(const mf_tile_search *search, const mf_wave_task *task,
                                    mf_pace *pace)
{
    return run_wave(search, task, pace);
}

/* The free cells of the table's word `word`, as it is laid out with gaps. */
WAVE_INLINE uint64_t free_cells(const mf_tiling *tiling, size_t word)
{
    size_t tile = 1 + word / PAIR_WORDS;
    return tiling->tiles[tile * tiling->tile_words + MF_HEAD_WORDS + FREE_WORD + word % PAIR_WORDS];
}

WAVE_TARGET void mf_wave_close_gaps_avx512(mf_tiling *tiling, mf_pace *pace)
{
    uint32_t *cells_before = MF_NEW_UNSET(pace->scope, uint32_t, tiling->words_per_bit);
    uint32_t cells = 0;
    for (size_t word = 0; word < tiling->words_per_bit; word++) {
        cells_before[word] = cells;
        cells += (uint32_t)_mm_popcnt_u64(free_cells(tiling, word));
        mf_pace_add(pace, 1);
    }
    for (mapf_vertex vertex = 0; vertex < cells; vertex++) {
        uint32_t bit = tiling->bit_of[vertex];
        uint64_t lower = _bzhi_u64(free_cells(tiling, bit / 64), bit % 64);
        tiling->bit_of[vertex] = cells_before[bit / 64] + (uint32_t)_mm_popcnt_u64(lower);
        mf_pace_add(pace, 1);
    }
    tiling->words_per_bit = cells / 64 + 1;
    mf_scope_free(pace->scope, cells_before);
}

WAVE_TARGET void mf_wave_pack_avx512(const mf_tile_search *search, size_t pair, uint64_t *words,
                                     mf_pace *pace)
{
    const mf_tiling tiling = *search->tiling;
    uint64_t pending = 0; /* the word that is being filled */
    size_t bit = 0;
    for (size_t tile = 1; tile < tiling.tile_count; tile++) {
        uint64_t *planes = search->tiles + tile * tiling.tile_words + MF_HEAD_WORDS;
        for (size_t i = 0; i < PAIR_WORDS; i++) {
            uint64_t cells = planes[FREE_WORD + i];
            uint64_t bits = _pext_u64(planes[pair * PLANE_WORDS + i], cells);
            size_t end = bit % 64 + (size_t)_mm_popcnt_u64(cells);
            pending |= bits << (bit % 64);
            words[bit / 64 * tiling.code_bits] = pending;
            /* Masks, since whether the word is full would mispredict. */
            uint64_t full = 0 - (uint64_t)(end / 64);
            pending = (pending & ~full) | bits >> 1 >> (63 - bit % 64);
            bit += end - bit % 64;
        }
        for (size_t colour = 0; colour < 2; colour++) {
            ((plane *)planes)[pair + colour] = _mm512_setzero_si512();
            ((plane *)planes)[MF_REACHED + colour] = _mm512_setzero_si512();
        }
        mf_pace_add(pace, PAIR_WORDS);
    }
    words[bit / 64 * tiling.code_bits] = pending;
}
#endif
