#include "base/pool.h"

struct mf_spare_block {
    mf_spare_block *next;
};

enum { LEAST_SIZE_CLASS = 5 };

void mf_pool_init(mf_pool *pool, mf_scope *scope)
{
    *pool = (mf_pool){0};
    mf_arena_init(&pool->arena, scope);
}

static unsigned size_class(size_t bytes)
{
    unsigned logarithm = LEAST_SIZE_CLASS;
    while ((size_t)1 << logarithm < bytes) {
        logarithm++;
    }
    return logarithm;
}

void *mf_pool_take(mf_pool *pool, size_t bytes)
{
    unsigned logarithm = size_class(bytes);
    mf_spare_block *block = pool->spare[logarithm];
    if (!block) {
        return mf_arena_alloc(&pool->arena, (size_t)1 << logarithm);
    }
    pool->spare[logarithm] = block->next;
    return block;
}

void mf_pool_give(mf_pool *pool, void *block, size_t bytes)
{
    mf_spare_block **list = &pool->spare[size_class(bytes)];
    mf_spare_block *spare = block;
    spare->next = *list;
    *list = spare;
}
