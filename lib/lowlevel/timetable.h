/*
 * Who is on each vertex, and when: the occupancy table.
 *
 * Each vertex has a short sorted list of stays. So the table's size follows the paths, not the map
 * times the makespan, and the gaps between stays are the safe intervals that the search runs on.
 */
#ifndef MF_TIMETABLE_H
#define MF_TIMETABLE_H

#include "base/pool.h"
#include "lowlevel/problem.h"

/* The steps at which another agent on the vertex would collide: the margin is included. */
typedef struct mf_stay {
    uint32_t first;
    uint32_t last;  /* MF_NEVER for a parked agent */
    uint32_t reach; /* the greatest `last` so far: unlike `last`, it is sorted when stays overlap */
    uint32_t agent;
} mf_stay;

/* Sorted by `first`. After the last stay comes one that begins after MF_NEVER. */
typedef struct mf_stays {
    mf_stay *items;
    uint32_t count;
    uint32_t capacity;
} mf_stays;

typedef struct mf_timetable {
    mf_scope *scope;
    const mf_problem *problem;
    mf_stays *by_vertex;
    mf_pool pool;
} mf_timetable;

/*
 * Either `agent` and `other` are both on `vertex` within the steps from `time` to `time` plus the
 * margin, or `agent` moves from `from` to `vertex`, arriving at `time`, while `other` does the
 * reverse.
 */
typedef struct mf_conflict {
    uint32_t agent;
    uint32_t other;
    mapf_vertex vertex;
    mapf_vertex from; /* MAPF_NO_VERTEX unless they swap */
    uint32_t time;
} mf_conflict;

typedef MF_ARRAY(mf_conflict) mf_conflicts;

void mf_timetable_init(mf_timetable *table, mf_scope *scope, const mf_problem *problem);

void mf_timetable_add(mf_timetable *table, uint32_t agent, mf_path path);

/* Takes out a path that was added for `agent`. */
void mf_timetable_remove(mf_timetable *table, uint32_t agent, mf_path path);

/* Appends the conflicts of `path`, parking included, with the paths of agents other than `agent`.
 */
void mf_timetable_conflicts(const mf_timetable *table, uint32_t agent, mf_path path,
                            mf_conflicts *conflicts);

/* The first stay that lasts until `time` or later. There always is one. */
MF_INLINE const mf_stay *mf_stays_from(const mf_stays *stays, uint32_t time)
{
    const mf_stay *stay = stays->items;
    for (uint32_t count = stays->count + 1; count > 1;) {
        uint32_t half = count / 2;
        stay += stay[half - 1].reach < time ? half : 0;
        count -= half;
    }
    return stay;
}

#endif
