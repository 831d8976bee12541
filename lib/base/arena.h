/* Many small objects that die together. */
#ifndef MF_ARENA_H
#define MF_ARENA_H

#include "base/array.h"

typedef struct mf_arena {
    mf_scope *scope;
    MF_ARRAY(char *) chunks;
    size_t chunk_bytes; /* of the newest chunk */
    size_t used;        /* of the newest chunk */
} mf_arena;

void mf_arena_init(mf_arena *arena, mf_scope *scope);

/* Unset memory, aligned for pointers and 64-bit numbers. */
void *mf_arena_alloc(mf_arena *arena, size_t bytes);

void *mf_arena_copy(mf_arena *arena, const void *source, size_t bytes);

/* Ends every object's life, and keeps the newest chunk for the next ones. */
void mf_arena_reset(mf_arena *arena);

#endif
