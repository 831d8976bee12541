#include "site.h"

#include <stdlib.h>

enum { SIDE = 6, VERTICES = SIDE * SIDE, MOST_EDGES = 8 * VERTICES, ZONES = 3, TYPES = 3 };

int trial_count(int usual)
{
    const char *asked = getenv("MAPF_SITE_TRIALS");
    return asked ? (int)strtol(asked, NULL, 10) : usual;
}

/* Links each vertex to some of those to its right and below it, diagonals included. */
static size_t random_edges(dice *random, mapf_edge *edges)
{
    static const int ways[4][2] = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};
    size_t count = 0;
    for (int from = 0; from < VERTICES; from++) {
        for (int way = 0; way < 4; way++) {
            int x = from % SIDE + ways[way][0];
            int y = from / SIDE + ways[way][1];
            if (x >= 0 && x < SIDE && y < SIDE && !one_in(random, way < 2 ? 8 : 2)) {
                edges[count++] = (mapf_edge){(mapf_vertex)from, (mapf_vertex)(y * SIDE + x)};
                edges[count++] = (mapf_edge){(mapf_vertex)(y * SIDE + x), (mapf_vertex)from};
            }
        }
    }
    return count;
}

static mapf_graph *add_steps(dice *random, mapf_graph *source, const mapf_edge *edges, size_t count)
{
    uint32_t steps[MOST_EDGES];
    for (size_t i = 0; i < count; i++) {
        steps[i] = (uint32_t)roll(random, 1, 3);
    }
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_with_steps(source, edges, steps, count, &graph, NULL));
    mapf_graph_free(source);
    return graph;
}

static mapf_graph *add_zones(dice *random, mapf_graph *source)
{
    mapf_vertex vertices[ZONES][3];
    mapf_zone zones[ZONES];
    for (int i = 0; i < ZONES; i++) {
        vertices[i][0] = (mapf_vertex)roll(random, 0, VERTICES - SIDE - 1);
        vertices[i][1] = vertices[i][0] + 1;
        vertices[i][2] = vertices[i][0] + SIDE;
        zones[i] = (mapf_zone){vertices[i], (size_t)roll(random, 2, 3)};
    }
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_with_zones(source, zones, ZONES, &graph, NULL));
    mapf_graph_free(source);
    return graph;
}

static mapf_graph *add_levels(dice *random, mapf_graph *source)
{
    int32_t levels[VERTICES];
    for (int vertex = 0; vertex < VERTICES; vertex++) {
        levels[vertex] = one_in(random, 4);
    }
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_with_levels(source, levels, &graph, NULL));
    mapf_graph_free(source);
    return graph;
}

mapf_graph *random_site(dice *random)
{
    mapf_point points[VERTICES];
    mapf_edge edges[MOST_EDGES];
    for (int vertex = 0; vertex < VERTICES; vertex++) {
        int x = vertex % SIDE * 10 + roll(random, -3, 3);
        int y = vertex / SIDE * 10 + roll(random, -3, 3);
        points[vertex] = (mapf_point){x, y};
    }
    size_t count = random_edges(random, edges);
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create(VERTICES, points, edges, count, NULL, &graph, NULL));
    graph = one_in(random, 2) ? add_steps(random, graph, edges, count) : graph;
    graph = one_in(random, 2) ? add_zones(random, graph) : graph;
    return one_in(random, 4) ? add_levels(random, graph) : graph;
}

static mapf_robot_type *random_type(dice *random, const mapf_graph *graph, bool has_size)
{
    mapf_robot_spec spec = {.size = sizeof spec};
    spec.pace = one_in(random, 4) ? 2 : 1;
    spec.turn_steps = (uint32_t)roll(random, 0, 2);
    spec.reverses = one_in(random, 2);
    spec.radius = has_size ? roll(random, 0, 55) / 10.1 : 0;
    mapf_vertex barred[2];
    spec.barred_vertices = barred;
    while (spec.barred_vertex_count < COUNT_OF(barred) && one_in(random, 3)) {
        barred[spec.barred_vertex_count++] = (mapf_vertex)roll(random, 0, VERTICES - 1);
    }
    mapf_robot_type *type;
    ASSERT_OK(mapf_robot_type_create(graph, &spec, &type, NULL));
    return type;
}

double random_heading(dice *random)
{
    return one_in(random, 2) ? MAPF_ANY_HEADING : roll(random, 0, 359);
}

sweep sweep_of(const mapf_instance *instance, size_t agent, mapf_vertex from, mapf_vertex to)
{
    return (sweep){{from, to}, mapf_robot_type_spec(mapf_instance_type(instance, agent))->radius};
}

static void add_if_there_is_room(dice *random, mapf_instance *instance, const mapf_robot_type *type)
{
    mapf_vertex start = (mapf_vertex)roll(random, 0, VERTICES - 1);
    sweep standing = {{start, start}, mapf_robot_type_spec(type)->radius};
    size_t count = mapf_instance_agent_count(instance);
    for (size_t other = 0; other < count; other++) {
        mapf_vertex at = mapf_instance_start(instance, other);
        if (may_touch(mapf_instance_graph(instance), standing, sweep_of(instance, other, at, at))) {
            return;
        }
    }
    ASSERT_OK(mapf_instance_add_agent(instance, start, start, NULL));
    ASSERT_OK(mapf_instance_set_type(instance, count, type, NULL));
    ASSERT_OK(mapf_instance_set_headings(instance, count, random_heading(random), MAPF_ANY_HEADING,
                                         NULL));
}

mapf_instance *random_robots(dice *random, const mapf_graph *graph, unsigned rules)
{
    mapf_instance *instance;
    ASSERT_OK(mapf_instance_create(graph, &instance, NULL));
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
    bool have_size = !one_in(random, 4);
    for (size_t i = 0; i < TYPES; i++) {
        mapf_robot_type *type = random_type(random, graph, have_size);
        for (size_t tries = i; tries < SITE_ROBOTS; tries += TYPES) {
            add_if_there_is_room(random, instance, type);
        }
        mapf_robot_type_free(type);
    }
    return instance;
}
