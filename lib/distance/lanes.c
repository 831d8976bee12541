/* Loops over lanes have a fixed length, so that the compiler makes vector code of them. */
#include "distance/lanes.h"

#include "distance/wave.h"

#include <string.h>

#if MF_WIDE_WAVES
#include <immintrin.h>
#endif

enum {
    FIRST_RING = 1024,    /* vertices; each further ring is twice as large */
    SCANS_PER_VISIT = 32, /* clean flags passed in the time of one visit */
    SLICE = 64,           /* vertices measured between two looks at the clock */
    WORD_PIECES = 4,      /* lanes that make up a word */
    LINE_WORDS = 8        /* written to one table before turning to the next */
};

/* Lowers each lane of `row` to that of `offer`, and says whether any fell. */
typedef bool lowering(mf_row *row, const mf_row *offer);

typedef struct sweeper {
    mf_batch_search search;
    const mapf_vertex *order;
    size_t last_rank;
    mf_quads quads;
    lowering *lower;
    mf_pace *pace;
    int64_t visits_left;
    size_t lowest_dirty; /* no row below it was dirtied in this sweep */
} sweeper;

MF_INLINE void relax(sweeper *s, mapf_vertex vertex, const mf_row *offer)
{
    size_t rank = s->search.rank[vertex];
    s->search.dirty[rank] |= s->lower(&s->search.rows[rank], offer);
    s->lowest_dirty = MF_MIN(s->lowest_dirty, rank);
}

/* Offers a row, one move longer, to its vertex's predecessors. */
MF_INLINE void visit(sweeper *s, size_t rank)
{
    mf_row offer;
    for (size_t lane = 0; lane < MF_LANES; lane++) {
        uint16_t distance = s->search.rows[rank].lanes[lane];
        offer.lanes[lane] = (uint16_t)(distance + (distance != UINT16_MAX));
    }
    s->search.dirty[rank] = 0;
    s->visits_left--;
    MF_PREFETCH(&s->quads.by_vertex[s->order[MF_MIN(rank + MF_AHEAD, s->last_rank)]]);
    mapf_vertex vertex = s->order[rank];
#pragma GCC unroll 4
    for (size_t i = 0; i < MF_QUAD; i++) {
        relax(s, s->quads.by_vertex[vertex].vertices[i], &offer);
    }
    if (s->quads.most_predecessors > MF_QUAD) {
        const mf_adjacency *edges = &s->quads.graph->predecessors;
        for (uint32_t i = MF_QUAD; i < mf_adjacency_degree(edges, vertex); i++) {
            relax(s, mf_adjacency_begin(edges, vertex)[i], &offer);
        }
    }
}

MF_INLINE void sweep_group(sweeper *s, size_t first, bool outwards)
{
    uint64_t flags;
    memcpy(&flags, s->search.dirty + first, sizeof flags);
    if (!flags) {
        return;
    }
    for (size_t i = 0; i < MF_FLAG_GROUP; i++) {
        size_t rank = first + (outwards ? i : MF_FLAG_GROUP - 1 - i);
        if (s->search.dirty[rank]) {
            visit(s, rank);
        }
    }
    mf_pace_add(s->pace, (size_t)MF_FLAG_GROUP * s->quads.most_predecessors);
}

/* Sweeps the ranks below `end`, out and back, until they are clean. */
MF_INLINE void settle_below(sweeper *s, size_t begin, size_t end)
{
    while (begin < end && s->visits_left > 0) {
        s->lowest_dirty = end;
        for (size_t first = begin; first < end; first += MF_FLAG_GROUP) {
            sweep_group(s, first, true);
        }
        for (size_t first = end; first > s->lowest_dirty; first -= MF_FLAG_GROUP) {
            sweep_group(s, first - MF_FLAG_GROUP, false);
        }
        size_t scanned = end - MF_MIN(begin, s->lowest_dirty);
        s->visits_left -= (int64_t)(scanned / SCANS_PER_VISIT);
        mf_pace_add(s->pace, scanned / MF_FLAG_GROUP);
        begin = s->lowest_dirty / MF_FLAG_GROUP * MF_FLAG_GROUP;
    }
}

/* Settles a ring at a time, so that a wrong distance near the centre does not spread far. */
MF_INLINE bool settle(const mf_batch_search *search, int64_t visits, lowering *lower, mf_pace *pace)
{
    const mf_queue_search *centre = search->centre;
    sweeper s = {*search, centre->queue, centre->reached - 1, *centre->quads, lower, pace, visits,
                 0};
    for (size_t begin = 0; begin < centre->reached;) {
        size_t end = MF_MIN(2 * begin + FIRST_RING, centre->reached);
        end = (end + MF_FLAG_GROUP - 1) / MF_FLAG_GROUP * MF_FLAG_GROUP;
        settle_below(&s, begin, end);
        begin = end;
    }
    return s.visits_left > 0;
}

MF_INLINE const mf_row *row_of(const mf_batch_search *search, size_t vertex)
{
    return &search->rows[search->rank[vertex]];
}

MF_INLINE mf_row lesser(const mf_row *a, const mf_row *b)
{
    mf_row least;
    for (size_t lane = 0; lane < MF_LANES; lane++) {
        least.lanes[lane] = MF_MIN(a->lanes[lane], b->lanes[lane]);
    }
    return least;
}

/* The least of a vertex's row and those of its predecessors. */
MF_INLINE mf_row least_before(const mf_batch_search *search, const mf_quads *quads,
                              mapf_vertex vertex)
{
    const mapf_vertex *quad = quads->by_vertex[vertex].vertices;
    mf_row first_pair = lesser(row_of(search, quad[0]), row_of(search, quad[1]));
    mf_row second_pair = lesser(row_of(search, quad[2]), row_of(search, quad[3]));
    mf_row least = lesser(&first_pair, &second_pair);
    least = lesser(&least, row_of(search, vertex));
    const mf_adjacency *edges = &quads->graph->predecessors;
    for (uint32_t i = MF_QUAD;
         quads->most_predecessors > MF_QUAD && i < mf_adjacency_degree(edges, vertex); i++) {
        least = lesser(&least, row_of(search, mf_adjacency_begin(edges, vertex)[i]));
    }
    return least;
}

MF_INLINE mf_extremes measure_slice(const mf_batch_search *search, mf_extremes most,
                                    mapf_vertex first, mapf_vertex end)
{
    const mf_quads *quads = search->centre->quads;
    for (mapf_vertex vertex = first; vertex < end; vertex++) {
        MF_PREFETCH(row_of(search, vertex + MF_AHEAD));
        const mf_row *row = row_of(search, vertex);
        mf_row least = quads->graph->two_way ? *row : least_before(search, quads, vertex);
        for (size_t lane = 0; lane < MF_LANES; lane++) {
            uint16_t levels = (uint16_t)(row->lanes[lane] + 1);
            uint16_t rise = (uint16_t)(row->lanes[lane] - least.lanes[lane]);
            most.levels.lanes[lane] = MF_MAX(most.levels.lanes[lane], levels);
            most.rise.lanes[lane] = MF_MAX(most.rise.lanes[lane], rise);
        }
    }
    return most;
}

MF_INLINE bool settle_and_measure(const mf_batch_search *search, int64_t visits, lowering *lower,
                                  mf_extremes *extremes, mf_pace *pace)
{
    if (!settle(search, visits, lower, pace)) {
        return false;
    }
    const mf_quads *quads = search->centre->quads;
    *extremes = (mf_extremes){0};
    for (mapf_vertex done = 0; done < quads->graph->vertex_count; done += SLICE) {
        *extremes = measure_slice(search, *extremes, done,
                                  MF_MIN(done + SLICE, quads->graph->vertex_count));
        mf_pace_add(pace, (size_t)SLICE * (1 + quads->most_predecessors));
    }
    return true;
}

/* In each lane, the codes of as many vertices as fit, from `first` on. */
MF_INLINE mf_row gather_codes(const mf_batch_search *search, size_t first, uint32_t bits)
{
    uint32_t count = 16 / bits;
    const mf_row *rows[8];
    for (uint32_t i = 0; i < count; i++) {
        rows[i] = row_of(search, first + i);
        MF_PREFETCH(row_of(search, first + i + MF_AHEAD));
    }
    mf_row codes;
    for (size_t lane = 0; lane < MF_LANES; lane++) {
        uint16_t code = 0;
#pragma GCC unroll 8 /* or at -O2 the outer loop stays scalar */
        for (uint32_t i = 0; i < count; i++) {
            code |= (uint16_t)((rows[i]->lanes[lane] & (UINT16_MAX >> (16 - bits))) << (i * bits));
        }
        codes.lanes[lane] = code;
    }
    return codes;
}

MF_INLINE uint64_t join_pieces(const mf_row *pieces, size_t lane)
{
    uint64_t word = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < WORD_PIECES; i++) {
        word |= (uint64_t)pieces[i].lanes[lane] << (16 * i);
    }
    return word;
}

/* Writes those of the tables whose codes are `bits` wide. */
MF_INLINE void pack_width(const mf_batch_search *search, const mf_batch *batch, uint32_t bits,
                          mf_pace *pace)
{
    uint64_t *targets[MF_LANES];
    size_t lanes[MF_LANES];
    size_t count = 0;
    for (size_t lane = 0; lane < batch->count; lane++) {
        targets[count] = (*batch->tables[lane])->words;
        lanes[count] = lane;
        count += (*batch->tables[lane])->code_bits == bits;
    }
    mf_row pieces[LINE_WORDS * WORD_PIECES] = {0};
    size_t word_count = count ? mf_code_count(search->centre->quads->graph) * bits / 64 : 0;
    for (size_t done = 0; done < word_count; done += LINE_WORDS) {
        size_t words = MF_MIN(word_count - done, (size_t)LINE_WORDS);
        for (size_t i = 0; i < words * WORD_PIECES; i++) {
            pieces[i] = gather_codes(search, (done * WORD_PIECES + i) * (16 / bits), bits);
        }
        for (size_t i = 0; i < count; i++) {
            for (size_t word = 0; word < words; word++) {
                targets[i][done + word] = join_pieces(&pieces[word * WORD_PIECES], lanes[i]);
            }
        }
        mf_pace_add(pace, (size_t)LINE_WORDS * MF_LANES);
    }
}

MF_INLINE void pack(const mf_batch_search *search, const mf_batch *batch, mf_pace *pace)
{
    pack_width(search, batch, 2, pace);
    pack_width(search, batch, 4, pace);
    pack_width(search, batch, 8, pace);
    pack_width(search, batch, 16, pace);
}

static inline bool lower_portable(mf_row *restrict row, const mf_row *restrict offer)
{
    uint16_t fall = 0;
    for (size_t lane = 0; lane < MF_LANES; lane++) {
        uint16_t least = MF_MIN(row->lanes[lane], offer->lanes[lane]);
        fall |= (uint16_t)(row->lanes[lane] - least);
        row->lanes[lane] = least;
    }
    return fall != 0;
}

#if MF_WIDE_WAVES
#define AVX2 __attribute__((target("avx2")))
#define AVX512 __attribute__((target("avx512f,avx512bw")))

AVX2 static inline bool lower_avx2(mf_row *row, const mf_row *offer)
{
    __m256i *halves = (void *)row;
    __m256i fall = _mm256_setzero_si256();
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; i++) {
        __m256i offered = _mm256_loadu_si256((const void *)&offer->lanes[i * MF_LANES / 2]);
        __m256i least = _mm256_min_epu16(halves[i], offered);
        fall |= halves[i] ^ least;
        halves[i] = least;
    }
    return !_mm256_testz_si256(fall, fall);
}

AVX512 static inline bool lower_avx512(mf_row *row, const mf_row *offer)
{
    __m512i old = _mm512_load_si512(row);
    __m512i offered = _mm512_loadu_si512(offer);
    _mm512_store_si512(row, _mm512_min_epu16(old, offered));
    return _mm512_cmplt_epu16_mask(offered, old) != 0;
}

AVX2 static bool settle_avx2(const mf_batch_search *search, int64_t visits, mf_extremes *extremes,
                             mf_pace *pace)
{
    return settle_and_measure(search, visits, lower_avx2, extremes, pace);
}

AVX512 static bool settle_avx512(const mf_batch_search *search, int64_t visits,
                                 mf_extremes *extremes, mf_pace *pace)
{
    return settle_and_measure(search, visits, lower_avx512, extremes, pace);
}

AVX2 static void pack_avx2(const mf_batch_search *search, const mf_batch *batch, mf_pace *pace)
{
    pack(search, batch, pace);
}
#endif

bool mf_lanes_settle(const mf_batch_search *search, int64_t visits, mf_extremes *extremes,
                     mf_pace *pace)
{
#if MF_WIDE_WAVES
    if (search->shape == MF_TILES_AVX512) {
        return settle_avx512(search, visits, extremes, pace);
    }
    if (search->shape == MF_TILES_AVX2) {
        return settle_avx2(search, visits, extremes, pace);
    }
#endif
    return settle_and_measure(search, visits, lower_portable, extremes, pace);
}

void mf_lanes_pack(const mf_batch_search *search, const mf_batch *batch, mf_pace *pace)
{
#if MF_WIDE_WAVES
    if (search->shape != MF_TILES_PORTABLE) {
        pack_avx2(search, batch, pace);
        return;
    }
#endif
    pack(search, batch, pace);
}
