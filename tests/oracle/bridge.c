#include "oracle/bridge.h"

enum { MAX_EDGES = MAX_VERTICES * MAX_VERTICES };

/* Lists the edges that `problem` has and `less` lacks. */
static size_t list_edges(const puzzle *problem, const puzzle *less, mapf_edge *edges)
{
    size_t count = 0;
    for (int from = 0; from < problem->vertex_count; from++) {
        vertex_set left = problem->successors[from] & ~less->successors[from];
        for (; left; left &= left - 1) {
            edges[count++] = (mapf_edge){(mapf_vertex)from, (mapf_vertex)__builtin_ctzll(left)};
        }
    }
    return count;
}

static mapf_graph *graph_from_puzzle(const puzzle *problem, const mapf_allocator *allocator)
{
    mapf_edge edges[MAX_EDGES];
    mapf_graph *graph = NULL;
    if (problem->width == 0) {
        size_t count = list_edges(problem, &(puzzle){0}, edges);
        ASSERT_OK(mapf_graph_create((size_t)problem->vertex_count, NULL, edges, count, allocator,
                                    &graph, NULL));
        return graph;
    }
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid((uint32_t)problem->width, (uint32_t)problem->height,
                                     problem->blocked, allocator, &grid, NULL));
    puzzle whole = *problem;
    puzzle_link_grid(&whole);
    size_t removed = list_edges(&whole, problem, edges);
    if (removed == 0) {
        return grid;
    }
    ASSERT_OK(mapf_graph_create_without_edges(grid, edges, removed, &graph, NULL));
    mapf_graph_free(grid);
    return graph;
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

static void add_robot(mapf_instance *instance, const robot *other)
{
    mapf_vertex path[MAX_ROBOT_PATH];
    for (int step = 0; step < other->length; step++) {
        path[step] = (mapf_vertex)other->path[step];
    }
    ASSERT_OK(mapf_instance_reserve_path(instance, path, (size_t)other->length,
                                         (uint32_t)other->first, last_step(other->last), NULL));
}

mapf_instance *instance_from_puzzle(const puzzle *problem, const mapf_allocator *allocator)
{
    mapf_graph *graph = graph_from_puzzle(problem, allocator);
    mapf_instance *instance = NULL;
    ASSERT_OK(mapf_instance_create(graph, &instance, NULL));
    mapf_graph_free(graph);
    for (int agent = 0; agent < problem->agent_count; agent++) {
        ASSERT_OK(mapf_instance_add_agent(instance, (mapf_vertex)problem->starts[agent],
                                          (mapf_vertex)problem->goals[agent], NULL));
    }
    for (int i = 0; i < problem->closure_count; i++) {
        add_closure(instance, &problem->closures[i]);
    }
    for (int i = 0; i < problem->robot_count; i++) {
        add_robot(instance, &problem->robots[i]);
    }
    unsigned rules = (problem->no_following ? MAPF_RULE_NO_FOLLOWING : 0U) |
                     (problem->vanish ? MAPF_RULE_VANISH_AT_GOAL : 0U);
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
    return instance;
}

mapf_plan *plan_from_schedule(const mapf_graph *graph, const schedule *plan, int agent_count)
{
    mapf_plan *copy = NULL;
    ASSERT_OK(mapf_plan_create(graph, &copy, NULL));
    for (int agent = 0; agent < agent_count; agent++) {
        const route *source = &plan->routes[agent];
        mapf_vertex path[MAX_PATH];
        for (int step = 0; step < source->length; step++) {
            path[step] = source->vertices[step];
        }
        ASSERT_OK(mapf_plan_add_path(copy, path, (size_t)source->length, NULL));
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
