/* The inner loop of a tile search, once for each shape of tile. */
#ifndef MF_DISTANCE_WAVE_H
#define MF_DISTANCE_WAVE_H

#include "distance/tiles.h"

/* GCC for Windows does not align the stack for wide registers. */
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32)
#define MF_WIDE_WAVES 1
#else
#define MF_WIDE_WAVES 0
#endif

typedef struct mf_tile_head {
    uint32_t around[9]; /* the tile and those round it, at 3 * (row + 1) + (column + 1) */
    uint32_t unlisted;  /* 1 unless it is listed for the next round, or is tile 0 */
} mf_tile_head;

/* The head is padded to the widest register, so that planes are aligned. */
enum { MF_HEAD_WORDS = 8 };

/* A tile's planes. Each is for colour 0, and the one after it is for colour 1. */
enum {
    MF_REACHED = 0,
    MF_SECOND_BITS = 2,
    MF_FREE = 4,
    /* Only if edges were removed: the cells with an edge to the other colour's cell in... */
    MF_TO_SAME = 6,   /* the same column and row */
    MF_TO_COLUMN = 8, /* the next column */
    MF_TO_ROW = 10,   /* the next row */
    MF_TO_CORNER = 12,
    /* By axis, MF_REACHED is for x. A state for y has the opposite of its cell's colour. */
    MF_ALONG_Y = 6,
    /* Only if edges are one-way, or by axis: a pair of planes for each further bit of the codes. */
    MF_HIGHER_BITS = 14
};

enum { MF_MOST_CODE_BITS = 8 };

/* The planes that hold a bit of the codes. */
MF_INLINE size_t mf_code_plane(uint32_t bit)
{
    return bit == 0 ? MF_SECOND_BITS : MF_HIGHER_BITS + 2 * (bit - 1);
}

/* A search from one reached cell, and a cell to watch on the way. */
typedef struct mf_wave_task {
    uint32_t goal_tile;
    uint32_t goal_colour;
    const uint64_t *watched_word;
    uint64_t watched_bit;
} mf_wave_task;

/*
 * These spread through all that can be reached, and write the codes. They return how many laps,
 * of four levels each, ended with the watched cell still unreached.
 */
uint32_t mf_wave_portable(const mf_tile_search *search, const mf_wave_task *task, mf_pace *pace);
uint32_t mf_wave_avx2(const mf_tile_search *search, const mf_wave_task *task, mf_pace *pace);
uint32_t mf_wave_avx512(const mf_tile_search *search, const mf_wave_task *task, mf_pace *pace);

/*
 * With AVX-512 a table has no gaps for obstacles, which nearly halves it. That takes PEXT, which
 * some processors with only AVX2 run very slowly. The first of these lays such tables out; the
 * second moves the codes into one, not yet woven, and clears the tiles.
 */
void mf_wave_close_gaps_avx512(mf_tiling *tiling, mf_pace *pace);
void mf_wave_pack_avx512(const mf_tile_search *search, uint64_t *words, mf_pace *pace);

/* The tiles of `around` that a front can get to, given the sides of its own that it is near. */
MF_INLINE uint32_t mf_wave_block(bool any, bool first_rows, bool last_rows, bool first_columns,
                                 bool last_columns)
{
    uint32_t rows = (uint32_t)first_rows + 8 * (uint32_t)any + 64 * (uint32_t)last_rows;
    return rows * ((uint32_t)first_columns + 2 + 4 * (uint32_t)last_columns);
}

#endif
