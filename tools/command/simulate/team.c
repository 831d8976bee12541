#include "simulate/team.h"

#include "failure.h"
#include "files/problem_input.h"
#include "generate/agents.h"

/* A layout gets a robot for so many vertices unless told: sparse enough for single lanes. */
enum { VERTICES_A_ROBOT = 12, LEAST_ROBOTS = 2, MOST_ROBOTS = 100 };

static mapf_status add_league_robots(mff_problem *loaded, mapf_error *error)
{
    const mff_league *league = &loaded->league;
    const mapf_robot_type *type = mff_problem_type(loaded, 0);
    mapf_status status = MAPF_OK;
    for (size_t robot = 0; status == MAPF_OK && robot < league->team_size; robot++) {
        mapf_vertex start = league->starts.vertices.items[robot];
        status = mff_add_agent(loaded->instance, (mapf_edge){start, start}, type, 0, error);
    }
    if (status == MAPF_OK && mapf_instance_check(loaded->instance, error) != MAPF_OK) {
        return mff_locate_failure(error, league->starts.path, 0);
    }
    return status;
}

/* Fewer will do if no more find room. */
static mapf_status add_some_robots(mff_problem *loaded, uint32_t seed, mapf_error *error)
{
    size_t count = mapf_graph_vertex_count(loaded->graph) / VERTICES_A_ROBOT;
    count = count < LEAST_ROBOTS ? LEAST_ROBOTS : count;
    mapf_status status =
        add_random_agents(loaded, count > MOST_ROBOTS ? MOST_ROBOTS : count, seed, error);
    return status == MAPF_ERROR_ARGUMENT && mapf_instance_agent_count(loaded->instance) > 0
               ? MAPF_OK
               : status;
}

/* As for the other commands, -k gives a layout that many random agents. */
static mapf_status add_robots(mff_problem *loaded, const arguments *given, mapf_error *error)
{
    uint32_t seed = (uint32_t)given->number[FLAG_FLEET_SEED];
    flag_id count = given->text[FLAG_ROBOTS] ? FLAG_ROBOTS : FLAG_COUNT;
    bool has_tasks = loaded->league.dealing != MFF_NO_TASKS;
    if (!given->text[count]) {
        return has_tasks ? add_league_robots(loaded, error) : add_some_robots(loaded, seed, error);
    }
    if (count == FLAG_COUNT && (has_tasks || given->number[count] == 0)) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "%s",
                        has_tasks ? "a League problem's tasks are for its whole team; for random "
                                    "errands, use --robots in place of -k"
                                  : "a fleet needs a robot");
    }
    loaded->league.dealing = MFF_NO_TASKS;
    return add_random_agents(loaded, (size_t)given->number[count], seed, error);
}

mapf_status load_team(mff_problem *loaded, const arguments *given, bool *has_own_agents,
                      mapf_error *error)
{
    mapf_status status = load_floor(loaded, given, error);
    *has_own_agents = mapf_instance_agent_count(loaded->instance) > 0;
    return status != MAPF_OK || *has_own_agents ? status : add_robots(loaded, given, error);
}
