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

typedef enum terrain { CUT_GRID, WHOLE_GRID, BY_AXIS } terrain;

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

WAVE_INLINE plane advance_cells(const wave *w, size_t tile, size_t colour, bool whole_grid)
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

/* `level` is modulo 4. Levels 2 and 3 each have a bit of their own in an axis's code. */
WAVE_INLINE plane advance_states(const wave *w, size_t tile, size_t colour, uint32_t level)
{
    const uint32_t *around = head_of(w, tile)->around;
    size_t other = 1 - colour;
    plane *own = planes_of(w, tile, colour);
    plane *opposite = planes_of(w, tile, other);
    plane x = opposite[MF_REACHED];
    plane y = opposite[MF_ALONG_Y];

    plane x_beside = planes_of(w, around[colour ? 5 : 3], other)[MF_REACHED];
    plane x_beyond = planes_of(w, around[colour ? 7 : 1], other)[MF_REACHED];
    plane x_corner = planes_of(w, around[colour ? 8 : 0], other)[MF_REACHED];
    plane diagonal =
        next_column(next_row(x, x_beyond, colour), next_row(x_beside, x_corner, colour), colour);
    plane x_front = (x | diagonal | y) & own[MF_FREE] & ~own[MF_REACHED];

    plane y_beside = planes_of(w, around[other ? 5 : 3], other)[MF_ALONG_Y];
    plane y_beyond = planes_of(w, around[other ? 7 : 1], other)[MF_ALONG_Y];
    plane straight = next_row(y, y_beyond, other) | next_column(y, y_beside, other);
    plane y_front = (straight | x) & opposite[MF_FREE] & ~own[MF_ALONG_Y];

    own[MF_REACHED] |= x_front;
    own[MF_ALONG_Y] |= y_front;
    if (level >= 2) {
        own[mf_code_plane(level - 2)] |= x_front;
        opposite[mf_code_plane(level)] |= y_front;
    }
    return x_front | y_front;
}

/* Takes one colour of a tile on to `level`, modulo 4, and returns the cells that are new. */
WAVE_INLINE plane advance(const wave *w, size_t tile, size_t colour, uint32_t level, terrain kind)
{
    if (kind == BY_AXIS) {
        return advance_states(w, tile, colour, level);
    }
    plane front = advance_cells(w, tile, colour, kind == WHOLE_GRID);
    if (level >= 2) {
        planes_of(w, tile, colour)[MF_SECOND_BITS] |= front;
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

WAVE_INLINE void run_lap(wave *w, size_t even, terrain kind, bool ends_round)
{
    size_t odd = 1 - even;
    for (size_t i = 0; i < w->busy_count; i++) {
        size_t tile = w->busy[i];
        advance(w, tile, odd, 1, kind);
        if (ends_round) {
            head_of(w, tile)->unlisted = 1;
        }
    }
    for (size_t i = 0; i < w->busy_count; i++) {
        advance(w, w->busy[i], even, 2, kind);
    }
    for (size_t i = 0; i < w->busy_count; i++) {
        advance(w, w->busy[i], odd, 3, kind);
    }
    w->fours++;
    for (size_t i = 0; i < w->busy_count; i++) {
        size_t tile = w->busy[i];
        plane front = advance(w, tile, even, 0, kind);
        if (ends_round) {
            list_tiles(w, tile, front);
        }
    }
}

WAVE_INLINE uint32_t run_rounds(const mf_tile_search *search, const mf_wave_task *task, size_t even,
                                terrain kind, mf_pace *pace)
{
    wave w = {.tiles = search->tiles,
              .busy = search->busy,
              .next_busy = search->next_busy,
              .fours_mask = (1U << (search->tiling->code_bits - 1)) - 1};
    uint32_t laps = 0;
    const plane *source = planes_of(&w, task->goal_tile, even);
    plane goal = source[MF_REACHED];
    if (kind == BY_AXIS) {
        goal |= source[MF_ALONG_Y];
    }
    list_tiles(&w, task->goal_tile, goal);
    while (w.next_count > 0) {
        begin_round(&w);
        for (int lap = 1; lap < LAPS; lap++) {
            run_lap(&w, even, kind, false);
            laps += !(*task->watched_word & task->watched_bit);
        }
        run_lap(&w, even, kind, true);
        laps += !(*task->watched_word & task->watched_bit);
        mf_pace_add(pace, w.busy_count * 4 * LAPS);
    }
    return laps;
}

/* Constant arguments give each case loops of its own. */
WAVE_INLINE uint32_t run_wave(const mf_tile_search *search, const mf_wave_task *task, mf_pace *pace)
{
    if (search->tiling->by_axis) {
        return task->goal_colour ? run_rounds(search, task, 1, BY_AXIS, pace)
                                 : run_rounds(search, task, 0, BY_AXIS, pace);
    }
    if (search->tiling->graph->lattice.whole) {
        return task->goal_colour ? run_rounds(search, task, 1, WHOLE_GRID, pace)
                                 : run_rounds(search, task, 0, WHOLE_GRID, pace);
    }
    return task->goal_colour ? run_rounds(search, task, 1, CUT_GRID, pace)
                             : run_rounds(search, task, 0, CUT_GRID, pace);
}
