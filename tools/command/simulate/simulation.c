#include "simulate/simulation.h"

#include "failure.h"

#include <math.h>
#include <time.h>

double seconds_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The fleet gets only the types that some robot has, since each costs it memory. */
static mapf_status create_fleet(simulation *play)
{
    const mff_problem *loaded = &play->loaded;
    const mapf_robot_type **types = calloc(loaded->types.count + 1, sizeof(mapf_robot_type *));
    bool *is_used = calloc(loaded->types.count + 1, sizeof *is_used);
    bool worked = types && is_used;
    size_t count = 0;
    for (size_t robot = 0; worked && robot < play->robot_count; robot++) {
        uint32_t type =
            mff_problem_type_number(loaded, mapf_instance_type(loaded->instance, robot));
        worked = MFF_PUSH(play->run.types, type);
        if (!is_used[type]) {
            is_used[type] = true;
            types[count++] = mff_problem_type(loaded, type);
        }
    }
    unsigned rules = mapf_instance_rules(loaded->instance) & (unsigned)MAPF_RULE_NO_FOLLOWING;
    mapf_status status =
        worked ? mapf_fleet_create(loaded->graph, types, count, rules, &play->fleet, &play->error)
               : mff_fail_no_memory(&play->error);
    free(is_used);
    free((void *)types);
    return status;
}

static mapf_status equip_fleet(simulation *play)
{
    const mapf_instance *team = play->loaded.instance;
    mapf_status status = create_fleet(play);
    for (int id = FLAG_FLEET_MEMORY; status == MAPF_OK && id <= FLAG_FLEET_THREADS; id++) {
        status = mapf_fleet_set(play->fleet, (mapf_fleet_option)(id - FLAG_FLEET_MEMORY),
                                play->given->number[id], &play->error);
    }
    for (size_t robot = 0; status == MAPF_OK && robot < play->robot_count; robot++) {
        status = mapf_fleet_add_robot(play->fleet, robot, mapf_instance_type(team, robot),
                                      mapf_instance_start(team, robot),
                                      mapf_instance_start_heading(team, robot), &play->error);
    }
    if (status != MAPF_OK) {
        mff_problem_name_vertices(&play->loaded, &play->error);
    }
    return status;
}

static mapf_status impose(simulation *play, const mff_closure *closure, bool closed)
{
    const mapf_vertex *at = closure->vertices;
    return closure->kind == MFF_CLOSED_VERTEX
               ? mapf_fleet_close_vertex(play->fleet, at[0], closed, &play->error)
               : mapf_fleet_close_edge(play->fleet, at[0], at[1], closed, &play->error);
}

/* Closures may overlap, so those that hold are made again after any has ended. */
static mapf_status update_closures(simulation *play)
{
    const mff_problem *loaded = &play->loaded;
    mapf_status status = MAPF_OK;
    bool has_ended = false;
    for (size_t i = 0; status == MAPF_OK && i < loaded->closures.count; i++) {
        if (play->steps > 0 && loaded->closures.items[i].last == play->steps - 1) {
            status = impose(play, &loaded->closures.items[i], false);
            has_ended = true;
        }
    }
    for (size_t i = 0; status == MAPF_OK && i < loaded->closures.count; i++) {
        const mff_closure *closure = &loaded->closures.items[i];
        if (closure->first == play->steps ||
            (has_ended && closure->first < play->steps && play->steps <= closure->last)) {
            status = impose(play, closure, true);
        }
    }
    return status;
}

static mapf_status check_closures(simulation *play)
{
    for (size_t i = 0; i < play->loaded.closures.count; i++) {
        if (play->loaded.closures.items[i].kind == MFF_RESERVED_PATH) {
            mff_fail(&play->error, MAPF_ERROR_ARGUMENT,
                     "a fleet cannot keep clear of reserved paths or moving obstacles");
            return mff_locate_failure(&play->error, play->loaded.path, 0);
        }
    }
    return MAPF_OK;
}

/* Where the edge's ends share a position, as in a lift, there is no telling. */
static double share_of(const mapf_graph *graph, mapf_pose pose)
{
    mapf_point from = mapf_graph_position(graph, pose.from);
    mapf_point to = mapf_graph_position(graph, pose.to);
    double share = hypot(pose.position.x - from.x, pose.position.y - from.y) /
                   hypot(to.x - from.x, to.y - from.y);
    return isfinite(share) ? round(share * 1e4) / 1e4 : 0.5;
}

static mapf_status record_poses(simulation *play)
{
    const mapf_graph *graph = play->loaded.graph;
    for (size_t robot = 0; play->given->text[FLAG_RUN_OUT] && robot < play->robot_count; robot++) {
        mapf_pose pose = mapf_fleet_pose(play->fleet, robot);
        const mapf_robot_type *type = mapf_instance_type(play->loaded.instance, robot);
        bool faces = mapf_robot_type_spec(type)->turn_steps > 0;
        run_pose kept = {pose.from, pose.to, pose.from == pose.to ? 0 : share_of(graph, pose),
                         faces ? pose.heading : MAPF_ANY_HEADING};
        if (!run_add_pose(&play->run, graph, kept)) {
            return mff_fail_no_memory(&play->error);
        }
    }
    return MAPF_OK;
}

/* What follows each step, and comes before the first. */
static mapf_status settle(simulation *play)
{
    mapf_status status = record_poses(play);
    if (status == MAPF_OK) {
        status = update_closures(play);
    }
    return status == MAPF_OK ? deal(&play->tasks, play->steps, &play->error) : status;
}

mapf_status simulation_start(simulation *play)
{
    const arguments *given = play->given;
    double began = seconds_now();
    uint32_t seed = (uint32_t)given->number[FLAG_FLEET_SEED];
    play->robot_count = play->run.robot_count = mapf_instance_agent_count(play->loaded.instance);
    play->run.has_random_errands = play->loaded.league.dealing == MFF_NO_TASKS;
    play->delays = dice_seeded(seed + 2);
    play->late = calloc(play->robot_count, sizeof *play->late);
    play->goals_by_robot = calloc(play->robot_count, sizeof *play->goals_by_robot);
    if (!play->late || !play->goals_by_robot) {
        return mff_fail_no_memory(&play->error);
    }
    mapf_status status = check_closures(play);
    status = status == MAPF_OK ? equip_fleet(play) : status;
    play->tasks = (dealer){.loaded = &play->loaded,
                           .fleet = play->fleet,
                           .robot_count = play->robot_count,
                           .rolled = dice_seeded(seed + 1),
                           .starts_with_trips = play->has_own_agents,
                           .keeps_log = given->text[FLAG_RUN_OUT] != NULL};
    status = status == MAPF_OK ? settle(play) : status;
    status = status == MAPF_OK ? mapf_fleet_prepare(play->fleet, INFINITY, &play->error) : status;
    play->setup_s = seconds_now() - began;
    return status;
}

static mapf_status plan(simulation *play)
{
    const arguments *given = play->given;
    bool is_timed = given->text[FLAG_TICK_MS] || isinf(given->number[FLAG_FLEET_WORK]);
    double began = seconds_now();
    mapf_status status = mapf_fleet_plan(
        play->fleet, is_timed ? given->number[FLAG_TICK_MS] / 1000 : INFINITY, &play->error);
    return status != MAPF_OK || MFF_PUSH(play->tick_s, (float)(seconds_now() - began))
               ? status
               : mff_fail_no_memory(&play->error);
}

/* Only moves are late: a robot that stands on its goal has made it. */
static size_t choose_late_robots(simulation *play)
{
    double chance = play->given->number[FLAG_DELAY];
    size_t count = 0;
    for (size_t robot = 0; chance > 0 && robot < play->robot_count; robot++) {
        if (erand48(play->delays.state) < chance) {
            const mapf_action *action = mapf_fleet_action(play->fleet, robot, 0);
            if (!action || action->kind != MAPF_ACTION_DWELL) {
                play->late[count++] = robot;
            }
        }
    }
    return count;
}

static mapf_status count_goals(simulation *play)
{
    bool is_pool = play->loaded.league.dealing == MFF_POOL;
    for (const mapf_fleet_event *event = mapf_fleet_next_event(play->fleet); event;
         event = mapf_fleet_next_event(play->fleet)) {
        if (event->kind != MAPF_FLEET_EVENT_STOP_MADE) {
            continue;
        }
        run_goal goal = {play->steps, (uint32_t)event->robot, (uint32_t)event->tag};
        play->goals++;
        play->goals_by_robot[goal.robot]++;
        play->tasks_done += !is_pool || mapf_fleet_stops_left(play->fleet, goal.robot) == 0;
        if (play->given->text[FLAG_RUN_OUT] && !MFF_PUSH(play->run.goals, goal)) {
            return mff_fail_no_memory(&play->error);
        }
    }
    return MAPF_OK;
}

mapf_status simulation_step(simulation *play)
{
    mapf_status status = plan(play);
    if (status == MAPF_OK) {
        status = mapf_fleet_step(play->fleet, play->late, choose_late_robots(play), &play->error);
        play->steps++;
    }
    status = status == MAPF_OK ? count_goals(play) : status;
    return status == MAPF_OK ? settle(play) : status;
}

bool simulation_is_over(const simulation *play)
{
    const mff_league *league = &play->loaded.league;
    return (league->dealing == MFF_ROUND_ROBIN_FIXED || league->dealing == MFF_GREEDY) &&
           play->tasks_done == league->tasks.ends.count;
}

void simulation_free(simulation *play)
{
    dealer_free(&play->tasks);
    run_free(&play->run);
    mapf_fleet_free(play->fleet);
    mff_problem_free(&play->loaded);
    free(play->late);
    free(play->goals_by_robot);
    free(play->tick_s.items);
}
