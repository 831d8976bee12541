/* Growing arrays in a scope. A zeroed array is empty. The macros evaluate `array` several times. */
#ifndef MF_ARRAY_H
#define MF_ARRAY_H

#include "base/scope.h"

#define MF_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* NOLINTNEXTLINE(bugprone-sizeof-expression): the items may well be pointers */
#define MF_ITEM_BYTES(array) (sizeof *(array).items)

/* The memory that it holds. That is the same on every machine if the items have only fixed widths.
 */
#define MF_ARRAY_BYTES(array) ((uint64_t)(array).capacity * MF_ITEM_BYTES(array))

#define MF_RESERVE(scope, array, needed)                                                           \
    ((needed) <= (array).capacity                                                                  \
         ? (void)0                                                                                 \
         : (void)((array).items = mf_scope_grow(scope, (array).items, &(array).capacity, needed,   \
                                                MF_ITEM_BYTES(array))))

/* The value must not read the array's count. */
#define MF_PUSH(scope, array, ...)                                                                 \
    (MF_RESERVE(scope, array, (array).count + 1),                                                  \
     (void)((array).items[(array).count++] = (__VA_ARGS__)))

typedef MF_ARRAY(uint32_t) mf_numbers;

#endif
