/* What a problem of the League of Robot Runners has beside its map: starts, and endless tasks. */
#ifndef MFF_LEAGUE_H
#define MFF_LEAGUE_H

#include "formats/array.h"

#include <mapf/graph.h>

#include <stdlib.h>

typedef enum mff_dealing {
    MFF_NO_TASKS, /* it is no such problem */
    MFF_ROUND_ROBIN,
    MFF_ROUND_ROBIN_FIXED,
    MFF_GREEDY,
    MFF_POOL /* since 2024: whoever runs it hands out the revealed tasks */
} mff_dealing;

/* An agents or a tasks file: a list of locations a line. */
typedef struct mff_locations {
    char *path;
    MFF_ARRAY(mapf_vertex) vertices;
    MFF_ARRAY(size_t) ends; /* by line: past its last vertex */
} mff_locations;

typedef struct mff_league {
    mff_dealing dealing;
    size_t team_size;
    double reveal; /* the open tasks for each robot */
    mff_locations starts;
    mff_locations tasks;
} mff_league;

/* The locations of the task with this number, which wraps round at the file's end. */
static inline const mapf_vertex *mff_league_task(const mff_league *league, size_t task,
                                                 size_t *count)
{
    size_t line = task % league->tasks.ends.count;
    size_t first = line > 0 ? league->tasks.ends.items[line - 1] : 0;
    *count = league->tasks.ends.items[line] - first;
    return league->tasks.vertices.items + first;
}

/* How many tasks of a pool are revealed and not finished, at any time. */
static inline size_t mff_league_pool_size(const mff_league *league)
{
    size_t size = (size_t)(league->reveal * (double)league->team_size);
    return size > 0 ? size : 1;
}

static inline void mff_locations_free(mff_locations *list)
{
    free(list->path);
    free(list->vertices.items);
    free(list->ends.items);
}

#endif
