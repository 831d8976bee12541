#include "distance/tiles.h"

#include "distance/wave.h"
#include "distance/weave.h"

#include <string.h>

enum { ALIGNMENT = MF_HEAD_WORDS * sizeof(uint64_t), SPARSE_CELLS_PER_VERTEX = 4 };

/* Where a cell is among the tiles. */
typedef struct place {
    size_t site;
    uint32_t colour;
    uint32_t bit; /* within its plane */
} place;

/* An index by turned coordinates would be simpler, but huge for a long, thin grid. */
static mf_tile_index make_index(const mapf_graph *graph, mf_tile_shape shape, mf_scope *scope)
{
    uint32_t row_shift = shape == MF_TILES_PORTABLE ? 3 : 4;
    uint32_t column_shift = shape == MF_TILES_AVX512 ? 5 : row_shift;
    size_t aspect = (size_t)1 << (column_shift - row_shift);
    size_t margin = 2 * aspect + 3; /* for corners off the grid, and the tiles round those */
    size_t stride = (graph->lattice.width >> row_shift) + 2 * margin;
    size_t site_count = stride * ((graph->lattice.height >> row_shift) + 2 * margin);
    uint32_t tiles_before = (graph->lattice.height >> row_shift) / 2 + 1;
    return (mf_tile_index){.row_shift = row_shift,
                           .column_shift = column_shift,
                           .first_row = tiles_before << row_shift,
                           .origin = (margin + tiles_before) * stride + margin - tiles_before,
                           .column_step = aspect * (1 + stride),
                           .row_step = 1 - stride,
                           .site_count = site_count,
                           .tile_at = MF_NEW(scope, uint32_t, site_count)};
}

MF_INLINE place locate(const mf_tile_index *index, mf_cell cell)
{
    uint32_t sum = (uint32_t)cell.x + cell.y;
    uint32_t column = sum / 2;
    uint32_t row = column + index->first_row - cell.y;
    uint32_t row_within = row & ((1U << index->row_shift) - 1);
    uint32_t column_within = column & ((1U << index->column_shift) - 1);
    return (place){.site = index->origin + (column >> index->column_shift) * index->column_step +
                           (row >> index->row_shift) * index->row_step,
                   .colour = sum % 2,
                   .bit = row_within << index->column_shift | column_within};
}

MF_INLINE uint32_t tile_offset(const mf_tiling *tiling, size_t site)
{
    return tiling->index.tile_at[site] * tiling->tile_words;
}

/* The offset of the word that has a cell's bit of `plane`. */
MF_INLINE size_t word_offset(const mf_tiling *tiling, place cell, uint32_t plane)
{
    return tile_offset(tiling, cell.site) + MF_HEAD_WORDS +
           (plane + cell.colour) * tiling->plane_words + cell.bit / 64;
}

MF_INLINE uint64_t bit_mask(place cell)
{
    return (uint64_t)1 << (cell.bit % 64);
}

/* Numbers the tiles that have a free cell, and lays out a table as their planes in a row. */
static void number_tiles(mf_tiling *tiling, mf_pace *pace)
{
    const mf_tile_index index = tiling->index;
    uint32_t plane_bits = 64 * tiling->plane_words;
    for (mapf_vertex vertex = 0; vertex < tiling->graph->vertex_count; vertex++) {
        place cell = locate(&index, tiling->graph->lattice.cells[vertex]);
        uint32_t *tile = &index.tile_at[cell.site];
        if (*tile == 0) {
            *tile = tiling->tile_count++;
        }
        tiling->bit_of[vertex] = (2 * (*tile - 1) + cell.colour) * plane_bits + cell.bit;
        mf_pace_add(pace, 1);
    }
    tiling->words_per_bit = (size_t)(tiling->tile_count - 1) * 2 * tiling->plane_words;
}

static void link_tiles(const mf_tiling *tiling, mf_pace *pace)
{
    const mf_tile_index *index = &tiling->index;
    for (size_t site = 0; site < index->site_count; site++) {
        if (index->tile_at[site] != 0) {
            mf_tile_head head = {.unlisted = 1};
            size_t corner = site - index->column_step - index->row_step;
            for (size_t i = 0; i < MF_COUNT_OF(head.around); i++) {
                size_t neighbour = corner + i % 3 * index->column_step + i / 3 * index->row_step;
                head.around[i] = tile_offset(tiling, neighbour);
            }
            memcpy(tiling->tiles + tile_offset(tiling, site), &head, sizeof head);
        }
        mf_pace_add(pace, 4);
    }
}

static void mark_edges(const mf_tiling *tiling, mapf_vertex vertex, place cell)
{
    const mapf_graph *graph = tiling->graph;
    const mapf_vertex *next = mf_adjacency_begin(&graph->successors, vertex);
    mf_cell from = graph->lattice.cells[vertex];
    for (uint32_t i = 0; i < mf_adjacency_degree(&graph->successors, vertex); i++) {
        mf_cell to = graph->lattice.cells[next[i]];
        int columns = (to.x + to.y) / 2 - (from.x + from.y) / 2;
        bool same_row = columns == to.y - from.y;
        uint32_t in_this_row = columns == 0 ? MF_TO_SAME : MF_TO_COLUMN;
        uint32_t in_next_row = columns == 0 ? MF_TO_ROW : MF_TO_CORNER;
        tiling->tiles[word_offset(tiling, cell, same_row ? in_this_row : in_next_row)] |=
            bit_mask(cell);
    }
}

static void mark_cells(const mf_tiling tiling, mf_pace *pace)
{
    for (mapf_vertex vertex = 0; vertex < tiling.graph->vertex_count; vertex++) {
        place cell = locate(&tiling.index, tiling.graph->lattice.cells[vertex]);
        tiling.tiles[word_offset(&tiling, cell, MF_FREE)] |= bit_mask(cell);
        if (!tiling.graph->lattice.whole) {
            mark_edges(&tiling, vertex, cell);
        }
        mf_pace_add(pace, 2);
    }
}

/* The codes of this many bits tell apart the changes -1, 1, 3 and so on up to the one returned. */
static uint32_t steepest_rise_for(uint32_t code_bits)
{
    return (2U << code_bits) - 3;
}

/* Empty cells can take room in a table, so among many of them the widest codes would be huge. */
bool mf_tiles_suit(const mapf_graph *graph)
{
    const mf_lattice *lattice = &graph->lattice;
    bool sparse = lattice->width * lattice->height > SPARSE_CELLS_PER_VERTEX * graph->vertex_count;
    uint32_t most_bits = sparse ? MF_MOST_CODE_BITS / 2 : MF_MOST_CODE_BITS;
    return lattice->cells && lattice->steepest_rise <= steepest_rise_for(most_bits);
}

static void weave_layout(const mf_tiling *tiling, mf_pace *pace)
{
    for (mapf_vertex vertex = 0; vertex < tiling->graph->vertex_count; vertex++) {
        tiling->bit_of[vertex] = mf_woven_bit(tiling->bit_of[vertex], tiling->code_bits);
        mf_pace_add(pace, 1);
    }
}

static void lay_out(mf_tiling *tiling, mf_pace *pace)
{
    const mapf_graph *graph = tiling->graph;
    mf_tile_shape shape = tiling->shape;
    tiling->tile_count = 1;
    tiling->index = make_index(graph, shape, pace->scope);
    tiling->plane_words = (1U << (tiling->index.row_shift + tiling->index.column_shift)) / 64;
    uint32_t planes = graph->lattice.whole && !tiling->by_axis
                          ? MF_TO_SAME
                          : (uint32_t)mf_code_plane(tiling->code_bits);
    tiling->tile_words = MF_HEAD_WORDS + planes * tiling->plane_words;
    tiling->bit_of = MF_NEW_UNSET(pace->scope, uint32_t, graph->vertex_count);
    number_tiles(tiling, pace);
    tiling->tiles = MF_NEW(pace->scope, uint64_t, (size_t)tiling->tile_count * tiling->tile_words);
    link_tiles(tiling, pace);
    mark_cells(*tiling, pace);
#if MF_WIDE_WAVES
    if (shape == MF_TILES_AVX512) {
        mf_wave_close_gaps_avx512(tiling, pace);
    }
#endif
    if (tiling->code_bits > 1) {
        weave_layout(tiling, pace);
    }
}

void mf_tiling_init(mf_tiling *tiling, const mapf_graph *graph, mf_tile_shape shape, mf_pace *pace)
{
    *tiling = (mf_tiling){.graph = graph, .shape = shape, .code_bits = 1};
    while (steepest_rise_for(tiling->code_bits) < graph->lattice.steepest_rise) {
        tiling->code_bits *= 2;
    }
    lay_out(tiling, pace);
}

void mf_tiling_init_by_axis(mf_tiling *tiling, const mapf_graph *graph, mf_tile_shape shape,
                            mf_pace *pace)
{
    *tiling = (mf_tiling){.graph = graph, .shape = shape, .by_axis = true, .code_bits = 4};
    lay_out(tiling, pace);
}

void mf_tile_search_init(mf_tile_search *search, const mf_tiling *tiling, mf_pace *pace)
{
    size_t word_count = (size_t)tiling->tile_count * tiling->tile_words;
    uint64_t *words = MF_NEW_UNSET(pace->scope, uint64_t, word_count + MF_HEAD_WORDS);
    search->tiling = tiling;
    search->tiles = words + (0 - (uintptr_t)words) % ALIGNMENT / sizeof *words;
    search->busy = MF_NEW_UNSET(pace->scope, uint32_t, tiling->tile_count);
    search->next_busy = MF_NEW_UNSET(pace->scope, uint32_t, tiling->tile_count);
    for (size_t done = 0; done < word_count; done += tiling->tile_words) {
        memcpy(search->tiles + done, tiling->tiles + done, tiling->tile_words * sizeof *words);
        mf_pace_add(pace, tiling->tile_words);
    }
}

static uint32_t spread(const mf_tile_search *search, const mf_wave_task *task, mf_pace *pace)
{
#if MF_WIDE_WAVES
    if (search->tiling->shape == MF_TILES_AVX512) {
        return mf_wave_avx512(search, task, pace);
    }
    if (search->tiling->shape == MF_TILES_AVX2) {
        return mf_wave_avx2(search, task, pace);
    }
#endif
    return mf_wave_portable(search, task, pace);
}

/* Moves the codes into `words`, not yet woven, and leaves the tiles clear for the next goal. */
static void harvest(const mf_tile_search *search, uint64_t *words, mf_pace *pace)
{
    const mf_tiling tiling = *search->tiling;
#if MF_WIDE_WAVES
    if (tiling.shape == MF_TILES_AVX512) {
        mf_wave_pack_avx512(search, words, pace);
        return;
    }
#endif
    size_t pair_words = 2 * (size_t)tiling.plane_words;
    for (size_t tile = 1; tile < tiling.tile_count; tile++) {
        uint64_t *planes = search->tiles + tile * tiling.tile_words + MF_HEAD_WORDS;
        for (uint32_t bit = 0; bit < tiling.code_bits; bit++) {
            uint64_t *pair = planes + mf_code_plane(bit) * tiling.plane_words;
            for (size_t i = 0; i < pair_words; i++) {
                words[i * tiling.code_bits + bit] = pair[i];
                pair[i] = 0;
                planes[(size_t)MF_REACHED * tiling.plane_words + i] = 0;
            }
        }
        words += pair_words * tiling.code_bits;
        mf_pace_add(pace, pair_words * tiling.code_bits);
    }
}

/* The laps until a cell was reached give its distance to within 4; its low bits give the rest. */
static uint32_t watched_distance(const mf_tile_search *search, const mf_wave_task *task, place cell,
                                 uint32_t laps)
{
    if (!(*task->watched_word & task->watched_bit)) {
        return MF_UNREACHABLE;
    }
    uint64_t second_bits = search->tiles[word_offset(search->tiling, cell, MF_SECOND_BITS)];
    uint32_t low = (second_bits & bit_mask(cell) ? 2 : 0) | (cell.colour ^ task->goal_colour);
    return 4 * laps + (low == 0 ? 4 : low);
}

uint32_t mf_tile_search_fill(mf_tile_search *search, mapf_vertex goal, mapf_vertex start,
                             mf_table **table, mf_pace *pace)
{
    const mf_tiling *tiling = search->tiling;
    place source = locate(&tiling->index, tiling->graph->lattice.cells[goal]);
    place watched = locate(&tiling->index, tiling->graph->lattice.cells[start]);
    mf_wave_task task = {.goal_tile = tile_offset(tiling, source.site),
                         .goal_colour = source.colour,
                         .watched_word = search->tiles + word_offset(tiling, watched, MF_REACHED),
                         .watched_bit = bit_mask(watched)};
    *table = mf_table_create(pace->scope, tiling->graph, goal, tiling->code_bits,
                             tiling->words_per_bit * tiling->code_bits);
    search->tiles[word_offset(tiling, source, MF_REACHED)] |= bit_mask(source);
    uint32_t laps = spread(search, &task, pace);
    uint32_t distance = start == goal ? 0 : watched_distance(search, &task, watched, laps);
    harvest(search, (*table)->words, pace);
    mf_weave((*table)->words, tiling->words_per_bit, tiling->code_bits, pace);
    return distance;
}

static void forget_reached(const mf_tile_search *search, mf_pace *pace)
{
    const mf_tiling *tiling = search->tiling;
    size_t pair_words = 2 * (size_t)tiling->plane_words;
    for (size_t tile = 1; tile < tiling->tile_count; tile++) {
        uint64_t *planes = search->tiles + tile * tiling->tile_words + MF_HEAD_WORDS;
        memset(planes + (size_t)MF_REACHED * tiling->plane_words, 0, pair_words * sizeof *planes);
        memset(planes + (size_t)MF_ALONG_Y * tiling->plane_words, 0, pair_words * sizeof *planes);
        mf_pace_add(pace, pair_words);
    }
}

void mf_tile_search_fill_by_axis(mf_tile_search *search, mapf_vertex goal, mf_table **table,
                                 mf_pace *pace)
{
    const mf_tiling *tiling = search->tiling;
    place source = locate(&tiling->index, tiling->graph->lattice.cells[goal]);
    *table = mf_table_create(pace->scope, tiling->graph, goal, tiling->code_bits,
                             tiling->words_per_bit * tiling->code_bits);
    (*table)->key.metric = MF_BY_AXIS;
    for (int axis = 0; axis < 2; axis++, source.colour ^= 1) {
        uint64_t *word =
            search->tiles + word_offset(tiling, source, axis ? MF_ALONG_Y : MF_REACHED);
        *word |= bit_mask(source);
        spread(search, &(mf_wave_task){tile_offset(tiling, source.site), source.colour, word, 0},
               pace);
        forget_reached(search, pace);
    }
    harvest(search, (*table)->words, pace);
    mf_weave((*table)->words, tiling->words_per_bit, tiling->code_bits, pace);
}
