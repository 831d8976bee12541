/* One thread's copy of the ledger, with its timetable and the edits it has yet to commit. */
#ifndef MF_DRAFT_H
#define MF_DRAFT_H

#include "lowlevel/conflicts.h"
#include "lowlevel/search.h"
#include "primal/ledger.h"

typedef struct mf_draft {
    mf_scope *scope;
    const mf_problem *problem;
    mf_search *search;
    mf_ledger *ledger;
    mf_pool pool;
    mf_timetable timetable;
    mf_route **routes; /* by agent, with the edits */
    mf_route **base;   /* by agent, as in the ledger at `revision` */
    mf_totals totals;  /* of `base` */
    uint64_t revision; /* the ledger's `edit_count` then */
    mf_numbers edited;
    bool *is_edited;     /* by agent */
    mf_numbers incoming; /* agents whose base has just changed */
    mf_route **outgoing; /* their old bases */
    mf_conflicts conflicts;
} mf_draft;

mf_draft *mf_draft_create(mf_search *search, mf_ledger *ledger);

/* Takes an agent's path away, if it has one. */
void mf_draft_lift(mf_draft *draft, uint32_t agent);

/* Gives a copy of `path` to an agent that has none. It must collide with no other. */
void mf_draft_place(mf_draft *draft, uint32_t agent, mf_path path);

/* The conflicts that `path` would have, valid until the next call on the draft. */
mf_conflicts *mf_draft_conflicts(mf_draft *draft, uint32_t agent, mf_path path);

/* A query for a collision-free path among the draft's others, with only the closures in force. */
mf_query mf_draft_query(mf_draft *draft, uint32_t agent);

void mf_draft_undo(mf_draft *draft);

/* Writes the edits to the ledger, or undoes them and returns false if another thread's clash. */
bool mf_draft_commit(mf_draft *draft);

/*
 * Places and commits one path in a draft with no edits. A clash then has nothing to undo, which
 * would cost the timetable its lists.
 */
bool mf_draft_commit_path(mf_draft *draft, uint32_t agent, mf_path path);

/* Takes in the other threads' commits. Undoes the edits and returns false if they clash. */
bool mf_draft_catch_up(mf_draft *draft);

/* Commits a whole valid plan in place of an unfinished one, unless another thread comes between. */
void mf_draft_replace(mf_draft *draft, const mapf_plan *plan);

static inline mf_path mf_draft_path(const mf_draft *draft, uint32_t agent)
{
    return mf_route_path(draft->routes[agent]);
}

#endif
