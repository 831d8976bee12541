#include "fleet.h"

#include <string.h>

static void note_vanishing(fleet *crew, size_t agent)
{
    crew->robots[agent].vanished =
        crew->vanishing && mapf_executor_moves_left(crew->executor, agent) == 0;
}

void fleet_take_plan(fleet *crew, const mapf_instance *instance, const mapf_plan *plan)
{
    if (crew->executor) {
        ASSERT_OK(mapf_executor_switch_plan(crew->executor, instance, plan, NULL));
    } else {
        ASSERT_OK(mapf_executor_create(instance, plan, &crew->executor, NULL));
    }
    size_t kept = 0;
    for (size_t agent = 0; agent < crew->count; agent++) {
        if (!crew->robots[agent].vanished) {
            crew->robots[kept++] = crew->robots[agent];
        }
    }
    crew->graph = mapf_instance_graph(instance);
    crew->vanishing = (mapf_instance_rules(instance) & MAPF_RULE_VANISH_AT_GOAL) != 0;
    crew->count = mapf_instance_agent_count(instance);
    for (size_t agent = 0; agent < crew->count; agent++) {
        if (agent >= kept) {
            crew->robots[agent] = (vehicle){.route = {mapf_instance_start(instance, agent)}};
        }
        note_vanishing(crew, agent);
    }
}

static void assert_clear(const fleet *crew, size_t agent, mapf_vertex vertex)
{
    for (size_t other = 0; other < crew->count; other++) {
        const vehicle *it = &crew->robots[other];
        for (size_t i = 0; other != agent && !it->vanished && i <= it->moves; i++) {
            if (it->route[i] == vertex) {
                ck_abort_msg("robots %zu and %zu may meet on vertex %u", agent, other, vertex);
            }
        }
    }
}

static bool take_move(fleet *crew, size_t agent)
{
    vehicle *it = &crew->robots[agent];
    mapf_vertex next = mapf_executor_next_vertex(crew->executor, agent);
    if (next == MAPF_NO_VERTEX || it->moves == LOOKAHEAD) {
        return false;
    }
    assert_clear(crew, agent, next);
    ASSERT_OK(mapf_executor_release(crew->executor, agent, NULL));
    if (!mf_graph_has_edge(crew->graph, it->route[it->moves], next) ||
        mapf_executor_committed_vertex(crew->executor, agent) != next) {
        ck_abort_msg("robot %zu jumps to vertex %u, or is not committed to it", agent, next);
    }
    it->route[++it->moves] = next;
    return true;
}

static bool finish_move(fleet *crew, size_t agent)
{
    vehicle *it = &crew->robots[agent];
    if (it->moves == 0) {
        return false;
    }
    ASSERT_OK(mapf_executor_report_done(crew->executor, agent, NULL));
    memmove(it->route, it->route + 1, it->moves-- * sizeof *it->route);
    note_vanishing(crew, agent);
    return true;
}

/* Low numbers are drawn more often, so that some robots fall far behind. */
bool fleet_act(fleet *crew, dice *random)
{
    size_t first = (size_t)roll(random, 0, roll(random, 0, (int)crew->count));
    bool eager = one_in(random, 2);
    for (size_t i = 0; i < crew->count; i++) {
        size_t agent = (first + i) % crew->count;
        if ((eager && take_move(crew, agent)) || finish_move(crew, agent) ||
            take_move(crew, agent)) {
            return true;
        }
    }
    return false;
}

void fleet_finish(fleet *crew, dice *random, const mapf_instance *instance)
{
    while (fleet_act(crew, random)) {
    }
    for (size_t agent = 0; agent < crew->count; agent++) {
        if (mapf_executor_moves_left(crew->executor, agent) != 0 ||
            crew->robots[agent].route[0] != mapf_instance_goal(instance, agent)) {
            ck_abort_msg("robot %zu is stuck", agent);
        }
    }
}
