#include "formats/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool mff_make_room(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity) {
        return true;
    }
    void *block = NULL;
    memcpy(&block, items, sizeof block);
    block = needed <= SIZE_MAX / 2 / size ? realloc(block, 2 * needed * size) : NULL;
    if (block) {
        memcpy(items, &block, sizeof block);
        *capacity = 2 * needed;
    }
    return block != NULL;
}
