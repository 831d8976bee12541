/* A plan as one block of a scope: a path for each agent, and then the steps of all. */
#ifndef MF_PATH_BLOCK_H
#define MF_PATH_BLOCK_H

#include "lowlevel/problem.h"

/* Returns the paths, which are unset. `steps` is where the first of `step_count` steps goes. */
static inline mf_path *mf_path_block_create(mf_scope *scope, size_t path_count, size_t step_count,
                                            mapf_vertex **steps)
{
    size_t words = path_count * (sizeof(mf_path) / sizeof(mapf_vertex));
    mf_path *paths =
        mf_scope_alloc(scope, words + MF_MIN(step_count, SIZE_MAX - words), sizeof(mapf_vertex));
    *steps = (mapf_vertex *)(paths + path_count);
    return paths;
}

#endif
