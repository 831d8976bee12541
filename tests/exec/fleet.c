#include "fleet.h"

#include "contact.h"

#include <string.h>

static void note_vanishing(fleet *team, size_t agent)
{
    team->robots[agent].vanished =
        team->vanishing && mapf_executor_moves_left(team->executor, agent) == 0;
}

void fleet_take_plan(fleet *team, const mapf_instance *instance, const mapf_plan *plan)
{
    if (team->executor) {
        ASSERT_OK(mapf_executor_switch_plan(team->executor, instance, plan, NULL));
    } else {
        ASSERT_OK(mapf_executor_create(instance, plan, &team->executor, NULL));
    }
    size_t kept = 0;
    for (size_t agent = 0; agent < team->count; agent++) {
        if (!team->robots[agent].vanished) {
            team->robots[kept++] = team->robots[agent];
        }
    }
    team->graph = mapf_instance_graph(instance);
    team->vanishing = (mapf_instance_rules(instance) & MAPF_RULE_VANISH_AT_GOAL) != 0;
    team->count = mapf_instance_agent_count(instance);
    for (size_t agent = 0; agent < team->count; agent++) {
        if (agent >= kept) {
            team->robots[agent] = (vehicle){.route = {mapf_instance_start(instance, agent)}};
        }
        team->robots[agent].radius =
            mapf_robot_type_spec(mapf_instance_type(instance, agent))->radius;
        note_vanishing(team, agent);
    }
}

static void assert_clear(const fleet *team, size_t agent, mapf_vertex vertex)
{
    const vehicle *mover = &team->robots[agent];
    sweep move = {{mover->route[mover->moves], vertex}, mover->radius};
    for (size_t other = 0; other < team->count; other++) {
        const vehicle *it = &team->robots[other];
        for (size_t i = 0; other != agent && !it->vanished && i <= it->moves; i++) {
            sweep held = {{it->route[i > 0 ? i - 1 : 0], it->route[i]}, it->radius};
            if (may_touch(team->graph, move, held)) {
                ck_abort_msg("robots %zu and %zu may meet near vertex %u", agent, other, vertex);
            }
        }
    }
}

static bool take_move(fleet *team, size_t agent)
{
    vehicle *it = &team->robots[agent];
    mapf_vertex next = mapf_executor_next_vertex(team->executor, agent);
    if (next == MAPF_NO_VERTEX || it->moves == LOOKAHEAD) {
        return false;
    }
    assert_clear(team, agent, next);
    ASSERT_OK(mapf_executor_release(team->executor, agent, NULL));
    bool exits_on_the_spot = team->vanishing && next == it->route[it->moves];
    if ((!exits_on_the_spot && !mf_graph_has_edge(team->graph, it->route[it->moves], next)) ||
        mapf_executor_committed_vertex(team->executor, agent) != next) {
        ck_abort_msg("robot %zu jumps to vertex %u, or is not committed to it", agent, next);
    }
    it->route[++it->moves] = next;
    return true;
}

static bool finish_move(fleet *team, size_t agent)
{
    vehicle *it = &team->robots[agent];
    if (it->moves == 0) {
        return false;
    }
    ASSERT_OK(mapf_executor_report_done(team->executor, agent, NULL));
    memmove(it->route, it->route + 1, it->moves-- * sizeof *it->route);
    note_vanishing(team, agent);
    return true;
}

/* Low numbers are drawn more often, so that some robots fall far behind. */
bool fleet_act(fleet *team, dice *random)
{
    size_t first = (size_t)roll(random, 0, roll(random, 0, (int)team->count));
    bool eager = one_in(random, 2);
    for (size_t i = 0; i < team->count; i++) {
        size_t agent = (first + i) % team->count;
        if ((eager && take_move(team, agent)) || finish_move(team, agent) ||
            take_move(team, agent)) {
            return true;
        }
    }
    return false;
}

void fleet_finish(fleet *team, dice *random, const mapf_instance *instance)
{
    while (fleet_act(team, random)) {
    }
    for (size_t agent = 0; agent < team->count; agent++) {
        if (mapf_executor_moves_left(team->executor, agent) != 0 ||
            team->robots[agent].route[0] != mapf_instance_goal(instance, agent)) {
            ck_abort_msg("robot %zu is stuck", agent);
        }
    }
}
