/* A flex policy of the host's own, compared with the built-in ones on a busy crossing. */
#include <mapf/mapf.h>

#include <stdbool.h>
#include <stdio.h>

enum { SIDE = 16 };

/* MFD's answer, but never more than a few steps. No answer could break the bound. */
static double capped_mfd(void *user, const mapf_flex_query *query)
{
    const double *cap = user;
    const mapf_flex_policy *mfd = mapf_flex_builtin(MAPF_FLEX_MFD);
    double flex = mfd->distribute(mfd->user, query);
    return flex < *cap ? flex : *cap;
}

/* Robots cross an empty hall from west to east and from north to south, changing lanes. */
static mapf_status make_crossing(mapf_instance **instance, mapf_error *error)
{
    mapf_graph *hall = NULL;
    mapf_status status = mapf_graph_create_grid(SIDE, SIDE, NULL, NULL, &hall, error);
    if (status == MAPF_OK) {
        status = mapf_instance_create(hall, instance, error);
    }
    for (uint32_t lane = 1; lane < SIDE - 1 && status == MAPF_OK; lane++) {
        uint32_t target = SIDE - 1 - lane;
        status = mapf_instance_add_agent_at(*instance, 0, lane, SIDE - 1, target, error);
        if (status == MAPF_OK) {
            status = mapf_instance_add_agent_at(*instance, lane, 0, target, SIDE - 1, error);
        }
    }
    mapf_graph_free(hall);
    return status;
}

/* Prints one row of the comparison, and returns whether the instance was solved. */
static bool try_policy(const mapf_instance *instance, const char *name,
                       const mapf_flex_policy *policy)
{
    mapf_config *config = NULL;
    mapf_result *result = NULL;
    mapf_error error;
    if (mapf_config_create(NULL, &config, &error) ||
        mapf_config_set(config, MAPF_OPTION_ALGORITHM, MAPF_ALGORITHM_EECBS, &error) ||
        mapf_config_set_flex_policy(config, policy, &error) ||
        mapf_solve(instance, config, &result, &error)) {
        (void)fprintf(stderr, "%s\n", error.message);
    } else {
        printf("%-10s cost %lld, lower bound %lld, %.0f nodes expanded\n", name,
               (long long)mapf_plan_cost(mapf_result_plan(result)),
               (long long)mapf_result_lower_bound(result),
               mapf_result_stat(result, MAPF_STAT_CT_EXPANDED));
    }
    bool solved = mapf_result_outcome(result) == MAPF_OUTCOME_SOLVED;
    mapf_result_free(result);
    mapf_config_free(config);
    return solved;
}

int main(void)
{
    double cap = 2;
    const mapf_flex_policy capped = {sizeof capped, &cap, capped_mfd};
    mapf_instance *instance = NULL;
    mapf_error error;
    bool solved = false;
    if (make_crossing(&instance, &error) != MAPF_OK) {
        (void)fprintf(stderr, "%s\n", error.message);
    } else {
        solved = try_policy(instance, "greedy", mapf_flex_builtin(MAPF_FLEX_GFD)) &&
                 try_policy(instance, "MFD", mapf_flex_builtin(MAPF_FLEX_MFD)) &&
                 try_policy(instance, "capped MFD", &capped);
    }
    mapf_instance_free(instance);
    return solved ? 0 : 1;
}
