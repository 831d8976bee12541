#include "base/sort.h"

#include <string.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, ITEMS_PER_WORK = 8 };

static void sort_by_digit(const uint32_t *items, uint32_t *sorted, size_t count,
                          const uint32_t *keys, unsigned shift)
{
    uint32_t next[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        next[(keys[items[i]] >> shift) % DIGITS + 1]++;
    }
    for (unsigned digit = 1; digit < DIGITS; digit++) {
        next[digit] += next[digit - 1];
    }
    for (size_t i = 0; i < count; i++) {
        sorted[next[(keys[items[i]] >> shift) % DIGITS]++] = items[i];
    }
}

void mf_sort_by_key(mf_scope *scope, uint32_t *items, size_t count, const uint32_t *keys)
{
    uint32_t used_bits = 0;
    for (size_t i = 0; i < count; i++) {
        used_bits |= keys[items[i]];
    }
    uint32_t *sorted = MF_NEW_UNSET(scope, uint32_t, count);
    for (unsigned shift = 0; shift < 32 && used_bits >> shift; shift += DIGIT_BITS) {
        sort_by_digit(items, sorted, count, keys, shift);
        memcpy(items, sorted, count * sizeof *items);
        mf_spend(scope, count / ITEMS_PER_WORK);
    }
    mf_scope_free(scope, sorted);
}
