#include "fleet/api_scene.h"

#include <math.h>
#include <stdlib.h>

enum { TICK_WORK = 3000 };

fleet_scene scene;

void draw_floor(const char *picture)
{
    test_allocator_init(&scene.memory);
    scene.graph = grid_from_picture(picture, &scene.memory.host);
}

void open_fleet(const mapf_robot_spec *spec, unsigned rules)
{
    if (spec) {
        mapf_robot_spec sized = *spec;
        sized.size = sizeof sized;
        ASSERT_OK(mapf_robot_type_create(scene.graph, &sized, &scene.type, NULL));
    }
    const mapf_robot_type *types[] = {scene.type};
    ASSERT_OK(mapf_fleet_create(scene.graph, types, 1, rules, &scene.fleet, NULL));
    ASSERT_OK(mapf_fleet_set(scene.fleet, MAPF_FLEET_OPTION_WORK_LIMIT, TICK_WORK, NULL));
    scene.following = rules == 0;
}

void set_scene(const char *picture, const mapf_robot_spec *spec, unsigned rules)
{
    draw_floor(picture);
    open_fleet(spec, rules);
    mapf_instance *letters = instance_from_picture(picture, NULL);
    for (size_t robot = 0; robot < mapf_instance_agent_count(letters); robot++) {
        add_robot(mapf_instance_start(letters, robot));
        if (mapf_instance_goal(letters, robot) != mapf_instance_start(letters, robot)) {
            send_to(robot, mapf_instance_goal(letters, robot), 0);
        }
    }
    mapf_instance_free(letters);
}

void strike_scene(void)
{
    mapf_graph_free(scene.graph);
    mapf_robot_type_free(scene.type);
    mapf_fleet_free(scene.fleet);
    ck_assert_uint_eq(scene.memory.bytes, 0);
    scene.graph = NULL;
    scene.type = NULL;
    scene.fleet = NULL;
    scene.robot_count = 0;
}

mapf_vertex at(uint32_t x, uint32_t y)
{
    return mapf_graph_vertex_at(scene.graph, x, y);
}

mapf_vertex vertex_of(size_t robot)
{
    return mapf_fleet_pose(scene.fleet, robot).from;
}

double statistic(mapf_fleet_stat_kind stat)
{
    return mapf_fleet_stat(scene.fleet, stat);
}

void add_robot(mapf_vertex vertex)
{
    ASSERT_OK(mapf_fleet_add_robot(scene.fleet, scene.robot_count++, scene.type, vertex, 0, NULL));
}

void send_to(size_t robot, mapf_vertex vertex, uint32_t dwell)
{
    mapf_stop stop = {vertex, dwell, MAPF_ANY_HEADING};
    ASSERT_OK(mapf_fleet_add_stop(scene.fleet, robot, stop, 0, NULL));
}

void plan(void)
{
    ASSERT_OK(mapf_fleet_plan(scene.fleet, INFINITY, NULL));
}

static void lead_robots(void)
{
    for (size_t robot = 0; robot < scene.robot_count; robot++) {
        while (mapf_fleet_released_count(scene.fleet, robot) < 2 &&
               mapf_fleet_next_action(scene.fleet, robot)) {
            ASSERT_OK(mapf_fleet_release(scene.fleet, robot, NULL));
        }
    }
    for (size_t robot = 0; robot < scene.robot_count; robot++) {
        if (mapf_fleet_released_count(scene.fleet, robot) > 0) {
            ASSERT_OK(mapf_fleet_report_done(scene.fleet, robot, NULL));
        }
    }
}

/* By vertex: 1 more than the robot that is on it, or on an edge with it as an end. */
static size_t *take_census(void)
{
    size_t *census = calloc(mapf_graph_vertex_count(scene.graph), sizeof *census);
    bool is_apart = census;
    for (size_t robot = 0; is_apart && robot < scene.robot_count; robot++) {
        mapf_pose pose = mapf_fleet_pose(scene.fleet, robot);
        if (pose.from != MAPF_NO_VERTEX) {
            is_apart = !census[pose.from] && !census[pose.to];
            census[pose.from] = census[pose.to] = robot + 1;
        }
    }
    ck_assert(is_apart);
    return census;
}

void play(bool as_host)
{
    size_t *before = take_census();
    plan();
    if (as_host) {
        lead_robots();
    } else {
        ASSERT_OK(mapf_fleet_step(scene.fleet, NULL, 0, NULL));
    }
    size_t *after = take_census();
    bool has_followed = false;
    for (size_t v = 0; v < mapf_graph_vertex_count(scene.graph); v++) {
        has_followed |= before[v] && after[v] && before[v] != after[v];
    }
    free(before);
    free(after);
    ck_assert(!has_followed || (scene.following && !as_host));
}

static size_t stops_left(void)
{
    size_t left = 0;
    for (size_t robot = 0; robot < scene.robot_count; robot++) {
        left += mapf_fleet_stops_left(scene.fleet, robot);
    }
    return left;
}

unsigned play_out(unsigned most, bool as_host)
{
    unsigned steps = 0;
    for (; stops_left() > 0 && steps < most; steps++) {
        play(as_host);
    }
    ck_assert_uint_eq(stops_left(), 0);
    return steps;
}
