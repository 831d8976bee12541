/* The distance tables of all agents of one solve. */
#ifndef MF_GOAL_TABLES_H
#define MF_GOAL_TABLES_H

#include <mapf/cache.h>

#include "base/scope.h"
#include "distance/distance.h"
#include "model/instance.h"
#include "motion/motion.h"

typedef struct mf_goal mf_goal;

/* Zero it before use. */
typedef struct mf_goal_tables {
    mf_distances *by_agent;
    uint32_t *start_distance; /* by agent; MF_UNREACHABLE if its goal is out of reach */
    size_t filled;            /* tables that were computed, not found in the cache */

    /* For mf_goal_tables_finish(). */
    const mapf_graph *graph;
    mapf_cache *cache;
    mf_budget *budget;
    mf_goal *goals;
    size_t goal_count;
} mf_goal_tables;

/*
 * Gives every agent its table, on up to `threads` threads. `cache` may be NULL. The work counted
 * and the memory charged for tables are the same with and without a cache, so that a cache never
 * changes a result.
 */
void mf_goal_tables_build(mf_goal_tables *tables, mf_scope *scope, const mapf_instance *instance,
                          mapf_cache *cache, unsigned threads);

/* Trips that stand in for an instance's agents. */
typedef struct mf_table_order {
    const mapf_graph *graph;
    const mf_kinematics *kind; /* NULL to count moves */
    const mf_agent *trips;
    size_t trip_count;
} mf_table_order;

/* The same for one kind of robot, which may face any way at each start. */
void mf_goal_tables_build_for(mf_goal_tables *tables, mf_scope *scope, mf_table_order order,
                              mapf_cache *cache, unsigned threads);

/* Frees the tables or hands them back. Call it before the scope closes, even after a stop. */
void mf_goal_tables_finish(mf_goal_tables *tables);

#endif
