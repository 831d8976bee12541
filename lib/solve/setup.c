#include "solve/setup.h"

#include "base/clock.h"

#include <inttypes.h>

static void report_stranded(mf_report *report, uint32_t agent, const char *why)
{
    const mf_problem *problem = report->problem;
    mf_vertex_name start = mf_graph_name_vertex(problem->graph, problem->agents[agent].start);
    mf_vertex_name goal = mf_graph_name_vertex(problem->graph, problem->agents[agent].goal);
    mf_report_unsolvable(report, "agent %" PRIu32 " cannot get from %s to its goal %s: %s", agent,
                         start.text, goal.text, why);
    mf_report_stuck(report, &agent, 1);
}

static bool sum_distances(mf_problem *problem, mf_report *report)
{
    int64_t sum = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        if (problem->start_distances[agent] > MAPF_MAX_TIME) {
            bool connected = problem->start_distances[agent] != MF_UNREACHABLE;
            report_stranded(report, agent,
                            connected ? "it is too far for MAPF_MAX_TIME" : "no path leads there");
            return false;
        }
        sum += problem->start_distances[agent];
    }
    report->result->stats[MAPF_STAT_SUM_OF_DISTANCES] = (double)sum;
    problem->least_cost = sum;
    mf_report_bound(report, sum);
    return true;
}

static void count_closures_in(mf_setup *setup, mf_report *report)
{
    mf_problem *problem = &setup->problem;
    uint32_t *costs = MF_NEW_UNSET(report->scope, uint32_t, problem->agent_count);
    int64_t sum = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        mf_query query = mf_query_for(problem, agent);
        mf_path path = mf_search_run(setup->search, &query).path;
        if (!path.steps) {
            report_stranded(report, agent, "closures or reservations bar every path");
            return;
        }
        costs[agent] = path.cost;
        sum += path.cost;
    }
    problem->least_costs = costs;
    problem->least_cost = sum;
    mf_report_bound(report, sum);
}

void mf_setup_run(mf_setup *setup, const mapf_instance *instance, mf_report *report)
{
    const mapf_config *config = report->config;
    unsigned threads = (unsigned)config->options[MAPF_OPTION_THREADS];
    mf_goal_tables_build(&setup->tables, report->scope, instance, config->cache, threads);
    report->result->stats[MAPF_STAT_DISTANCE_TABLES] = (double)setup->tables.filled;
    report->result->stats[MAPF_STAT_SETUP_S] = mf_clock_seconds() - report->started;
    setup->problem = (mf_problem){
        .instance = instance,
        .graph = instance->graph,
        .agents = instance->agents,
        .agent_count = (uint32_t)instance->agent_count,
        .distances = setup->tables.by_agent,
        .start_distances = setup->tables.start_distance,
        .least_costs = setup->tables.start_distance,
        .margin = instance->rules & MAPF_RULE_NO_FOLLOWING ? 1 : 0,
        .vanish = (instance->rules & MAPF_RULE_VANISH_AT_GOAL) != 0,
    };
    report->problem = &setup->problem;
    if (!sum_distances(&setup->problem, report)) {
        return;
    }
    uint64_t seed = (uint64_t)config->options[MAPF_OPTION_SEED];
    setup->search = mf_search_create(report->scope, &setup->problem, seed);
    report->closures = &setup->search->bans;
    if (instance->closure_count > 0) {
        count_closures_in(setup, report);
    }
}
