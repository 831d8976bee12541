/* The open tasks of a League problem of 2024, each of which goes to the nearest free robot. */
#ifndef MAPF_COMMAND_POOL_H
#define MAPF_COMMAND_POOL_H

#include "formats/problem.h"

#include <mapf/fleet.h>

typedef struct pool_entry {
    uint32_t task;
    uint32_t revealed; /* the step */
    uint32_t robot;    /* once it is matched */
    uint32_t next;     /* the next open one that begins on the same vertex, plus 1; or 0 */
} pool_entry;

typedef struct pool_cell {
    uint32_t first; /* the oldest open task that begins here, plus 1; or 0 */
    uint32_t owner; /* the nearest free robot, plus 1; or 0 */
} pool_cell;

/* A zeroed struct is an empty one. */
typedef struct task_pool {
    uint32_t revealed;
    MFF_ARRAY(pool_entry) open;
    MFF_ARRAY(pool_entry) matches;
    pool_cell *cells; /* by vertex; all 0 between calls */
    mapf_vertex *queue;
    bool *is_free; /* by robot */
} task_pool;

/* Reveals new tasks for those finished, and fills `matches` for the robots that have no stop. */
mapf_status pool_match(task_pool *pool, const mff_problem *loaded, const mapf_fleet *fleet,
                       uint32_t step, mapf_error *error);

void pool_free(task_pool *pool);

#endif
