/* Planes of 16 rows of 32 cells. */
#include "distance/wave.h"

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

#include "distance/wave.inc"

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

/* The group of words that is being filled, one for each bit of the codes. */
typedef struct packer {
    uint64_t *words;
    size_t cell_count;
    uint64_t pending[MF_MOST_CODE_BITS];
} packer;

/* Appends the codes of the free cells in one word of a tile. `word` is in its first plane. */
WAVE_INLINE void pack_word(packer *p, const uint64_t *word, uint32_t code_bits)
{
    uint64_t cells = word[FREE_WORD];
    uint64_t *group = p->words + p->cell_count / 64 * code_bits;
    size_t used = p->cell_count % 64;
    size_t added = (size_t)_mm_popcnt_u64(cells);
    uint64_t not_full = (used + added) / 64 - 1; /* a mask, since a branch would mispredict */
#pragma GCC unroll 8
    for (uint32_t bit = 0; bit < code_bits; bit++) {
        uint64_t bits = _pext_u64(word[mf_code_plane(bit) * PLANE_WORDS], cells);
        uint64_t merged = p->pending[bit] | bits << used;
        group[bit] = merged;
        p->pending[bit] = (merged & not_full) | bits >> 1 >> (63 - used);
    }
    p->cell_count += added;
}

WAVE_INLINE void pack(const mf_tile_search *search, uint64_t *words, uint32_t code_bits,
                      mf_pace *pace)
{
    const mf_tiling tiling = *search->tiling;
    packer p = {.words = words};
    for (size_t tile = 1; tile < tiling.tile_count; tile++) {
        uint64_t *planes = search->tiles + tile * tiling.tile_words + MF_HEAD_WORDS;
        for (size_t i = 0; i < PAIR_WORDS; i++) {
            pack_word(&p, planes + i, code_bits);
        }
        for (plane *own = (plane *)planes; own < (plane *)planes + 2; own++) {
            own[MF_REACHED] = _mm512_setzero_si512();
            for (uint32_t bit = 0; bit < code_bits; bit++) {
                own[mf_code_plane(bit)] = _mm512_setzero_si512();
            }
        }
        mf_pace_add(pace, (size_t)PAIR_WORDS * code_bits);
    }
    for (uint32_t bit = 0; bit < code_bits; bit++) {
        words[p.cell_count / 64 * code_bits + bit] = p.pending[bit];
    }
}

/* A constant width keeps the pending words in registers. */
WAVE_TARGET void mf_wave_pack_avx512(const mf_tile_search *search, uint64_t *words, mf_pace *pace)
{
    switch (search->tiling->code_bits) {
    case 1:
        pack(search, words, 1, pace);
        break;
    case 2:
        pack(search, words, 2, pace);
        break;
    case 4:
        pack(search, words, 4, pace);
        break;
    default:
        pack(search, words, MF_MOST_CODE_BITS, pace);
    }
}
#endif
