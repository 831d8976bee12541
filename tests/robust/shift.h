/* A controller's shift: it reads, solves, executes, replans, switches plans and writes. */
#ifndef ROBUST_SHIFT_H
#define ROBUST_SHIFT_H

#include "support/support.h"

/*
 * Works the shift up to its first failure, and frees all that it made. A solve that runs out of
 * memory before it has a plan counts as MAPF_ERROR_NO_MEMORY.
 */
mapf_status work_shift(const mapf_allocator *allocator, mapf_algorithm algorithm, unsigned threads,
                       mapf_error *error);

#endif
