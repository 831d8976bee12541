/*
 * The plan that the primal heuristics share: collision-free paths for some or all agents.
 *
 * Each thread edits a working copy of its own and commits a few paths at a time, as to a database.
 * A commit that clashes with another thread's is dropped, which is rare, since two paths seldom
 * meet. The shared plan changes only in whole commits, so it is sound whenever a limit strikes.
 */
#ifndef MF_SHARED_PLAN_H
#define MF_SHARED_PLAN_H

#include "base/pool.h"
#include "base/thread.h"
#include "lowlevel/problem.h"

typedef struct mf_route mf_route;

/*
 * Where one working copy gets its routes. Each comes back here whoever drops it last. Otherwise a
 * copy that makes more than it drops would grow for as long as the search runs.
 */
typedef struct mf_route_store {
    mf_pool pool;
    _Atomic(mf_route *) returned; /* a list of those that other copies have dropped */
} mf_route_store;

/* A path that never changes, so that the shared plan and the working copies can share it. */
struct mf_route {
    union {
        mf_route_store *home;
        mf_route *next_returned;
    };
    atomic_uint references;
    uint32_t cost;
    mapf_vertex steps[];
};

enum { MF_RECENT_EDITS = 64 };

typedef struct mf_totals {
    uint32_t missing; /* agents with no path */
    int64_t cost;
    int64_t least_cost; /* of the agents that have one, each alone */
} mf_totals;

typedef struct mf_shared_plan {
    mf_lock lock;
    mf_route **routes; /* by agent; NULL while it has none */
    uint32_t agent_count;
    mf_totals totals;
    uint64_t edit_count;
    uint32_t recent_edits[MF_RECENT_EDITS]; /* a ring of agents, so that catching up is quick */
} mf_shared_plan;

void mf_shared_plan_init(mf_shared_plan *shared, mf_scope *scope, uint32_t agent_count);

/* The sum of costs, or MF_NO_COST while an agent has no path. */
int64_t mf_shared_plan_cost(mf_shared_plan *shared);

mf_route *mf_route_create(mf_route_store *store, mf_path path);

/* NULL is fine for these three. */
mf_route *mf_route_retain(mf_route *route);
void mf_route_release(mf_route *route, mf_route_store *own);

static inline mf_path mf_route_path(const mf_route *route)
{
    return route ? (mf_path){route->steps, route->cost} : (mf_path){0};
}

#endif
