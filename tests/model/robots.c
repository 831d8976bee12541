#include "model/robots.h"

#include <string.h>

enum { MOST_LINKS = 16, LONGEST_PATH = 64 };

test_allocator memory;
mapf_instance *instance;
mapf_error error;

static void set_up(void)
{
    test_allocator_init(&memory);
    instance = NULL;
}

static void tear_down(void)
{
    mapf_instance_free(instance);
    ck_assert_uint_eq(memory.bytes, 0);
}

void add_fixture(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

const mapf_graph *graph(void)
{
    return mapf_instance_graph(instance);
}

void given_picture(const char *picture)
{
    mapf_instance_free(instance);
    instance = instance_from_picture(picture, &memory.host);
}

static void move_to(mapf_graph *changed)
{
    mapf_instance *old = instance;
    ASSERT_OK(mapf_instance_create(changed, &instance, NULL));
    for (size_t agent = 0; agent < mapf_instance_agent_count(old); agent++) {
        given_agent(mapf_instance_start(old, agent), mapf_instance_goal(old, agent));
    }
    mapf_instance_free(old);
    mapf_graph_free(changed);
}

void given_roadmap(const mapf_point *points, size_t count, const mapf_edge *links,
                   size_t link_count)
{
    mapf_edge edges[2 * MOST_LINKS];
    for (size_t i = 0; i < link_count; i++) {
        edges[2 * i] = links[i];
        edges[2 * i + 1] = (mapf_edge){links[i].to, links[i].from};
    }
    mapf_graph *roadmap = NULL;
    ASSERT_OK(
        mapf_graph_create(count, points, edges, 2 * link_count, &memory.host, &roadmap, NULL));
    mapf_instance_free(instance);
    instance = NULL;
    move_to(roadmap);
}

void given_steps(mapf_vertex from, mapf_vertex to, uint32_t steps)
{
    mapf_graph *changed = NULL;
    ASSERT_OK(
        mapf_graph_create_with_steps(graph(), &(mapf_edge){from, to}, &steps, 1, &changed, NULL));
    move_to(changed);
}

void given_zones(const mapf_zone *zones, size_t count)
{
    mapf_graph *changed = NULL;
    ASSERT_OK(mapf_graph_create_with_zones(graph(), zones, count, &changed, NULL));
    move_to(changed);
}

void given_levels(const int32_t *levels)
{
    mapf_graph *changed = NULL;
    ASSERT_OK(mapf_graph_create_with_levels(graph(), levels, &changed, NULL));
    move_to(changed);
}

void given_agent(mapf_vertex start, mapf_vertex goal)
{
    ASSERT_OK(mapf_instance_add_agent(instance, start, goal, NULL));
}

void given_type(size_t agent, const mapf_robot_spec *spec)
{
    mapf_robot_type *type = NULL;
    ASSERT_OK(mapf_robot_type_create(graph(), spec, &type, NULL));
    ASSERT_OK(mapf_instance_set_type(instance, agent, type, NULL));
    mapf_robot_type_free(type);
}

void given_headings(size_t agent, double at_start, double at_goal)
{
    ASSERT_OK(mapf_instance_set_headings(instance, agent, at_start, at_goal, NULL));
}

void given_stops(size_t agent, const mapf_stop *stops, size_t count)
{
    ASSERT_OK(mapf_instance_set_stops(instance, agent, stops, count, NULL));
}

mapf_plan *plan_from_digits(const char *paths)
{
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_plan_create(graph(), &plan, NULL));
    while (*paths) {
        mapf_vertex path[LONGEST_PATH];
        size_t length = strcspn(paths, " ");
        for (size_t step = 0; step < length; step++) {
            path[step] = (mapf_vertex)(paths[step] - '0');
        }
        ASSERT_OK(mapf_plan_add_path_for(plan, instance, path, length, NULL));
        paths += length + (paths[length] == ' ');
    }
    return plan;
}
