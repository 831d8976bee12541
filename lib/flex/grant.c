#include "flex/grant.h"

#include "base/compiler.h"

mf_grant mf_grant_flex(const mapf_flex_policy *policy, mf_millionths w, mapf_flex_query query)
{
    /* Equation (5). */
    mf_millionths max_flex = mf_scale(w, query.others_lower_bound) - query.others_cost * MF_ONE;
    if (max_flex < 0) {
        return (mf_grant){max_flex, max_flex};
    }
    query.size = sizeof query;
    query.w = mf_to_steps(w);
    query.max_flex = mf_to_steps(max_flex);
    double asked = policy->distribute(policy->user, &query);

    mf_millionths flex = 0; /* also for NaN, which fails both tests */
    if (asked >= query.max_flex) {
        flex = max_flex;
    } else if (asked > 0) {
        flex = (mf_millionths)(asked * (double)MF_ONE + 0.5);
    }
    return (mf_grant){max_flex, MF_MIN(flex, max_flex)};
}
