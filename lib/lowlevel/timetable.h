/*
 * The occupancy table: when each vertex is taken, and by whom.
 *
 * Bits answer the first question, and a list of stays for each vertex the second. The lists also
 * cover any length of time, in memory that follows the paths. But they cost several times as much
 * to keep, and many solves never ask who, so they are made only when first needed.
 *
 * Where robots hold more than a vertex, "vertex" here means any place, and there always are lists.
 */
#ifndef MF_TIMETABLE_H
#define MF_TIMETABLE_H

#include "lowlevel/occupancy.h"
#include "lowlevel/stays.h"

typedef struct mf_timetable {
    mf_scope *scope;
    const mf_problem *problem;
    mf_path *paths; /* by agent; the caller keeps their steps alive */
    mf_occupancy bits;
    uint8_t *traffic; /* by vertex: its stays, up to 255, where the search can read them cheaply */
    mf_stays *by_vertex; /* NULL until listed; until then all paths end within the bits */
    uint64_t *moves;     /* if noted, and until listed: a bit for the hash of each move */
    uint32_t move_mask;
    int64_t paths_scanned; /* for want of a better way to tell who comes the other way */
    mf_pool pool;
    mf_holds holds; /* if they are wide */
} mf_timetable;

/* `agent_count` is how many paths it will hold at once. */
void mf_timetable_init(mf_timetable *table, mf_scope *scope, const mf_problem *problem,
                       uint32_t agent_count);

/* Makes the lists, if they are not there yet. */
void mf_timetable_list(mf_timetable *table);

/* Sharpens mf_timetable_has_oncoming() from now on. It pays if many searches are to come. */
void mf_timetable_note_moves(mf_timetable *table);

/* The agent must have no path in the table. */
void mf_timetable_add(mf_timetable *table, uint32_t agent, mf_path path);

/* Takes out the agent's path, if it has one. */
void mf_timetable_remove(mf_timetable *table, uint32_t agent);

/* Where holds are wide: those of an agent on `path`, valid until the next call on the table. */
static inline mf_hold_span mf_timetable_holds(mf_timetable *table, uint32_t agent, mf_path path)
{
    return mf_path_holds(&table->holds, table->problem, agent, path, !table->problem->vanish);
}

/* The step after the last stay on `vertex` that ends before `horizon`, or 0. */
uint32_t mf_timetable_clear_time(const mf_timetable *table, mapf_vertex vertex, uint32_t horizon);

/*
 * With no margin, and given that `to` is taken just before `time` and `from` at `time`: whether
 * that is by one agent, who comes the other way. Without the lists a no may become a yes: always,
 * or a few times in a hundred once moves are noted.
 */
bool mf_timetable_has_oncoming(const mf_timetable *table, mapf_vertex from, mapf_vertex to,
                               uint32_t time);

/* mf_timetable_interval(), where a glance at the bits is not enough. */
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
