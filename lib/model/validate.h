/* The validator, as the solver calls it. */
#ifndef MF_VALIDATE_H
#define MF_VALIDATE_H

#include "base/watch.h"
#include "model/instance.h"

/* An agent is on a vertex at two steps, and nobody is there in between. */
typedef struct mf_detour {
    uint32_t agent;
    uint32_t first;
    uint32_t last;
} mf_detour;

/* `hear` may be NULL. The validator is done with the agent's steps before `last` by then. */
typedef struct mf_detour_listener {
    void (*hear)(void *user, mf_detour detour);
    void *user;
} mf_detour_listener;

/*
 * mapf_instance_validate_plan(), except that a plan fails if `watch` expires. What it needs for
 * real robots is hard to foretell, so it takes that from `spare`.
 */
mapf_status mf_validate_plan(const mapf_instance *instance, const mapf_plan *plan, mf_watch *watch,
                             const mapf_allocator *spare, mf_detour_listener listener,
                             mapf_error *error);

/* At least the most bytes that the validator or mapf_instance_check() holds besides. */
size_t mf_validator_bytes(const mapf_instance *instance);

#endif
