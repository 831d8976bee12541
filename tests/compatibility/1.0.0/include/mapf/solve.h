/**
 * @file
 * Solving an instance.
 */
#ifndef MAPF_SOLVE_H
#define MAPF_SOLVE_H

#include <mapf/base.h>
#include <mapf/config.h>
#include <mapf/instance.h>
#include <mapf/result.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Finds collision-free paths, and proves `lower bound <= optimum <= cost <= w * lower bound`.
 *
 * A limit, a cancel or an unsolvable instance is an outcome, not an error. With one thread, the
 * same instance, options and work limit give the same plan on every machine.
 *
 * @param instance The problem. It must not change during the call.
 * @param config The settings, or NULL for the defaults. They must not change during the call.
 * @param[out] result What was found, to be freed with mapf_result_free().
 * @param[out] error The cause of a failure, or NULL.
 */
MAPF_API mapf_status mapf_solve(const mapf_instance *instance, const mapf_config *config,
                                mapf_result **result, mapf_error *error);

#ifdef __cplusplus
}
#endif

#endif
