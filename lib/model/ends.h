/* Finding agents that share a start or a goal. */
#ifndef MF_ENDS_H
#define MF_ENDS_H

#include "base/workspace.h"
#include "model/instance.h"

typedef enum mf_end { MF_START, MF_GOAL } mf_end;

/* Makes a bit for each vertex and end, all clear, for mf_release(). NULL without memory. */
uint8_t *mf_ends_create(const mapf_graph *graph);

/* Marks `vertex` as an agent's `end`. False if it already was, and the rules forbid sharing it. */
bool mf_ends_claim(uint8_t *taken, const mapf_instance *instance, mapf_vertex vertex, mf_end end);

/* Reports that `agent` shares that `end` with an earlier agent of the instance. */
mapf_status mf_ends_fail_shared(const mapf_instance *instance, size_t agent, mapf_vertex vertex,
                                mf_end end, mapf_error *error);

/* mapf_instance_check(), under the limits of `space`, which it closes. */
mapf_status mf_ends_check(const mapf_instance *instance, mf_workspace *space, mapf_error *error);

static inline const char *mf_end_name(mf_end end)
{
    return end == MF_START ? "start" : "goal";
}

#endif
