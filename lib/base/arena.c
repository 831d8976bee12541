#include "base/arena.h"

#include "base/compiler.h"

#include <string.h>

enum { ALIGNMENT = 8, FIRST_CHUNK_BYTES = 1 << 12, MAX_CHUNK_BYTES = 1 << 20 };

void mf_arena_init(mf_arena *arena, mf_scope *scope)
{
    *arena = (mf_arena){.scope = scope};
}

static void add_chunk(mf_arena *arena, size_t needed)
{
    size_t bytes = MF_MIN(arena->chunk_bytes * 2, (size_t)MAX_CHUNK_BYTES);
    bytes = MF_MAX(bytes, MF_MAX(needed, (size_t)FIRST_CHUNK_BYTES));
    char *chunk = MF_NEW_UNSET(arena->scope, char, bytes);
    MF_PUSH(arena->scope, arena->chunks, chunk);
    arena->chunk_bytes = bytes;
    arena->used = 0;
}

void *mf_arena_alloc(mf_arena *arena, size_t bytes)
{
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes > arena->chunk_bytes - arena->used || arena->chunks.count == 0) {
        add_chunk(arena, bytes);
    }
    char *object = arena->chunks.items[arena->chunks.count - 1] + arena->used;
    arena->used += bytes;
    return object;
}

void *mf_arena_copy(mf_arena *arena, const void *source, size_t bytes)
{
    return memcpy(mf_arena_alloc(arena, bytes), source, bytes);
}

void mf_arena_reset(mf_arena *arena)
{
    if (arena->chunks.count > 1) {
        size_t newest = arena->chunks.count - 1;
        for (size_t i = 0; i < newest; i++) {
            mf_scope_free(arena->scope, arena->chunks.items[i]);
        }
        arena->chunks.items[0] = arena->chunks.items[newest];
        arena->chunks.count = 1;
    }
    arena->used = 0;
}
