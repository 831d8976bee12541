#include "simulate/team.h"

#include "failure.h"
#include "files/problem_input.h"
#include "generate/agents.h"

/* A layout gets a robot for so many vertices unless told: sparse enough for single lanes. */
enum { VERTICES_A_ROBOT = 12, LEAST_ROBOTS = 2, MOST_ROBOTS = 100 };

mapf_status load_floor(mff_problem *loaded, const arguments *given, mapf_error *error)
{
    arguments adapted = *given;
    if (!given->text[FLAG_INPUT] && !given->text[FLAG_SCENARIO]) {
        adapted.text[FLAG_INPUT] = given->text[FLAG_MAP];
        adapted.text[FLAG_MAP] = NULL;
    }
    if (given->text[FLAG_ROBOTS]) {
        adapted.text[FLAG_COUNT] = "0";
        adapted.number[FLAG_COUNT] = 0;
    }
    return load_layout(loaded, &adapted, error);
}

static mapf_status add_league_robots(mff_problem *loaded, mapf_error *error)
{
    const mff_league *league = &loaded->league;
    const mapf_robot_type *type = mff_problem_type(loaded, 0);
    mapf_status status = MAPF_OK;
    for (size_t robot = 0; status == MAPF_OK && robot < league->team_size; robot++) {
        mapf_vertex start = league->starts.vertices.items[robot];
        status = mapf_instance_add_agent(loaded->instance, start, start, error);
        if (status == MAPF_OK) {
            status = mapf_instance_set_type(loaded->instance, robot, type, error);
        }
        if (status == MAPF_OK && mapf_robot_type_spec(type)->turn_steps > 0) {
            status =
                mapf_instance_set_headings(loaded->instance, robot, 0, MAPF_ANY_HEADING, error);
        }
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

mapf_status load_team(mff_problem *loaded, const arguments *given, bool *has_own_agents,
                      mapf_error *error)
{
    uint32_t seed = (uint32_t)given->number[FLAG_FLEET_SEED];
    mapf_status status = load_floor(loaded, given, error);
    if (status != MAPF_OK) {
        return status;
    }
    if (given->text[FLAG_ROBOTS]) {
        loaded->league.dealing = MFF_NO_TASKS;
        return add_random_agents(loaded, (size_t)given->number[FLAG_ROBOTS], seed, error);
    }
    if (loaded->league.dealing != MFF_NO_TASKS) {
        return add_league_robots(loaded, error);
    }
    *has_own_agents = mapf_instance_agent_count(loaded->instance) > 0;
    return *has_own_agents ? MAPF_OK : add_some_robots(loaded, seed, error);
}

uint32_t type_number_of(const mff_problem *loaded, size_t agent)
{
    uint32_t number = 0;
    while (mff_problem_type(loaded, number) != mapf_instance_type(loaded->instance, agent)) {
        number++;
    }
    return number;
}
