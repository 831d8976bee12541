/* The result's insides. */
#ifndef MF_RESULT_H
#define MF_RESULT_H

#include <mapf/result.h>

#include "base/scope.h"

enum { MF_STAT_COUNT = MAPF_STAT_PEAK_BYTES + 1 };

struct mapf_result {
    mapf_allocator allocator; /* which gave this struct, through mf_allocate() */
    mapf_outcome outcome;
    mapf_limit limit;
    char reason[200];
    mapf_plan *plan;
    mf_block *leftovers; /* of the search, if there was no time to free them */
    int64_t lower_bound;
    double runtime;
    double stats[MF_STAT_COUNT];
};

#endif
