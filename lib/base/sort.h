/* Sorting that gives the same order on every machine, which qsort() does not. */
#ifndef MF_SORT_H
#define MF_SORT_H

#include "base/scope.h"

/* Sorts `items` by rising `keys[item]`, keeping the order of equals. */
void mf_sort_by_key(mf_scope *scope, uint32_t *items, size_t count, const uint32_t *keys);

#endif
