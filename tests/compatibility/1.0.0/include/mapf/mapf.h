/**
 * @file
 * The whole API of libmapf. A program needs no other header.
 *
 * These rules hold for every function:
 * - One that can fail returns a ::mapf_status and takes a ::mapf_error last. When it fails, it
 *   leaves its handles as they were and sets a handle that it was to make to NULL.
 * - One that cannot fail answers a NULL handle, or an index out of range, with the "none" value
 *   that it documents.
 * - Inputs are copied or reference-counted, so handles may be freed in any order.
 * - Any number of threads may read a handle at once. A thread that changes one needs it alone.
 */
#ifndef MAPF_MAPF_H
#define MAPF_MAPF_H

#include <mapf/base.h>
#include <mapf/cache.h>
#include <mapf/cancel.h>
#include <mapf/config.h>
#include <mapf/executor.h>
#include <mapf/flex.h>
#include <mapf/graph.h>
#include <mapf/instance.h>
#include <mapf/io.h>
#include <mapf/observe.h>
#include <mapf/plan.h>
#include <mapf/result.h>
#include <mapf/solve.h>

#endif
