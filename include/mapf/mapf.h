/**
 * @file
 * The whole API of libmapf. A program needs no other header.
 *
 * Time is counted in *steps*. An *agent* is a robot with one trip in a ::mapf_instance, from its
 * start, by way of any *stops*, to its *goal*. A robot of a ::mapf_fleet has stops but no goal.
 *
 * These rules hold for every function:
 * - One that can fail returns a ::mapf_status and takes a ::mapf_error last. When it fails, it
 *   leaves its handles as they were and sets a handle that it was to make to NULL.
 * - Any of those may give #MAPF_ERROR_ARGUMENT, #MAPF_ERROR_NO_MEMORY, or #MAPF_ERROR_TOO_LARGE for
 *   more of something than a stated limit allows. Other statuses are named where they can come.
 * - One that cannot fail answers a NULL handle, or an index out of range, with the "none" value
 *   that it documents.
 * - The host frees a handle that a call makes for it, with that handle's `_free` function, which
 *   takes NULL too. A pointer that a function returns is only lent, by the handle that was asked.
 * - Inputs are copied or reference-counted, so handles may be freed in any order.
 * - Any number of threads may read a handle at once. A thread that changes one needs it alone.
 *   A function that takes a handle as `const` only reads it.
 * - A callback (an allocator, an observer, a flex policy or a writer) must return. It must not
 *   throw, call `longjmp()` or end its thread: the library cannot clean up after that, and its
 *   other threads would go on using the abandoned stack. A C++ host catches inside the callback.
 * - One that states no first version is in 1.0.
 */
#ifndef MAPF_MAPF_H
#define MAPF_MAPF_H

#include <mapf/base.h>
#include <mapf/cache.h>
#include <mapf/cancel.h>
#include <mapf/config.h>
#include <mapf/executor.h>
#include <mapf/fleet.h>
#include <mapf/flex.h>
#include <mapf/graph.h>
#include <mapf/instance.h>
#include <mapf/io.h>
#include <mapf/observe.h>
#include <mapf/plan.h>
#include <mapf/result.h>
#include <mapf/robot.h>
#include <mapf/solve.h>
#include <mapf/timeline.h>

#endif
