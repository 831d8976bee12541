#include "lowlevel/occupancy.h"

enum {
    MAX_PERIODS = 31,   /* and the last bit of `active` is for all later steps */
    WORDS_PER_STEP = 8, /* the most that the bits may take for each step of the paths */
    SPARE_STEPS = 128,  /* beyond the longest trip */
    CROWD_DELAY = 8,    /* and this many more for each step that the paths spend on a vertex */
};

void mf_occupancy_init(mf_occupancy *bits, mf_scope *scope, const mf_problem *problem,
                       int64_t expected_steps)
{
    uint32_t longest = mf_longest_trip(problem);
    uint32_t count = mf_place_count(problem);
    int64_t affordable = expected_steps * WORDS_PER_STEP / count;
    int64_t wanted = (longest + SPARE_STEPS + CROWD_DELAY * expected_steps / count) / 64;
    bits->period_count = (uint32_t)MF_MIN(MF_MIN(wanted, affordable), MAX_PERIODS);
    bits->vertex_count = count;
    bits->words = mf_scope_zeroed(scope, count, bits->period_count * sizeof *bits->words);
    bits->active = MF_NEW(scope, uint32_t, count);
}

/* The bits of `period` that stand for the steps `first` to `last`. */
static uint64_t mask_of(uint32_t period, uint32_t first, uint32_t last)
{
    uint64_t from = period == first / 64 ? UINT64_MAX << (first % 64) : UINT64_MAX;
    uint64_t to = period == last / 64 ? UINT64_MAX >> (63 - last % 64) : UINT64_MAX;
    return from & to;
}

void mf_occupancy_mark_span(mf_occupancy *bits, mapf_vertex vertex, uint32_t first, uint32_t last)
{
    uint32_t active = (uint32_t)(last / 64 >= bits->period_count) << bits->period_count;
    for (uint32_t period = first / 64; period <= last / 64 && period < bits->period_count;
         period++) {
        *mf_occupancy_word(bits, vertex, period) |= mask_of(period, first, last);
        active |= 1U << period;
    }
    bits->active[vertex] |= active;
}

void mf_occupancy_unmark(mf_occupancy *bits, mapf_vertex vertex, uint32_t first, uint32_t last,
                         uint32_t latest)
{
    uint32_t idle = (uint32_t)(latest < mf_occupancy_horizon(bits)) << bits->period_count;
    for (uint32_t period = first / 64; period <= last / 64 && period < bits->period_count;
         period++) {
        uint64_t *word = mf_occupancy_word(bits, vertex, period);
        *word &= ~mask_of(period, first, last);
        idle |= (uint32_t)(*word == 0) << period;
    }
    bits->active[vertex] &= ~idle;
}

uint32_t mf_occupancy_taken_until(const mf_occupancy *bits, mapf_vertex vertex, uint32_t time)
{
    for (uint32_t period = time / 64; period < bits->period_count; period++) {
        uint64_t gaps = ~*mf_occupancy_word(bits, vertex, period) & mask_of(period, time, MF_NEVER);
        if (gaps) {
            return period * 64 + mf_lowest_bit(gaps) - 1;
        }
    }
    return MF_NEVER;
}

/* These two go a period at a time. Their inner loops are so short that the cache misses overlap. */

void mf_occupancy_mark_steps(mf_occupancy *bits, mf_path path)
{
    uint32_t *active = bits->active;
    for (uint32_t period = 0, time = 0; time <= path.cost; period++) {
        uint64_t *words = mf_occupancy_word(bits, 0, period);
        uint32_t last = MF_MIN(path.cost, time + 63);
        for (uint64_t bit = 1; time <= last; time++, bit <<= 1) {
            mapf_vertex vertex = path.steps[time];
            words[vertex] |= bit;
            active[vertex] |= 1U << period;
        }
    }
}

uint32_t mf_occupancy_next_encounter(const mf_occupancy *bits, mf_path path, uint32_t time)
{
    if (time % 64 == 0 || time >= mf_occupancy_horizon(bits)) {
        return time; /* one word cannot tell */
    }
    const uint64_t *words = mf_occupancy_word(bits, 0, time / 64);
    uint32_t last = MF_MIN(path.cost, time | 63);
    uint64_t two_steps = UINT64_C(3) << (time % 64 - 1);
    for (; time <= last && !(words[path.steps[time]] & two_steps); time++) {
        two_steps <<= 1;
    }
    return time;
}
