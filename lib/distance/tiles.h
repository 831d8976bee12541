/*
 * Distance tables on lattices, by a breadth-first search that moves whole tiles of cells.
 *
 * The grid is turned by 45 degrees and split into the two colours of a checkerboard. A level of the
 * search touches only one colour, which halves the work, and in the open its front runs along a
 * tile's side, which keeps few tiles busy. The cell (x, y) is in column (x + y) / 2 and row
 * (x - y) / 2 of its colour. Its neighbours are the other colour's cells in that column and row and
 * in the ones before, for colour 0, or after, for colour 1.
 *
 * A plane is one colour of one tile, at a bit a cell, row by row. The search writes each bit of
 * the codes to planes of its own, and these are woven together when they move into a table.
 *
 * For a robot that turns, each cell has a state for each axis, and a move or a turn takes a step.
 * A best path never turns round, so the way along the axis does not matter. These states are again
 * of two colours, and a search is run from each of the goal's two. One gives a state's distance and
 * the other 1 more, so their second bits together are that distance modulo 4.
 */
#ifndef MF_DISTANCE_TILES_H
#define MF_DISTANCE_TILES_H

#include "distance/table.h"

/* A plane fills one register. All shapes give the same distances. */
typedef enum mf_tile_shape {
    MF_TILES_PORTABLE, /* 8 rows of 8 */
    MF_TILES_AVX2,     /* 16 rows of 16 */
    MF_TILES_AVX512    /* 16 rows of 32 */
} mf_tile_shape;

/* The widest shape that this processor can run. It can run the narrower ones too. */
mf_tile_shape mf_tile_shape_widest(void);

/* Finds tiles by where their corners lie on the unturned grid, in units of a tile's rows. */
typedef struct mf_tile_index {
    uint32_t row_shift; /* the logarithms of a plane's sides */
    uint32_t column_shift;
    uint32_t first_row; /* that of the cell (0, 0), so that no row is negative */
    size_t origin;      /* the site of the tile in column 0 and row 0 */
    size_t column_step; /* from a site to that of the next tile; sums wrap round */
    size_t row_step;
    size_t site_count;
    uint32_t *tile_at; /* by site: a tile's number. Tile 0 stands for any with no free cell. */
} mf_tile_index;

/* Where a grid's vertices lie. Threads share it. */
typedef struct mf_tiling {
    const mapf_graph *graph;
    mf_tile_shape shape;
    mf_tile_index index;
    bool by_axis;
    uint32_t code_bits; /* 1, 2, 4 or 8 */
    uint32_t plane_words;
    uint32_t tile_words; /* a tile is an mf_tile_head, then its planes */
    uint32_t tile_count;
    uint64_t *tiles;      /* as they are before a search */
    uint32_t *bit_of;     /* by vertex: where its code begins in a table */
    size_t words_per_bit; /* a table has this many for each bit of a code */
} mf_tiling;

/* Whether the graph has a lattice, on which short codes tell apart all that a move can do. */
bool mf_tiles_suit(const mapf_graph *graph);

/* Tiles must suit `graph`. */
void mf_tiling_init(mf_tiling *tiling, const mapf_graph *graph, mf_tile_shape shape, mf_pace *pace);

/* The same for tables MF_BY_AXIS. The grid must be whole. */
void mf_tiling_init_by_axis(mf_tiling *tiling, const mapf_graph *graph, mf_tile_shape shape,
                            mf_pace *pace);

/* One thread's working memory. A tile is named by the offset of its first word in `tiles`. */
typedef struct mf_tile_search {
    const mf_tiling *tiling;
    uint64_t *tiles;
    uint32_t *busy; /* the tiles that the front can touch in this round */
    uint32_t *next_busy;
} mf_tile_search;

void mf_tile_search_init(mf_tile_search *search, const mf_tiling *tiling, mf_pace *pace);

/* As mf_table_search_fill(). */
uint32_t mf_tile_search_fill(mf_tile_search *search, mapf_vertex goal, mapf_vertex start,
                             mf_table **table, mf_pace *pace);

void mf_tile_search_fill_by_axis(mf_tile_search *search, mapf_vertex goal, mf_table **table,
                                 mf_pace *pace);

#endif
