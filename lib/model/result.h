/* The result's insides. */
#ifndef MF_RESULT_H
#define MF_RESULT_H

#include <mapf/result.h>

#include "base/scope.h"

enum { MF_STAT_COUNT = MAPF_STAT_PRICE_ROUNDS + 1, MF_MAX_LISTED_AGENTS = 12 };

struct mapf_result {
    mapf_allocator allocator; /* which gave this struct, through mf_allocate() */
    mapf_outcome outcome;
    mapf_limit limit;
    char reason[200];
    uint32_t stuck_count;
    uint32_t
        stuck[MF_MAX_LISTED_AGENTS]; /* unused if there are more: they are then all the agents */
    mapf_plan *plan;
    mf_block *leftovers; /* of the search, if there was no time to free them */
    int64_t lower_bound;
    double runtime;
    double stats[MF_STAT_COUNT];
};

#endif
