#include "oracle/bridge.h"

#include <string.h>

enum { MAX_EDGES = MAX_VERTICES * MAX_VERTICES };

static const vertex_set no_edges[MAX_VERTICES];

/* Lists the edges that are in `edges` and not in `less`, which are sets by their first vertex. */
static size_t list_edges(const vertex_set *edges, const vertex_set *less, mapf_edge *list)
{
    size_t count = 0;
    for (int from = 0; from < MAX_VERTICES; from++) {
        for (vertex_set left = edges[from] & ~less[from]; left; left &= left - 1) {
            list[count++] = (mapf_edge){(mapf_vertex)from, (mapf_vertex)__builtin_ctzll(left)};
        }
    }
    return count;
}

static size_t list_vertices(vertex_set vertices, mapf_vertex *list)
{
    size_t count = 0;
    for (; vertices; vertices &= vertices - 1) {
        list[count++] = (mapf_vertex)__builtin_ctzll(vertices);
    }
    return count;
}

static mapf_graph *roadmap_from_puzzle(const puzzle *problem, const mapf_allocator *allocator)
{
    mapf_edge edges[MAX_EDGES];
    mapf_point points[MAX_VERTICES];
    size_t count = list_edges(problem->successors, no_edges, edges);
    for (int vertex = 0; vertex < MAX_VERTICES; vertex++) {
        points[vertex] = (mapf_point){problem->points[vertex].x, problem->points[vertex].y};
    }
    mapf_graph *graph = NULL;
    ASSERT_OK(mapf_graph_create((size_t)problem->vertex_count, problem->has_points ? points : NULL,
                                edges, count, allocator, &graph, NULL));
    return graph;
}

static mapf_graph *grid_from_puzzle(const puzzle *problem, const mapf_allocator *allocator)
{
    mapf_edge edges[MAX_EDGES];
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid((uint32_t)problem->width, (uint32_t)problem->height,
                                     problem->blocked, allocator, &grid, NULL));
    puzzle whole = *problem;
    puzzle_link_grid(&whole);
    size_t removed = list_edges(whole.successors, problem->successors, edges);
    if (removed == 0) {
        return grid;
    }
    mapf_graph *graph = NULL;
    ASSERT_OK(mapf_graph_create_without_edges(grid, edges, removed, &graph, NULL));
    mapf_graph_free(grid);
    return graph;
}

/* Each of these three takes over `graph`, and returns it as it is if there is nothing to add. */

static mapf_graph *with_steps(const puzzle *problem, mapf_graph *graph)
{
    mapf_edge edges[MAX_EDGES];
    uint32_t steps[MAX_EDGES];
    size_t count = list_edges(problem->successors, no_edges, edges);
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        steps[i] = 1U + problem->extra_steps[edges[i].from][edges[i].to];
        any = any || steps[i] > 1;
    }
    mapf_graph *copy = graph;
    if (any) {
        ASSERT_OK(mapf_graph_create_with_steps(graph, edges, steps, count, &copy, NULL));
        mapf_graph_free(graph);
    }
    return copy;
}

static mapf_graph *with_zones(const puzzle *problem, mapf_graph *graph)
{
    mapf_vertex members[MAX_ZONES][MAX_VERTICES];
    mapf_zone zones[MAX_ZONES];
    bool any = false;
    for (int zone = 0; zone < MAX_ZONES; zone++) {
        zones[zone] =
            (mapf_zone){members[zone], list_vertices(problem->zones[zone], members[zone])};
        any = any || problem->zones[zone];
    }
    mapf_graph *copy = graph;
    if (any) {
        ASSERT_OK(mapf_graph_create_with_zones(graph, zones, MAX_ZONES, &copy, NULL));
        mapf_graph_free(graph);
    }
    return copy;
}

static mapf_graph *with_levels(const puzzle *problem, mapf_graph *graph)
{
    static const int32_t ground[MAX_VERTICES];
    mapf_graph *copy = graph;
    if (memcmp(problem->levels, ground, sizeof ground) != 0) {
        ASSERT_OK(mapf_graph_create_with_levels(graph, problem->levels, &copy, NULL));
        mapf_graph_free(graph);
    }
    return copy;
}

static mapf_robot_type *make_type(const mapf_graph *graph, const robot_type *type)
{
    mapf_vertex vertices[MAX_VERTICES];
    mapf_edge edges[MAX_EDGES];
    mapf_robot_spec spec = {
        .size = sizeof spec,
        .pace = (uint32_t)type->pace,
        .turn_steps = (uint32_t)type->turn_steps,
        .reverses = type->reverses,
        .radius = type->radius,
        .barred_vertices = vertices,
        .barred_vertex_count = list_vertices(type->barred_vertices, vertices),
        .barred_edges = edges,
        .barred_edge_count = list_edges(type->barred_edges, no_edges, edges),
    };
    mapf_robot_type *made = NULL;
    ASSERT_OK(mapf_robot_type_create(graph, &spec, &made, NULL));
    return made;
}

static double degrees(heading wanted)
{
    return wanted.is_set ? wanted.degrees : MAPF_ANY_HEADING;
}

static void add_trip(mapf_instance *instance, size_t agent, const trip *own,
                     const mapf_robot_type *type)
{
    if (type) {
        ASSERT_OK(mapf_instance_set_type(instance, agent, type, NULL));
    }
    if (own->at_start.is_set || own->at_goal.is_set) {
        ASSERT_OK(mapf_instance_set_headings(instance, agent, degrees(own->at_start),
                                             degrees(own->at_goal), NULL));
    }
    mapf_stop stops[MAX_STOPS];
    for (int i = 0; i < own->stop_count; i++) {
        const stop *next = &own->stops[i];
        stops[i] =
            (mapf_stop){(mapf_vertex)next->vertex, (uint32_t)next->dwell, degrees(next->facing)};
    }
    if (own->stop_count > 0) {
        ASSERT_OK(mapf_instance_set_stops(instance, agent, stops, (size_t)own->stop_count, NULL));
    }
}

static uint32_t last_step(int last)
{
    return last == FOR_GOOD ? MAPF_FOREVER : (uint32_t)last;
}

static void add_closure(mapf_instance *instance, const closure *closed)
{
    mapf_vertex from = (mapf_vertex)closed->from;
    uint32_t first = (uint32_t)closed->first;
    uint32_t last = last_step(closed->last);
    if (closed->to == NOWHERE) {
        ASSERT_OK(mapf_instance_close_vertex(instance, from, first, last, NULL));
    } else {
        ASSERT_OK(
            mapf_instance_close_edge(instance, from, (mapf_vertex)closed->to, first, last, NULL));
    }
}

static void add_robot(mapf_instance *instance, const robot *other, const mapf_robot_type *type)
{
    mapf_vertex path[MAX_ROBOT_PATH];
    for (int step = 0; step < other->length; step++) {
        path[step] = other->path[step];
    }
    ASSERT_OK(mapf_instance_reserve_path_as(instance, type, path, (size_t)other->length,
                                            (uint32_t)other->first, last_step(other->last), NULL));
}

mapf_instance *instance_on_graph(const puzzle *problem, const mapf_graph *graph)
{
    mapf_instance *instance = NULL;
    ASSERT_OK(mapf_instance_create(graph, &instance, NULL));
    mapf_robot_type *types[MAX_TYPES] = {NULL};
    for (int type = 1; type < MAX_TYPES; type++) {
        types[type] = make_type(graph, &problem->types[type]);
    }
    for (int agent = 0; agent < problem->agent_count; agent++) {
        const trip *own = &problem->trips[agent];
        ASSERT_OK(mapf_instance_add_agent(instance, (mapf_vertex)problem->starts[agent],
                                          (mapf_vertex)problem->goals[agent], NULL));
        add_trip(instance, (size_t)agent, own, types[own->type]);
    }
    for (int i = 0; i < problem->closure_count; i++) {
        add_closure(instance, &problem->closures[i]);
    }
    for (int i = 0; i < problem->robot_count; i++) {
        add_robot(instance, &problem->robots[i], types[problem->robots[i].type]);
    }
    for (int type = 1; type < MAX_TYPES; type++) {
        mapf_robot_type_free(types[type]);
    }
    unsigned rules = (problem->no_following ? MAPF_RULE_NO_FOLLOWING : 0U) |
                     (problem->vanish ? MAPF_RULE_VANISH_AT_GOAL : 0U);
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
    return instance;
}

mapf_instance *instance_from_puzzle(const puzzle *problem, const mapf_allocator *allocator)
{
    mapf_graph *graph = problem->width == 0 ? roadmap_from_puzzle(problem, allocator)
                                            : grid_from_puzzle(problem, allocator);
    graph = with_levels(problem, with_zones(problem, with_steps(problem, graph)));
    mapf_instance *instance = instance_on_graph(problem, graph);
    mapf_graph_free(graph);
    return instance;
}

mapf_plan *plan_from_schedule(const mapf_graph *graph, const mapf_instance *instance,
                              const schedule *plan, int agent_count)
{
    mapf_plan *copy = NULL;
    ASSERT_OK(mapf_plan_create(graph, &copy, NULL));
    for (int agent = 0; agent < agent_count; agent++) {
        const route *source = &plan->routes[agent];
        mapf_vertex path[MAX_PATH];
        for (int step = 0; step < source->length; step++) {
            path[step] = source->vertices[step];
        }
        size_t length = (size_t)source->length;
        ASSERT_OK(instance ? mapf_plan_add_path_for(copy, instance, path, length, NULL)
                           : mapf_plan_add_path(copy, path, length, NULL));
    }
    return copy;
}

bool schedule_from_plan(const puzzle *problem, const mapf_plan *plan, schedule *copy)
{
    if (mapf_plan_agent_count(plan) != (size_t)problem->agent_count) {
        return false;
    }
    for (int agent = 0; agent < problem->agent_count; agent++) {
        size_t length = 0;
        const mapf_vertex *path = mapf_plan_path(plan, (size_t)agent, &length);
        copy->routes[agent].length = (int)length;
        for (size_t step = 0; step < length; step++) {
            if (step == MAX_PATH || path[step] >= (mapf_vertex)problem->vertex_count) {
                return false;
            }
            copy->routes[agent].vertices[step] = (uint8_t)path[step];
        }
    }
    return true;
}
