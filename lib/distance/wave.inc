/*
 * The body of each mf_wave_*() search. The file that includes it supplies:
 * - `plane`, a type with the bitwise operators, and WAVE_INLINE to declare functions that use it;
 * - column_before(), column_after(), row_before() and row_after(), in which each cell takes the bit
 *   of the cell before or after it, from `next_tile` at the edge;
 * - LAPS, how many laps make a round. In a lap the front moves at most two rows and columns;
 * - tiles_near(), a bit for each tile of `around` that a front can get to within a round.
 *
 * The busy tiles are listed only once a round, since that costs more than a level does. Planes hold
 * all that was reached, not just the front, so an idle tile needs no cleaning.
 */

typedef struct wave {
    uint64_t *tiles;
    uint32_t *busy;
    uint32_t *next_busy;
    size_t busy_count;
    size_t next_count;
    uint32_t fours;      /* the level divided by 4 */
    uint32_t fours_mask; /* the bits of that which codes keep */
} wave;

WAVE_INLINE mf_tile_head *head_of(const wave *w, size_t tile)
{
    return (mf_tile_head *)(w->tiles + tile);
}

WAVE_INLINE plane *planes_of(const wave *w, size_t tile, size_t colour)
{
    return (plane *)(w->tiles + tile + MF_HEAD_WORDS) + colour;
}

WAVE_INLINE plane next_row(plane tile, plane next_tile, size_t colour)
{
    return colour ? row_after(tile, next_tile) : row_before(tile, next_tile);
}

WAVE_INLINE plane next_column(plane tile, plane next_tile, size_t colour)
{
    return colour ? column_after(tile, next_tile) : column_before(tile, next_tile);
}

/* Takes one colour of a tile a level on, and returns the cells that are new. */
WAVE_INLINE plane advance(const wave *w, size_t tile, size_t colour, bool whole_grid)
{
    const uint32_t *around = head_of(w, tile)->around;
    plane same = planes_of(w, tile, 1 - colour)[MF_REACHED];
    plane beside = planes_of(w, around[colour ? 5 : 3], 1 - colour)[MF_REACHED];
    plane beyond = planes_of(w, around[colour ? 7 : 1], 1 - colour)[MF_REACHED];
    plane corner = planes_of(w, around[colour ? 8 : 0], 1 - colour)[MF_REACHED];
    plane row = next_row(same, beyond, colour);
    plane row_beside = next_row(beside, corner, colour);

    plane *own = planes_of(w, tile, colour);
    plane before = own[MF_REACHED];
    if (whole_grid) {
        plane columns = next_column(same | row, beside | row_beside, colour);
        own[MF_REACHED] = (same | row | columns) & own[MF_FREE];
    } else {
        /* `before` keeps the goal, whose successors may be far from it. */
        own[MF_REACHED] = before | (same & own[MF_TO_SAME]) | (row & own[MF_TO_ROW]) |
                          (next_column(same, beside, colour) & own[MF_TO_COLUMN]) |
                          (next_column(row, row_beside, colour) & own[MF_TO_CORNER]);
    }
    plane front = own[MF_REACHED] & ~before;
    for (uint32_t bits = whole_grid ? 0 : w->fours & w->fours_mask; bits != 0; bits &= bits - 1) {
        own[mf_code_plane(1 + mf_lowest_bit(bits))] |= front;
    }
    return front;
}

/* Lists for the next round the tiles that `front`, which is in `tile`, can get to. */
WAVE_INLINE void list_tiles(wave *w, size_t tile, plane front)
{
    const uint32_t *around = head_of(w, tile)->around;
    for (uint32_t near = tiles_near(front); near != 0; near &= near - 1) {
        uint32_t neighbour = around[mf_lowest_bit(near)];
        uint32_t unlisted = head_of(w, neighbour)->unlisted;
        head_of(w, neighbour)->unlisted = 0;
        w->next_busy[w->next_count] = neighbour;
        w->next_count += unlisted;
    }
}

WAVE_INLINE void begin_round(wave *w)
{
    *w = (wave){w->tiles, w->next_busy, w->busy, w->next_count, 0, w->fours, w->fours_mask};
}

/* Levels 1, 2, 3 and 0 modulo 4, of which the middle two have their second bit set. */
WAVE_INLINE void run_lap(wave *w, size_t even, bool whole_grid, bool ends_round)
{
    size_t odd = 1 - even;
    for (size_t i = 0; i < w->busy_count; i++) {
        size_t tile = w->busy[i];
        advance(w, tile, odd, whole_grid);
        if (ends_round) {
            head_of(w, tile)->unlisted = 1;
        }
    }
    for (size_t i = 0; i < w->busy_count; i++) {
        size_t tile = w->busy[i];
        planes_of(w, tile, even)[MF_SECOND_BITS] |= advance(w, tile, even, whole_grid);
    }
    for (size_t i = 0; i < w->busy_count; i++) {
        size_t tile = w->busy[i];
        planes_of(w, tile, odd)[MF_SECOND_BITS] |= advance(w, tile, odd, whole_grid);
    }
    w->fours++;
    for (size_t i = 0; i < w->busy_count; i++) {
        size_t tile = w->busy[i];
        plane front = advance(w, tile, even, whole_grid);
        if (ends_round) {
            list_tiles(w, tile, front);
        }
    }
}

WAVE_INLINE uint32_t run_rounds(const mf_tile_search *search, const mf_wave_task *task, size_t even,
                                bool whole_grid, mf_pace *pace)
{
    wave w = {.tiles = search->tiles,
              .busy = search->busy,
              .next_busy = search->next_busy,
              .fours_mask = (1U << (search->tiling->code_bits - 1)) - 1};
    uint32_t laps = 0;
    list_tiles(&w, task->goal_tile, planes_of(&w, task->goal_tile, even)[MF_REACHED]);
    while (w.next_count > 0) {
        begin_round(&w);
        for (int lap = 1; lap < LAPS; lap++) {
            run_lap(&w, even, whole_grid, false);
            laps += !(*task->watched_word & task->watched_bit);
        }
        run_lap(&w, even, whole_grid, true);
        laps += !(*task->watched_word & task->watched_bit);
        mf_pace_add(pace, w.busy_count * 4 * LAPS);
    }
    return laps;
}

/* Constant arguments give each case loops of its own. */
WAVE_INLINE uint32_t run_wave(const mf_tile_search *search, const mf_wave_task *task, mf_pace *pace)
{
    if (search->tiling->graph->lattice.whole) {
        return task->goal_colour ? run_rounds(search, task, 1, true, pace)
                                 : run_rounds(search, task, 0, true, pace);
    }
    return task->goal_colour ? run_rounds(search, task, 1, false, pace)
                             : run_rounds(search, task, 0, false, pace);
}
