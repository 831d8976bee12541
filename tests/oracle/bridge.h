/* Between the oracle's plain structs and the library's handles, through the public API alone. */
#ifndef ORACLE_BRIDGE_H
#define ORACLE_BRIDGE_H

#include "oracle/puzzle.h"
#include "support/support.h"

/* The instance holds the only reference to its graph. */
mapf_instance *instance_from_puzzle(const puzzle *problem, const mapf_allocator *allocator);

/* The same on `graph`, which must be the puzzle's. */
mapf_instance *instance_on_graph(const puzzle *problem, const mapf_graph *graph);

/* Each path ends when its agent of `instance` is done; for NULL, when it arrives. */
mapf_plan *plan_from_schedule(const mapf_graph *graph, const mapf_instance *instance,
                              const schedule *plan, int agent_count);

/* False if the plan has other agents or vertices than the puzzle, or is too long to hold. */
bool schedule_from_plan(const puzzle *problem, const mapf_plan *plan, schedule *copy);

#endif
