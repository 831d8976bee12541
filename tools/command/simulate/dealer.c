#include "simulate/dealer.h"

#include "failure.h"
#include "survey/reach.h"

#include <string.h>

/* Errands lead to the first of these kinds that a type has two of. */
enum { WORK_STATIONS, ALL_STATIONS, OPEN_FLOOR, ANY_VERTEX, TARGET_KINDS };

static mapf_status give(dealer *tasks, dealt_task task, const mapf_vertex *stops, size_t count,
                        mapf_error *error)
{
    mapf_status status = MAPF_OK;
    for (size_t i = 0; status == MAPF_OK && i < count; i++) {
        mapf_stop stop = {stops[i], 0, MAPF_ANY_HEADING};
        status = mapf_fleet_add_stop(tasks->fleet, task.robot, stop, task.task, error);
    }
    task.first = stops[0];
    tasks->rounds[task.robot]++;
    return status != MAPF_OK || !tasks->keeps_log || MFF_PUSH(tasks->log, task)
               ? status
               : mff_fail_no_memory(error);
}

static mapf_status give_from_file(dealer *tasks, dealt_task task, mapf_error *error)
{
    size_t count = 0;
    const mapf_vertex *stops = mff_league_task(&tasks->loaded->league, task.task, &count);
    return give(tasks, task, stops, count, error);
}

static mapf_status fill_queue(dealer *tasks, uint32_t robot, uint32_t step, mapf_error *error)
{
    const mff_league *league = &tasks->loaded->league;
    mapf_status status = MAPF_OK;
    while (status == MAPF_OK &&
           (double)mapf_fleet_stops_left(tasks->fleet, robot) < league->reveal) {
        size_t task = league->dealing == MFF_GREEDY
                          ? tasks->next_task
                          : tasks->rounds[robot] * tasks->robot_count + robot;
        if (league->dealing != MFF_ROUND_ROBIN && task >= league->tasks.ends.count) {
            break;
        }
        tasks->next_task++;
        status = give_from_file(tasks, (dealt_task){(uint32_t)task, robot, step, step, 0}, error);
    }
    return status;
}

static mapf_status deal_from_pool(dealer *tasks, uint32_t step, mapf_error *error)
{
    task_pool *pool = &tasks->pool;
    mapf_status status = pool_match(pool, tasks->loaded, tasks->fleet, step, error);
    for (size_t i = 0; status == MAPF_OK && i < pool->matches.count; i++) {
        pool_entry match = pool->matches.items[i];
        dealt_task task = {match.task, match.robot, match.revealed, step, 0};
        status = give_from_file(tasks, task, error);
    }
    return status;
}

static void mark_kinds(const mff_problem *loaded, uint8_t *kinds)
{
    memset(kinds, OPEN_FLOOR, mapf_graph_vertex_count(loaded->graph));
    for (size_t i = 0; i < loaded->zones.members.count; i++) {
        kinds[loaded->zones.members.items[i].vertex] = ANY_VERTEX;
    }
    for (size_t i = 0; i < loaded->stations.members.count; i++) {
        mff_member member = loaded->stations.members.items[i];
        if (kinds[member.vertex] != WORK_STATIONS) {
            bool is_work = loaded->station_kinds.items[member.group] == MAPF_STATION_WORK;
            kinds[member.vertex] = is_work ? WORK_STATIONS : ALL_STATIONS;
        }
    }
}

static bool find_targets(const mff_problem *loaded, uint32_t type, vertex_list *targets)
{
    size_t vertex_count = mapf_graph_vertex_count(loaded->graph);
    uint8_t *reaches = survey_reach(loaded->graph, mff_problem_type(loaded, type));
    uint8_t *kinds = malloc(vertex_count);
    bool worked = reaches && kinds;
    if (worked) {
        mark_kinds(loaded, kinds);
    }
    for (int kind = 0; worked && kind < TARGET_KINDS && targets->count < 2; kind++) {
        for (mapf_vertex vertex = 0; worked && vertex < vertex_count; vertex++) {
            if (kinds[vertex] == kind && reaches[vertex] == IN_MAIN_PART) {
                worked = MFF_PUSH(*targets, vertex);
            }
        }
    }
    free(reaches);
    free(kinds);
    return worked;
}

static mapf_status give_random(dealer *tasks, uint32_t robot, uint32_t step, mapf_error *error)
{
    const mff_problem *loaded = tasks->loaded;
    uint32_t type = mff_problem_type_number(loaded, mapf_instance_type(loaded->instance, robot));
    vertex_list *targets = &tasks->targets[type];
    if (targets->count == 0 && !find_targets(loaded, type, targets)) {
        return mff_fail_no_memory(error);
    }
    if (targets->count < 2) {
        return MAPF_OK;
    }
    mapf_vertex here = mapf_fleet_pose(tasks->fleet, robot).from;
    mapf_vertex there = here;
    while (there == here) {
        there = targets->items[dice_roll(&tasks->rolled, (uint32_t)targets->count)];
    }
    return give(tasks, (dealt_task){tasks->next_task++, robot, step, step, 0}, &there, 1, error);
}

/* An agent of the file's makes its own trip first. */
static mapf_status give_trip(dealer *tasks, uint32_t robot, mapf_error *error)
{
    const mapf_instance *instance = tasks->loaded->instance;
    size_t count = 0;
    const mapf_stop *stops = mapf_instance_stops(instance, robot, &count);
    mapf_stop goal = {mapf_instance_goal(instance, robot), 0,
                      mapf_instance_goal_heading(instance, robot)};
    mapf_status status = MAPF_OK;
    for (size_t i = 0; status == MAPF_OK && i <= count && i < MAPF_MAX_STOPS; i++) {
        mapf_stop stop = i < count ? stops[i] : goal;
        dealt_task task = {tasks->next_task++, robot, 0, 0, stop.vertex};
        status = mapf_fleet_add_stop(tasks->fleet, robot, stop, task.task, error);
        if (status == MAPF_OK && tasks->keeps_log && !MFF_PUSH(tasks->log, task)) {
            return mff_fail_no_memory(error);
        }
    }
    return status;
}

static mapf_status keep_busy(dealer *tasks, uint32_t robot, uint32_t step, mapf_error *error)
{
    mapf_status status = MAPF_OK;
    if (step == 0 && tasks->starts_with_trips) {
        return give_trip(tasks, robot, error);
    }
    if (mapf_fleet_robot_state(tasks->fleet, robot) == MAPF_ROBOT_BLOCKED) {
        tasks->given_up++;
        status = mapf_fleet_set_stops(tasks->fleet, robot, NULL, NULL, 0, error);
    }
    return status == MAPF_OK && mapf_fleet_stops_left(tasks->fleet, robot) == 0
               ? give_random(tasks, robot, step, error)
               : status;
}

mapf_status deal(dealer *tasks, uint32_t step, mapf_error *error)
{
    mff_dealing dealing = tasks->loaded->league.dealing;
    if (step == 0) {
        tasks->rounds = calloc(tasks->robot_count, sizeof *tasks->rounds);
        tasks->targets = calloc(tasks->loaded->types.count + 1, sizeof *tasks->targets);
    }
    if (!tasks->rounds || !tasks->targets) {
        return mff_fail_no_memory(error);
    }
    if (dealing == MFF_POOL) {
        return deal_from_pool(tasks, step, error);
    }
    mapf_status status = MAPF_OK;
    for (uint32_t robot = 0; status == MAPF_OK && robot < tasks->robot_count; robot++) {
        status = (dealing == MFF_NO_TASKS ? keep_busy : fill_queue)(tasks, robot, step, error);
    }
    return status;
}

void dealer_free(dealer *tasks)
{
    for (size_t type = 0; tasks->targets && type <= tasks->loaded->types.count; type++) {
        free(tasks->targets[type].items);
    }
    free(tasks->targets);
    free(tasks->rounds);
    free(tasks->log.items);
    pool_free(&tasks->pool);
}
