/**
 * @file
 * Flex policies: how much of the other agents' slack a replanned agent may spend.
 */
#ifndef MAPF_FLEX_H
#define MAPF_FLEX_H

#include <mapf/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The built-in policies, from Chan, Phan, Li and Koenig (SoCS 2025). */
typedef enum mapf_flex {
    MAPF_FLEX_NONE = 0, /**< No flex: each path is within w of its own bound. */
    MAPF_FLEX_GFD = 1,  /**< Greedy: all there is. */
    MAPF_FLEX_CFD = 2,  /**< A share in proportion to the agent's conflicts. */
    MAPF_FLEX_DFD = 3,  /**< The estimated delay first, then the CFD share of the rest. */
    MAPF_FLEX_MFD = 4   /**< DFD, CFD or less: the first that keeps the node globally bounded. */
} mapf_flex;

/** What a policy knows when agent i is about to be replanned in a new node N of the tree. */
typedef struct mapf_flex_query {
    size_t size;                /**< The size of this struct, which may grow at its end. */
    size_t agent;               /**< i. */
    double w;                   /**< The tree's factor: the host's w, or 1. */
    double max_flex;            /**< The most that may be handed out; never negative. */
    int64_t agent_lower_bound;  /**< The bound on i's cost in N's parent. */
    int64_t agent_conflicts;    /**< The conflicts of i's old path. */
    int64_t conflicts;          /**< The conflicts among all paths. */
    int64_t delay;              /**< The summed delay estimates of i's constraints; at least 0. */
    int64_t others_cost;        /**< The other agents' summed costs in N. */
    int64_t others_lower_bound; /**< The other agents' summed bounds in N. */
    int64_t lower_bound;        /**< LB, the bound on the whole instance. */
    int64_t others_least_bound; /**< The other agents' summed bounds in the node that gives LB. */
} mapf_flex_query;

/** A policy. None can break the bound: the solver, not the policy, keeps the promise. */
typedef struct mapf_flex_policy {
    size_t size; /**< `sizeof(mapf_flex_policy)`. */
    void *user;  /**< Passed to `distribute`. */
    /**
     * Returns the flex for one search, in steps. The answer is clamped to `[0, max_flex]`, and NaN
     * counts as 0. Where the others have overspent, the solver deducts that and does not ask. It is
     * called on the thread that called mapf_solve().
     */
    double (*distribute)(void *user, const mapf_flex_query *query);
} mapf_flex_policy;

/** Returns a built-in policy, for a host's policy to build on; NULL for no such policy. */
MAPF_API const mapf_flex_policy *mapf_flex_builtin(mapf_flex flex);

#ifdef __cplusplus
}
#endif

#endif
