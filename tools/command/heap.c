#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

/* Address space only: none of it is resident until a solve touches it. */
enum { HUGE_PAGE = 2 << 20, RESERVED = 30 << 20 };

/* Under a memory limit, a larger block is mapped by itself. */
enum { SMALL_BLOCK = 128 << 10 };

void tune_heap(bool has_memory_limit)
{
    if (has_memory_limit) {
        mallopt(M_MMAP_THRESHOLD, SMALL_BLOCK);
        return;
    }
    /* Keep all blocks in one heap that never shrinks, so that the advice outlasts this block. */
    mallopt(M_MMAP_THRESHOLD, RESERVED + HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 4 * RESERVED);
    mallopt(M_ARENA_MAX, 1);
    char *block = malloc(RESERVED);
    if (block) {
        size_t skipped = HUGE_PAGE - (uintptr_t)block % HUGE_PAGE;
        (void)madvise(block + skipped, RESERVED - 2 * HUGE_PAGE, MADV_HUGEPAGE);
        free(block);
        /* Step over the small pages at the start. This block is never touched, nor freed. */
        static void *volatile padding;
        padding = malloc(skipped);
        (void)padding;
    }
}
#else
void tune_heap(bool has_memory_limit)
{
    (void)has_memory_limit;
}
#endif
