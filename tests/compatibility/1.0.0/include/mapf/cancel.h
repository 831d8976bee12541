/**
 * @file
 * Stopping a solve from another thread or a signal handler.
 */
#ifndef MAPF_CANCEL_H
#define MAPF_CANCEL_H

#include <mapf/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A flag that stops every solve whose config has it. Any thread may use it at any time. */
typedef struct mapf_cancel mapf_cancel;

/** Makes a lowered flag, to be freed with mapf_cancel_free(). `allocator` may be NULL. */
MAPF_API mapf_status mapf_cancel_create(const mapf_allocator *allocator, mapf_cancel **cancel,
                                        mapf_error *error);

/** Gives up the host's reference. Configs that use the flag keep it alive. NULL is fine. */
MAPF_API void mapf_cancel_free(mapf_cancel *cancel);

/** Raises the flag: solves return with their best plan so far. Async-signal-safe. NULL is fine. */
MAPF_API void mapf_cancel_raise(mapf_cancel *cancel);

/** Lowers the flag, which otherwise stays raised for later solves too. NULL is fine. */
MAPF_API void mapf_cancel_reset(mapf_cancel *cancel);

#ifdef __cplusplus
}
#endif

#endif
