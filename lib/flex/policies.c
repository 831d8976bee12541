/* The five built-in policies. Equations are those of Chan, Phan, Li and Koenig (SoCS 2025). */
#include <mapf/flex.h>

#include "base/compiler.h"

#include <stdbool.h>

/* Half a millionth of a step: sums that are equal in fixed point must compare as equal here. */
static const double rounding = 5e-7;

/* rho_i, from Equation (8). */
static double conflict_share(const mapf_flex_query *query)
{
    return query->conflicts > 0 ? (double)query->agent_conflicts / (double)query->conflicts : 0;
}

static double distribute_none(void *user, const mapf_flex_query *query)
{
    (void)user;
    (void)query;
    return 0;
}

/* Equation (5). */
static double distribute_greedily(void *user, const mapf_flex_query *query)
{
    (void)user;
    return query->max_flex;
}

/* Equation (8). */
static double distribute_by_conflicts(void *user, const mapf_flex_query *query)
{
    (void)user;
    return conflict_share(query) * query->max_flex;
}

/* Equations (9) and (10). */
static double distribute_by_delay(void *user, const mapf_flex_query *query)
{
    (void)user;
    double for_delay = MF_MIN(query->max_flex, (double)query->delay);
    return for_delay + conflict_share(query) * (query->max_flex - for_delay);
}

/* Equation (12). */
static bool stays_globally_bounded(const mapf_flex_query *query, double flex)
{
    double allowance = query->w * (double)(query->lower_bound - query->agent_lower_bound);
    return flex + (double)query->others_cost <= allowance + rounding;
}

/* Equations (13) to (15). The paper leaves the share open; the CFD share meets its proof. */
static double distribute_by_least_bound(const mapf_flex_query *query)
{
    double max_flex = query->w * (double)query->others_least_bound - (double)query->others_cost;
    bool applies = query->others_least_bound < query->others_lower_bound && max_flex > rounding;
    return applies ? conflict_share(query) * max_flex : 0;
}

static double distribute_mixed(void *user, const mapf_flex_query *query)
{
    double flex = distribute_by_delay(user, query);
    if (stays_globally_bounded(query, flex)) {
        return flex;
    }
    flex = distribute_by_conflicts(user, query);
    return stays_globally_bounded(query, flex) ? flex : distribute_by_least_bound(query);
}

const mapf_flex_policy *mapf_flex_builtin(mapf_flex flex)
{
    static const mapf_flex_policy policies[] = {
        [MAPF_FLEX_NONE] = {sizeof(mapf_flex_policy), NULL, distribute_none},
        [MAPF_FLEX_GFD] = {sizeof(mapf_flex_policy), NULL, distribute_greedily},
        [MAPF_FLEX_CFD] = {sizeof(mapf_flex_policy), NULL, distribute_by_conflicts},
        [MAPF_FLEX_DFD] = {sizeof(mapf_flex_policy), NULL, distribute_by_delay},
        [MAPF_FLEX_MFD] = {sizeof(mapf_flex_policy), NULL, distribute_mixed},
    };
    return (size_t)flex < MF_COUNT_OF(policies) ? &policies[flex] : NULL;
}
