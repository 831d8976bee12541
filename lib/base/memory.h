/* Memory for handles, through the host's allocator. A search uses a scope instead. */
#ifndef MF_MEMORY_H
#define MF_MEMORY_H

#include <mapf/base.h>

#include <stdbool.h>

/* Checks and copies the host's allocator; NULL stands for malloc(). */
mapf_status mf_allocator_init(mapf_allocator *allocator, const mapf_allocator *host,
                              mapf_error *error);

/* These return NULL on refusal or overflow. A count of 0 is fine. */
void *mf_allocate(const mapf_allocator *allocator, size_t count, size_t size);
void *mf_allocate_zeroed(const mapf_allocator *allocator, size_t count, size_t size);

/* Copies an array that may be NULL, and is then NULL too. Clears `complete` on refusal. */
void *mf_duplicate(const mapf_allocator *allocator, const void *items, size_t count, size_t size,
                   bool *complete);

/* Blocks remember their own size. NULL is fine. */
void mf_release(const mapf_allocator *allocator, void *block);

/*
 * Returns `items` with room for `needed` of them, moved and with `capacity` doubled if need be.
 * On NULL the old array stands.
 */
void *mf_reserve(const mapf_allocator *allocator, void *items, size_t *capacity, size_t needed,
                 size_t size);

#endif
