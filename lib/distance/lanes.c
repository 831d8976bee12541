/* Loops over lanes have a fixed length, so that the compiler makes vector code of them. */
#include "distance/lanes.h"

#include "distance/wave.h"

#include <string.h>

#if MF_WIDE_WAVES
#include <immintrin.h>
#endif

enum {
    FIRST_RING = 1024,    /* vertices */
    SCANS_PER_VISIT = 32, /* clean flags passed in the time of one visit */
    SLICE = 64,           /* rows measured between two looks at the clock */
    NEAR_AHEAD = 8        /* ranks ahead to prefetch what a junction points to */
};

/* Lowers each lane of `row` to that of `offer`, and says whether any fell. */
typedef bool lowering(mf_row *row, const mf_row *offer);

typedef struct sweeper {
    mf_batch_search search;
    const mapf_vertex *order;
    size_t last_rank;
    mf_quads quads;
    mf_junctions junctions;
    bool in_steps;
    lowering *lower;
    mf_pace *pace;
    int64_t visits_left;
    size_t lowest_dirty; /* no row below it was dirtied in this sweep */
} sweeper;

/* The vertex at `rank` must pass on any fall of `row`. */
MF_INLINE void relax_row(sweeper *s, size_t rank, size_t row, const mf_row *offer)
{
    s->search.dirty[rank] |= s->lower(&s->search.rows[row], offer);
    s->lowest_dirty = MF_MIN(s->lowest_dirty, rank);
}

MF_INLINE void relax(sweeper *s, mapf_vertex vertex, const mf_row *offer)
{
    size_t rank = s->search.rank[vertex];
    relax_row(s, rank, rank, offer);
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

/* Sums stop at "unreachable". */
MF_INLINE uint16_t capped_sum(uint16_t steps, uint16_t cost)
{
    uint16_t room = (uint16_t)~cost;
    return (uint16_t)(MF_MIN(steps, room) + cost);
}

/* The least of a few exits' rows, each with its cost. A constant `count` keeps it in registers. */
MF_INLINE mf_row best_exit(const mf_row *exits, const uint16_t *costs, size_t count)
{
    mf_row best;
    for (size_t lane = 0; lane < MF_LANES; lane++) {
        uint16_t least = UINT16_MAX;
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++) {
            uint16_t steps = capped_sum(exits[i].lanes[lane], costs[i]);
            least = MF_MIN(least, steps);
        }
        best.lanes[lane] = least;
    }
    return best;
}

/* Offers each approach to a vertex its best way on among `count` exits, from the `first`. */
MF_INLINE void offer_exits(sweeper *s, const mf_junction *here, size_t first, size_t count)
{
    const mf_row *exits = s->search.rows + here->first_exit + first;
    const uint16_t *costs = s->junctions.costs + here->first_cost + first;
    size_t stride = here[1].first_exit - here->first_exit;
    size_t end = here[1].first_approach;
    for (size_t slot = here->first_approach; slot < end; slot++, costs += stride) {
        mf_entrance way = s->junctions.entrances[slot];
        mf_row offer = best_exit(exits, costs, count);
        relax_row(s, s->search.rank[way.from], way.state, &offer);
    }
}

MF_INLINE void prefetch_junctions(const sweeper *s, size_t rank)
{
    const mf_junctions *all = &s->junctions;
    MF_PREFETCH(&all->by_vertex[s->order[MF_MIN(rank + MF_AHEAD, s->last_rank)]]);
    const mf_junction *near = &all->by_vertex[s->order[MF_MIN(rank + NEAR_AHEAD, s->last_rank)]];
    MF_PREFETCH(all->entrances + near->first_approach);
    MF_PREFETCH(all->costs + near->first_cost);
}

MF_INLINE void visit_junction(sweeper *s, size_t rank)
{
    const mf_junction *here = &s->junctions.by_vertex[s->order[rank]];
    size_t count = here[1].first_exit - here->first_exit;
    s->search.dirty[rank] = 0;
    s->visits_left--;
    prefetch_junctions(s, rank);
    for (; count >= 4; count -= 4) {
        offer_exits(s, here, count - 4, 4);
    }
    if (count == 3) {
        offer_exits(s, here, 0, 3);
    } else if (count == 2) {
        offer_exits(s, here, 0, 2);
    } else if (count == 1) {
        offer_exits(s, here, 0, 1);
    }
    mf_pace_add(s->pace, here[1].first_cost - here->first_cost);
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
        if (s->search.dirty[rank] && s->in_steps) {
            visit_junction(s, rank);
        } else if (s->search.dirty[rank]) {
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

/*
 * Settles a ring at a time, so that a wrong distance near the centre does not spread far. Rings of
 * moves double. The goals of steps may be few and far apart, so each ring is as large as their
 * disc.
 */
MF_INLINE bool settle(const mf_batch_search *search, int64_t visits, bool in_steps, lowering *lower,
                      mf_pace *pace)
{
    const mf_queue_search *centre = search->centre;
    sweeper s = {.search = *search,
                 .order = centre->queue,
                 .last_rank = centre->reached - 1,
                 .quads = *centre->quads,
                 .junctions = in_steps ? *search->junctions : (mf_junctions){0},
                 .in_steps = in_steps,
                 .lower = lower,
                 .pace = pace,
                 .visits_left = visits};
    for (size_t begin = 0; begin < centre->reached;) {
        size_t width = FIRST_RING + (in_steps ? search->last_goal_rank : begin);
        size_t end = MF_MIN(begin + width, centre->reached);
        end = (end + MF_FLAG_GROUP - 1) / MF_FLAG_GROUP * MF_FLAG_GROUP;
        settle_below(&s, begin, end);
        begin = end;
    }
    return s.visits_left > 0;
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
    mf_row first_pair = lesser(mf_row_of(search, quad[0]), mf_row_of(search, quad[1]));
    mf_row second_pair = lesser(mf_row_of(search, quad[2]), mf_row_of(search, quad[3]));
    mf_row least = lesser(&first_pair, &second_pair);
    least = lesser(&least, mf_row_of(search, vertex));
    const mf_adjacency *edges = &quads->graph->predecessors;
    for (uint32_t i = MF_QUAD;
         quads->most_predecessors > MF_QUAD && i < mf_adjacency_degree(edges, vertex); i++) {
        least = lesser(&least, mf_row_of(search, mf_adjacency_begin(edges, vertex)[i]));
    }
    return least;
}

MF_INLINE mf_extremes measure_slice(const mf_batch_search *search, mf_extremes most, uint32_t first,
                                    uint32_t end)
{
    const mf_quads *quads = search->centre->quads;
    bool has_rise = !quads->graph->two_way && !search->junctions;
    for (uint32_t state = first; state < end; state++) {
        MF_PREFETCH(mf_row_of(search, state + MF_AHEAD));
        const mf_row *row = mf_row_of(search, state);
        mf_row least = has_rise ? least_before(search, quads, state) : *row;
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
    if (!(search->junctions ? settle(search, visits, true, lower, pace)
                            : settle(search, visits, false, lower, pace))) {
        return false;
    }
    const mf_quads *quads = search->centre->quads;
    *extremes = (mf_extremes){0};
    uint32_t count = mf_batch_state_count(search);
    for (uint32_t done = 0; done < count; done += SLICE) {
        *extremes = measure_slice(search, *extremes, done, MF_MIN(done + SLICE, count));
        mf_pace_add(pace, (size_t)SLICE * (1 + quads->most_predecessors));
    }
    return true;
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
