/* Holding a path against the timetable. */
#ifndef MF_CONFLICTS_H
#define MF_CONFLICTS_H

#include "lowlevel/timetable.h"

/*
 * Either `agent` and `other` both hold the place `vertex` within the steps from `time` to `time`
 * plus the margin, or `agent` moves from `from` to `vertex`, arriving at `time`, while `other` does
 * the reverse. Two stays that overlap are one conflict, at the last step that they share.
 */
typedef struct mf_conflict {
    uint32_t agent;
    uint32_t other;
    mapf_vertex vertex;
    mapf_vertex from; /* MAPF_NO_VERTEX unless they swap */
    uint32_t time;
} mf_conflict;

typedef MF_ARRAY(mf_conflict) mf_conflicts;

/* Appends the conflicts of `path`, parking included, with all agents but `agent`. */
void mf_conflicts_find(mf_timetable *table, uint32_t agent, mf_path path, mf_conflicts *conflicts);

/* Whether an agent that is not in the table would have any conflict. This needs no lists. */
bool mf_conflicts_exist(mf_timetable *table, uint32_t agent, mf_path path);

#endif
