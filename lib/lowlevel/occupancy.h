/*
 * One bit for each vertex and step: whether anyone is there.
 *
 * The timetable's lists answer the same question, but each costs the search a cache miss. Here the
 * same 64 steps of all vertices lie together, so a whole search touches a few kilobytes. Only the
 * first steps are covered, as many as the paths' own size justifies.
 */
#ifndef MF_OCCUPANCY_H
#define MF_OCCUPANCY_H

#include "lowlevel/problem.h"

typedef struct mf_occupancy {
    uint64_t *words;  /* by period of 64 steps, then by vertex */
    uint32_t *active; /* by vertex: a bit for each period with a visit, then one for all later */
    uint32_t period_count;
    uint32_t vertex_count;
} mf_occupancy;

/* Steps of one vertex that are all taken, or all free. */
typedef struct mf_interval {
    uint32_t last;
    bool taken;
} mf_interval;

void mf_occupancy_init(mf_occupancy *bits, mf_scope *scope, const mf_problem *problem,
                       int64_t expected_steps);

void mf_occupancy_mark_span(mf_occupancy *bits, mapf_vertex vertex, uint32_t first, uint32_t last);

/* Steps beyond the periods stay marked unless `latest`, the vertex's last taken step, is before. */
void mf_occupancy_unmark(mf_occupancy *bits, mapf_vertex vertex, uint32_t first, uint32_t last,
                         uint32_t latest);

/* The end of a run of taken steps that includes `time`: MF_NEVER if it passes the horizon. */
uint32_t mf_occupancy_taken_until(const mf_occupancy *bits, mapf_vertex vertex, uint32_t time);

/* Marks each step of a path that ends within the horizon, with no margin. */
void mf_occupancy_mark_steps(mf_occupancy *bits, mf_path path);

/*
 * The first step from `time` on at which `path` may be on a vertex that is taken then or one step
 * before. Beyond the path's end if there is none.
 */
uint32_t mf_occupancy_next_encounter(const mf_occupancy *bits, mf_path path, uint32_t time);

/* The first step that the bits do not cover. */
static inline uint32_t mf_occupancy_horizon(const mf_occupancy *bits)
{
    return bits->period_count * 64;
}

static inline uint64_t *mf_occupancy_word(const mf_occupancy *bits, mapf_vertex vertex,
                                          uint32_t period)
{
    return &bits->words[(size_t)period * bits->vertex_count + vertex];
}

MF_INLINE void mf_occupancy_mark(mf_occupancy *bits, mapf_vertex vertex, uint32_t first,
                                 uint32_t last)
{
    if (first == last && first / 64 < bits->period_count) {
        *mf_occupancy_word(bits, vertex, first / 64) |= UINT64_C(1) << (first % 64);
        bits->active[vertex] |= 1U << (first / 64 % 32);
    } else {
        mf_occupancy_mark_span(bits, vertex, first, last);
    }
}

/* False only if the vertex is certainly free at `time`. */
MF_INLINE bool mf_occupancy_may_be_taken(const mf_occupancy *bits, mapf_vertex vertex,
                                         uint32_t time)
{
    if (time / 64 >= bits->period_count) {
        return bits->active[vertex] >> bits->period_count;
    }
    return *mf_occupancy_word(bits, vertex, time / 64) >> (time % 64) & 1;
}

/* Finds the interval from `time` on. False if the bits cannot tell where it ends. */
MF_INLINE bool mf_occupancy_interval(const mf_occupancy *bits, mapf_vertex vertex, uint32_t time,
                                     mf_interval *interval)
{
    uint32_t period = time / 64;
    uint32_t later_periods = bits->period_count;
    if (period < bits->period_count) {
        uint64_t word = *mf_occupancy_word(bits, vertex, period);
        interval->taken = word >> (time % 64) & 1;
        uint64_t changes = (interval->taken ? ~word : word) >> (time % 64);
        if (changes || interval->taken) {
            interval->last = time + mf_lowest_bit(changes | UINT64_C(1) << 63) - 1;
            return changes != 0;
        }
        later_periods = period + 1;
    }
    uint32_t active = bits->active[vertex] >> later_periods;
    *interval = (mf_interval){MF_NEVER, false};
    if (!active) {
        return true;
    }
    period = later_periods + mf_lowest_bit(active);
    if (period == bits->period_count) {
        return false;
    }
    interval->last = period * 64 + mf_lowest_bit(*mf_occupancy_word(bits, vertex, period)) - 1;
    return true;
}

#endif
