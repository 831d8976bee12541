#include "support/support.h"

#include <stdlib.h>
#include <string.h>

/* Fresh blocks are filled with it, so that reliance on zeroed memory shows. */
enum { JUNK = 0xA5 };

typedef struct size_record {
    _Alignas(max_align_t) size_t bytes;
} size_record;

static bool refuses(test_allocator *allocator)
{
    size_t call = atomic_fetch_add(&allocator->calls, 1) + 1;
    size_t at = allocator->refuse_at;
    return at != 0 && (call == at || (call > at && allocator->keep_refusing));
}

static void *counted_allocate(void *user, size_t bytes)
{
    test_allocator *allocator = user;
    size_record *record = refuses(allocator) ? NULL : malloc(sizeof *record + bytes);
    if (!record) {
        atomic_fetch_add(&allocator->refusals, 1);
        return NULL;
    }
    record->bytes = bytes;
    size_t held = atomic_fetch_add(&allocator->bytes, bytes) + bytes;
    size_t peak = atomic_load(&allocator->peak_bytes);
    while (held > peak && !atomic_compare_exchange_weak(&allocator->peak_bytes, &peak, held)) {
    }
    return memset(record + 1, JUNK, bytes);
}

static void counted_release(void *user, void *block, size_t bytes)
{
    test_allocator *allocator = user;
    size_record *record = (size_record *)block - 1;
    if (record->bytes != bytes) {
        ck_abort_msg("a block of %zu bytes came back as %zu", record->bytes, bytes);
    }
    atomic_fetch_sub(&allocator->bytes, bytes);
    free(record);
}

void test_allocator_init(test_allocator *allocator)
{
    *allocator = (test_allocator){
        .host = {sizeof allocator->host, allocator, counted_allocate, counted_release},
    };
}
