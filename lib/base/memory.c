#include "base/memory.h"

#include "base/compiler.h"
#include "base/error.h"

#include <stdlib.h>
#include <string.h>

typedef struct header {
    _Alignas(max_align_t) size_t bytes;
} header;

static void *system_allocate(void *user, size_t bytes)
{
    (void)user;
    return malloc(bytes);
}

static void system_release(void *user, void *block, size_t bytes)
{
    (void)user;
    (void)bytes;
    free(block);
}

mapf_status mf_allocator_init(mapf_allocator *allocator, const mapf_allocator *host,
                              mapf_error *error)
{
    if (!host) {
        *allocator = (mapf_allocator){sizeof *allocator, NULL, system_allocate, system_release};
        return MAPF_OK;
    }
    if (host->size < sizeof *host || !host->allocate || !host->release) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT,
                       "an allocator needs its size, an allocate and a release function");
    }
    *allocator = (mapf_allocator){sizeof *allocator, host->user, host->allocate, host->release};
    return MAPF_OK;
}

void *mf_allocate(const mapf_allocator *allocator, size_t count, size_t size)
{
    if (size != 0 && count > (SIZE_MAX - sizeof(header)) / size) {
        return NULL;
    }
    size_t bytes = sizeof(header) + count * size;
    header *block = allocator->allocate(allocator->user, bytes);
    if (!block) {
        return NULL;
    }
    block->bytes = bytes;
    return block + 1;
}

void *mf_allocate_zeroed(const mapf_allocator *allocator, size_t count, size_t size)
{
    void *block = mf_allocate(allocator, count, size);
    return block ? memset(block, 0, count * size) : NULL;
}

void *mf_duplicate(const mapf_allocator *allocator, const void *items, size_t count, size_t size,
                   bool *complete)
{
    void *copy = items ? mf_allocate(allocator, count, size) : NULL;
    *complete &= copy || !items;
    return copy ? memcpy(copy, items, count * size) : NULL;
}

void mf_release(const mapf_allocator *allocator, void *block)
{
    if (block) {
        header *start = (header *)block - 1;
        allocator->release(allocator->user, start, start->bytes);
    }
}

void *mf_reserve(const mapf_allocator *allocator, void *items, size_t *capacity, size_t needed,
                 size_t size)
{
    if (items && needed <= *capacity) {
        return items;
    }
    size_t grown = MF_MAX(needed, MF_MAX(*capacity * 2, (size_t)8));
    void *moved = mf_allocate(allocator, grown, size);
    if (!moved) {
        return NULL;
    }
    if (items) {
        memcpy(moved, items, *capacity * size);
        mf_release(allocator, items);
    }
    *capacity = grown;
    return moved;
}
