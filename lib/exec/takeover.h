/* Taking over a plan, from robots that may have moves under way. */
#ifndef MF_TAKEOVER_H
#define MF_TAKEOVER_H

#include "exec/dependency_graph.h"

/*
 * Makes the dependency graph of a valid `plan`, which follows on from the released moves of `old`.
 * That may be zeroed. It fails as mapf_executor_switch_plan() does, and then leaves nothing to
 * free. Otherwise the graph's memory is added to the list `blocks`.
 */
mapf_status mf_take_over(mf_dependency_graph *order, mf_block **blocks,
                         const mf_dependency_graph *old, const mapf_instance *instance,
                         const mapf_plan *plan, mapf_error *error);

#endif
