/* The set-up for real robots: their places, and a distance table for each leg. */
#ifndef MF_JOURNEYS_H
#define MF_JOURNEYS_H

#include "distance/goal_tables.h"
#include "lowlevel/problem.h"

/* Zero it before use. */
typedef struct mf_journeys {
    mf_motion motion;
    mf_journey *by_agent;
    uint32_t *start_distances; /* by agent; MF_UNREACHABLE if some leg has no path */
    mf_goal_tables *tables;    /* by kind */
    size_t filled;             /* tables that were computed, not found in the cache */
} mf_journeys;

/* Fails as mf_motion_init() does. `cache` may be NULL. */
mapf_status mf_journeys_build(mf_journeys *journeys, mf_scope *scope, const mapf_instance *instance,
                              mapf_cache *cache, unsigned threads, mapf_error *error);

/*
 * The same as LaCAM sees it (primal/crowd.h), for an instance on which that has not failed. Tables
 * that count turns would send a whole crowd down the same few straight lanes, where it locks up.
 */
void mf_journeys_build_relaxed(mf_journeys *journeys, mf_scope *scope,
                               const mapf_instance *instance, mapf_cache *cache);

/* As mf_goal_tables_finish(). */
void mf_journeys_finish(mf_journeys *journeys);

#endif
