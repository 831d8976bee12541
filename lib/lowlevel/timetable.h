/*
 * Who is on each vertex, and when: the occupancy table.
 *
 * Each vertex has a short sorted list of stays. So the table's size follows the paths, not the map
 * times the makespan, and the gaps between stays are the safe intervals that the search runs on.
 */
#ifndef MF_TIMETABLE_H
#define MF_TIMETABLE_H

#include "base/pool.h"
#include "lowlevel/occupancy.h"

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
    uint8_t *traffic; /* by vertex: its stays, up to 255, where the search can read them cheaply */
    mf_occupancy bits;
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

/* `agent_count` is how many paths it will hold at once. */
void mf_timetable_init(mf_timetable *table, mf_scope *scope, const mf_problem *problem,
                       uint32_t agent_count);

void mf_timetable_add(mf_timetable *table, uint32_t agent, mf_path path);

/* Takes out a path that was added for `agent`. */
void mf_timetable_remove(mf_timetable *table, uint32_t agent, mf_path path);

/* Appends the conflicts of `path`, parking included, with the paths of agents other than `agent`.
 */
void mf_timetable_conflicts(const mf_timetable *table, uint32_t agent, mf_path path,
                            mf_conflicts *conflicts);

/* Whether someone moves from `to` to `from`, arriving at `time`. */
bool mf_timetable_has_oncoming(const mf_timetable *table, mapf_vertex from, mapf_vertex to,
                               uint32_t time);

/* mf_timetable_interval(), from the lists. */
mf_interval mf_timetable_look_up(const mf_timetable *table, mapf_vertex vertex, uint32_t time);

/* From `time` on, how long `vertex` stays free, or taken. */
MF_INLINE mf_interval mf_timetable_interval(const mf_timetable *table, mapf_vertex vertex,
                                            uint32_t time)
{
    mf_interval interval;
    if (mf_occupancy_interval(&table->bits, vertex, time, &interval)) {
        return interval;
    }
    return mf_timetable_look_up(table, vertex, time);
}

#endif
