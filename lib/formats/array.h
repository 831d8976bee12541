/* Arrays that grow. A zeroed one is empty, and free() of its `items` frees it. */
#ifndef MFF_ARRAY_H
#define MFF_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

#define MFF_ARRAY(type)                                                                            \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* `items` is the address of the array's pointer. Without memory: false, and nothing changes. */
bool mff_make_room(void *items, size_t *capacity, size_t needed, size_t size);

/* Each of these is false if memory ran out. */
#define MFF_RESERVE(array, more)                                                                   \
    mff_make_room(&(array).items, &(array).capacity, (array).count + (more), sizeof *(array).items)
#define MFF_PUSH(array, ...)                                                                       \
    (MFF_RESERVE(array, 1) ? ((array).items[(array).count] = (__VA_ARGS__), ++(array).count > 0)   \
                           : false)

/* For the comparisons that qsort() asks for. */
#define MFF_COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

#endif
