#include "formats/tracker_claim.h"

static mapf_status validate_as_classic(const mapf_instance *instance, const mapf_plan *plan,
                                       mapf_error *error)
{
    mapf_instance *classic = NULL;
    mapf_status status = mapf_instance_create(mapf_instance_graph(instance), &classic, error);
    for (size_t i = 0; status == MAPF_OK && i < mapf_instance_agent_count(instance); i++) {
        status = mapf_instance_add_agent(classic, mapf_instance_start(instance, i),
                                         mapf_instance_goal(instance, i), error);
    }
    if (status == MAPF_OK) {
        status = mapf_instance_validate_plan(classic, plan, error);
    }
    mapf_instance_free(classic);
    return status;
}

/* Vanishing only relaxes the problem, so its bound holds. Every other rule may raise the cost. */
mapf_status mff_check_tracker_claim(const mff_problem *loaded, const mapf_plan *plan,
                                    mff_omissions *omitted, mapf_error *error)
{
    unsigned rules = mapf_instance_rules(loaded->instance);
    mapf_status status = validate_as_classic(loaded->instance, plan, error);
    omitted->bound = (rules & ~(unsigned)MAPF_RULE_VANISH_AT_GOAL) != 0 ||
                     loaded->closures.count > 0 || !mff_is_classic(mff_problem_motion(loaded));
    omitted->plan = status == MAPF_ERROR_INVALID_PLAN;
    return omitted->plan ? MAPF_OK : status;
}
