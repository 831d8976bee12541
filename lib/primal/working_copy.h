/* One thread's copy of the shared plan, with its timetable and the edits it has yet to commit. */
#ifndef MF_WORKING_COPY_H
#define MF_WORKING_COPY_H

#include "lowlevel/conflicts.h"
#include "lowlevel/search.h"
#include "primal/raster.h"
#include "primal/shared_plan.h"

/* On a raster, one edit can make a path dearer by at most this many steps. */
enum { MF_MOST_PUT_OFF = 16 };

typedef struct mf_working_copy {
    mf_scope *scope;
    const mf_problem *problem;
    mf_search *search;
    mf_shared_plan *shared;
    mf_route_store store;
    mf_timetable timetable;
    mf_raster *raster; /* if not NULL, it stands in for the timetable */
    struct mf_working_copy *twin;
    mf_route **routes; /* by agent, with the edits */
    mf_route **base;   /* by agent, as in the shared plan at `revision` */
    mf_totals totals;  /* of `base` */
    uint64_t revision; /* the shared plan's `edit_count` then */
    mf_numbers edited;
    bool *is_edited;     /* by agent */
    mf_numbers incoming; /* agents whose base has just changed */
    mf_route **outgoing; /* their old bases */
    mf_conflicts conflicts;
} mf_working_copy;

mf_working_copy *mf_working_copy_create(mf_search *search, mf_shared_plan *shared);

/*
 * Another copy of the same plan, made at the first call, with a raster for its timetable. That must
 * suit the problem. A twin has no conflicts and no queries.
 */
mf_working_copy *mf_working_copy_twin(mf_working_copy *copy);

/* Takes an agent's path away, if it has one. */
void mf_working_copy_lift(mf_working_copy *copy, uint32_t agent);

/* Gives a copy of `path` to an agent that has none. It must collide with no other. */
void mf_working_copy_place(mf_working_copy *copy, uint32_t agent, mf_path path);

/* The conflicts that `path` would have, valid until the next call on the working copy. */
mf_conflicts *mf_working_copy_conflicts(mf_working_copy *copy, uint32_t agent, mf_path path);

/* A query for a collision-free path among the copy's others, with only the closures in force. */
mf_query mf_working_copy_query(mf_working_copy *copy, uint32_t agent);

void mf_working_copy_undo(mf_working_copy *copy);

/* Shares the edits, or undoes them and returns false if another thread's clash. */
bool mf_working_copy_commit(mf_working_copy *copy);

/*
 * Places and commits one path in a working copy with no edits. A clash then has nothing to undo,
 * which would cost the timetable its lists.
 */
bool mf_working_copy_commit_path(mf_working_copy *copy, uint32_t agent, mf_path path);

/* Takes in the other threads' commits. Undoes the edits and returns false if they clash. */
bool mf_working_copy_catch_up(mf_working_copy *copy);

/* Commits a whole valid plan in place of an unfinished one, unless another thread comes between. */
void mf_working_copy_replace(mf_working_copy *copy, const mapf_plan *plan);

static inline mf_path mf_working_copy_path(const mf_working_copy *copy, uint32_t agent)
{
    return mf_route_path(copy->routes[agent]);
}

/* In the shared plan, whatever the working copy has done to the agent. */
static inline uint32_t mf_working_copy_delay(const mf_working_copy *copy, uint32_t agent)
{
    return copy->base[agent]->cost - copy->problem->least_costs[agent];
}

#endif
