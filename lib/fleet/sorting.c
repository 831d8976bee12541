#include "fleet/sorting.h"

static void sort_by_byte(const uint32_t *keys, uint32_t shift, const uint16_t *from, uint16_t *to,
                         uint32_t count)
{
    uint32_t first[257] = {0};
    for (uint32_t i = 0; i < count; i++) {
        first[(keys[from[i]] >> shift & 0xFF) + 1]++;
    }
    for (uint32_t byte = 1; byte < 256; byte++) {
        first[byte] += first[byte - 1];
    }
    for (uint32_t i = 0; i < count; i++) {
        to[first[keys[from[i]] >> shift & 0xFF]++] = from[i];
    }
}

void mf_sort_robots(mapf_fleet *fleet, uint16_t *robots, uint32_t count)
{
    for (uint32_t shift = 0; shift < 32; shift += 16) {
        sort_by_byte(fleet->sort_keys, shift, robots, fleet->lists[2], count);
        sort_by_byte(fleet->sort_keys, shift + 8, fleet->lists[2], robots, count);
    }
}
