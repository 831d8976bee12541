#include "solve/setup.h"

#include "base/clock.h"

#include <inttypes.h>

static const char too_far[] = "it is too far for MAPF_MAX_TIME";

static void report_stranded(mf_report *report, uint32_t agent, const char *why)
{
    const mf_problem *problem = report->problem;
    mf_vertex_name start = mf_graph_name_vertex(problem->graph, problem->agents[agent].start);
    mf_vertex_name goal = mf_graph_name_vertex(problem->graph, problem->agents[agent].goal);
    mf_report_unsolvable(report, "agent %" PRIu32 " cannot get from %s to its goal %s: %s", agent,
                         start.text, goal.text, why);
    mf_report_stuck(report, &agent, 1);
}

static const char *why_cut_off(const mf_problem *problem, uint32_t agent)
{
    mf_trip trip = mf_instance_trip(problem->instance, agent);
    if (trip.type && trip.type->barred) {
        return trip.stop_count ? "no path that its type may take leads there by way of its stops"
                               : "no path that its type may take leads there";
    }
    return trip.stop_count ? "no path leads there by way of its stops" : "no path leads there";
}

static bool sum_distances(mf_problem *problem, mf_report *report)
{
    int64_t sum = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        if (problem->start_distances[agent] > MAPF_MAX_TIME) {
            bool connected = problem->start_distances[agent] != MF_UNREACHABLE;
            report_stranded(report, agent, connected ? too_far : why_cut_off(problem, agent));
            return false;
        }
        sum += problem->start_distances[agent];
    }
    report->result->stats[MAPF_STAT_SUM_OF_DISTANCES] = (double)sum;
    problem->least_cost = sum;
    mf_report_bound(report, sum, MAPF_BOUND_FROM_DISTANCES);
    return true;
}

static void find_least_costs(mf_setup *setup, mf_report *report)
{
    mf_problem *problem = &setup->problem;
    uint32_t *costs = MF_NEW_UNSET(report->scope, uint32_t, problem->agent_count);
    int64_t sum = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        mf_query query = mf_query_for(problem, agent);
        mf_path path = mf_search_run(setup->search, &query).path;
        if (!path.steps) {
            bool closed = problem->instance->closure_count > 0;
            report_stranded(report, agent,
                            closed ? "closures or reservations bar every path" : too_far);
            return;
        }
        costs[agent] = path.cost;
        sum += path.cost;
    }
    problem->least_costs = costs;
    problem->least_cost = sum;
    mf_report_bound(report, sum, MAPF_BOUND_FROM_DISTANCES);
}

static void find_distances(mf_setup *setup, mf_report *report, unsigned threads)
{
    mf_problem *problem = &setup->problem;
    mf_goal_tables_build(&setup->tables, report->scope, problem->instance, report->config->cache,
                         threads);
    problem->distances = setup->tables.by_agent;
    problem->start_distances = setup->tables.start_distance;
}

static void find_journeys(mf_setup *setup, mf_report *report, unsigned threads)
{
    mf_problem *problem = &setup->problem;
    mf_journeys *journeys = &setup->journeys;
    if (mf_journeys_build(journeys, report->scope, problem->instance, report->config->cache,
                          threads, &report->fault) != MAPF_OK) {
        mf_scope_stop(report->scope, MAPF_LIMIT_NONE);
    }
    problem->motion = &journeys->motion;
    problem->journeys = journeys->by_agent;
    problem->start_distances = journeys->start_distances;
}

/* Whether the tables give every agent's best cost alone. They do not know the facing at a target.
 */
static bool are_distances_exact(const mf_problem *problem)
{
    bool exact = problem->instance->closure_count == 0;
    for (uint32_t agent = 0; problem->motion && agent < problem->agent_count; agent++) {
        const mf_journey *journey = &problem->journeys[agent];
        exact &= journey->kind->turn_steps == 0 ||
                 (journey->last_leg == 0 && journey->legs[0].facing == MF_ANY_ANGLE &&
                  !journey->kind->keeps_facing);
    }
    return exact;
}

void mf_setup_run(mf_setup *setup, const mapf_instance *instance, mf_report *report)
{
    const mapf_config *config = report->config;
    unsigned threads = (unsigned)config->options[MAPF_OPTION_THREADS];
    setup->problem = (mf_problem){
        .instance = instance,
        .graph = instance->graph,
        .agents = instance->agents,
        .agent_count = (uint32_t)instance->agent_count,
        .margin = instance->rules & MAPF_RULE_NO_FOLLOWING ? 1 : 0,
        .vanish = (instance->rules & MAPF_RULE_VANISH_AT_GOAL) != 0,
    };
    if (instance->agent_count > 0 && mf_instance_features(instance)) {
        find_journeys(setup, report, threads);
    } else {
        find_distances(setup, report, threads);
    }
    report->result->stats[MAPF_STAT_DISTANCE_TABLES] =
        (double)(setup->tables.filled + setup->journeys.filled);
    report->result->stats[MAPF_STAT_SETUP_S] = mf_clock_seconds() - report->started;
    setup->problem.least_costs = setup->problem.start_distances;
    report->problem = &setup->problem;
    if (!sum_distances(&setup->problem, report)) {
        return;
    }
    uint64_t seed = (uint64_t)config->options[MAPF_OPTION_SEED];
    setup->search = mf_search_create(report->scope, &setup->problem, seed);
    report->closures = &setup->search->bans;
    if (!are_distances_exact(&setup->problem)) {
        find_least_costs(setup, report);
    }
}

void mf_setup_finish(mf_setup *setup)
{
    mf_goal_tables_finish(&setup->tables);
    mf_journeys_finish(&setup->journeys);
}
