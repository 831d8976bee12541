/* Small blocks that come and go, recycled by size. */
#ifndef MF_POOL_H
#define MF_POOL_H

#include "base/arena.h"

typedef struct mf_spare_block mf_spare_block;

typedef struct mf_pool {
    mf_arena arena;
    mf_spare_block *spare[64]; /* by the logarithm of their size */
} mf_pool;

void mf_pool_init(mf_pool *pool, mf_scope *scope);

void *mf_pool_take(mf_pool *pool, size_t bytes);

/* `block` may come from any pool that lives as long as this one. This never stops a search. */
void mf_pool_give(mf_pool *pool, void *block, size_t bytes);

#endif
