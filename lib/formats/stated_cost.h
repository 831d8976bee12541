/* Checking the cost that a plan's file states. */
#ifndef MFF_STATED_COST_H
#define MFF_STATED_COST_H

#include "formats/failure.h"

#include <mapf/plan.h>

#include <inttypes.h>

/* It says what is wrong, but not where. */
static inline mapf_status mff_check_stated_cost(const mapf_plan *plan, double stated,
                                                mapf_error *error)
{
    int64_t cost = mapf_plan_cost(plan);
    return stated == (double)cost
               ? MAPF_OK
               : mff_fail(error, MAPF_ERROR_INVALID_PLAN,
                          "the stated cost is %.16g, but the paths cost %" PRId64, stated, cost);
}

#endif
