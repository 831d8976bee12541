/* The instance's insides. */
#ifndef MF_INSTANCE_H
#define MF_INSTANCE_H

#include <mapf/instance.h>

#include "base/watch.h"

#define MF_NO_AGENT UINT32_MAX

typedef struct mf_agent {
    mapf_vertex start;
    mapf_vertex goal;
} mf_agent;

/*
 * A closed vertex or edge. A reservation is stored as the closures it implies: one for each stay on
 * a vertex, and one for the reverse of each move.
 */
typedef struct mf_closure {
    mapf_vertex from;
    mapf_vertex to; /* MAPF_NO_VERTEX if the vertex `from` is closed */
    uint32_t first; /* for an edge, the steps at which no agent may leave along it */
    uint32_t last;  /* or MAPF_FOREVER */
    bool reserved;  /* held by a robot, so a vertex is a step wider each way under no-following */
} mf_closure;

struct mapf_instance {
    mapf_graph *graph;
    unsigned rules;
    mf_agent *agents;
    size_t agent_count;
    size_t agent_capacity;
    mf_closure *closures;
    size_t closure_count;
    size_t closure_capacity;
    mapf_plan *warm_start; /* may be NULL, or on another graph, or for other agents */
    uint32_t warm_elapsed;
};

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

/* mapf_instance_validate_plan(), except that a plan fails if `watch` expires. */
mapf_status mf_validate_plan(const mapf_instance *instance, const mapf_plan *plan, mf_watch *watch,
                             mf_detour_listener listener, mapf_error *error);

/* At least the most bytes that mapf_instance_validate_plan() or _check() holds at once. */
size_t mf_validator_bytes(const mapf_instance *instance);

#endif
