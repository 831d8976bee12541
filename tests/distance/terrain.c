#include "terrain.h"

#include <stdlib.h>

mapf_graph *random_grid(dice *random, int width, int height, int percent_blocked,
                        const mapf_allocator *allocator)
{
    uint8_t *blocked = malloc((size_t)width * (size_t)height);
    for (int i = 0; i < width * height; i++) {
        blocked[i] = roll(random, 1, 100) <= percent_blocked;
    }
    blocked[roll(random, 0, width * height - 1)] = 0;
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_grid((uint32_t)width, (uint32_t)height, blocked, allocator, &graph,
                                     NULL));
    free(blocked);
    return graph;
}

mapf_graph *cut_edges(dice *random, mapf_graph *graph, int percent, bool both_ways)
{
    mapf_edge *cuts = malloc((graph->edge_count + 1) * sizeof *cuts);
    size_t count = 0;
    for (mapf_vertex from = 0; from < graph->vertex_count; from++) {
        size_t degree;
        const mapf_vertex *next = mapf_graph_successors(graph, from, &degree);
        for (size_t i = 0; i < degree; i++) {
            if ((both_ways && next[i] < from) || roll(random, 1, 100) > percent) {
                continue;
            }
            cuts[count++] = (mapf_edge){from, next[i]};
            if (both_ways) {
                cuts[count++] = (mapf_edge){next[i], from};
            }
        }
    }
    mapf_graph *rest;
    ASSERT_OK(mapf_graph_create_without_edges(graph, cuts, count, &rest, NULL));
    mapf_graph_free(graph);
    free(cuts);
    return rest;
}

/* Sets `kept`, which is by edge, all round a random rectangle in a random direction. */
static void keep_loop(dice *random, const mapf_graph *grid, int longest_side, uint8_t *kept)
{
    int width = (int)grid->width;
    int height = (int)grid->height;
    int across = roll(random, 1, MF_MIN(longest_side, width - 1));
    int down = roll(random, 1, MF_MIN(longest_side, height - 1));
    int at = width * roll(random, 0, height - 1 - down);
    at += roll(random, 0, width - 1 - across);
    const int steps[] = {1, width, -1, -width};
    bool clockwise = roll(random, 0, 1);
    for (int side = 0; side < 4; side++) {
        for (int i = 0; i < (side % 2 ? down : across); i++, at += steps[side]) {
            mapf_vertex ends[] = {(mapf_vertex)at, (mapf_vertex)(at + steps[side])};
            kept[mf_graph_find_edge(grid, ends[!clockwise], ends[clockwise])] = 1;
        }
    }
}

/* The edges that `omitted`, which is by edge and may be NULL, has no mark for. */
static size_t list_edges(const mapf_graph *graph, const uint8_t *omitted, mapf_edge *edges)
{
    const mf_adjacency *all = &graph->successors;
    size_t count = 0;
    for (mapf_vertex from = 0; from < graph->vertex_count; from++) {
        for (uint32_t i = all->first[from]; i < all->first[from + 1]; i++) {
            if (!omitted || !omitted[i]) {
                edges[count++] = (mapf_edge){from, all->vertices[i]};
            }
        }
    }
    return count;
}

mapf_graph *random_loops(dice *random, int width, int height, int longest_side,
                         const mapf_allocator *allocator)
{
    mapf_graph *grid = random_grid(random, width, height, 0, allocator);
    uint8_t *kept = calloc(grid->edge_count, 1);
    mapf_edge *edges = malloc(grid->edge_count * sizeof *edges);
    for (int loops = roll(random, 1, 1 + width * height / longest_side / 2); loops > 0; loops--) {
        keep_loop(random, grid, longest_side, kept);
    }
    int percent_two_way = roll(random, 0, 30);
    for (size_t i = list_edges(grid, NULL, edges); i-- > 0;) {
        if (roll(random, 1, 100) <= percent_two_way) {
            kept[i] = kept[mf_graph_find_edge(grid, edges[i].to, edges[i].from)] = 1;
        }
    }
    size_t count = list_edges(grid, kept, edges);
    mapf_graph *loops;
    ASSERT_OK(mapf_graph_create_without_edges(grid, edges, count, &loops, NULL));
    mapf_graph_free(grid);
    free(edges);
    free(kept);
    return loops;
}

mapf_graph *as_roadmap(dice *random, mapf_graph *grid)
{
    mapf_point *points = malloc(grid->vertex_count * sizeof *points);
    mapf_edge *edges = malloc((grid->edge_count + 1) * sizeof *edges);
    for (mapf_vertex vertex = 0; vertex < grid->vertex_count; vertex++) {
        mf_cell cell = grid->cells[vertex];
        points[vertex].x = 3 * cell.x + cell.x % 3 + roll(random, -9, 9) / 50.0;
        points[vertex].y = -2 * cell.y + cell.y % 2 + roll(random, -9, 9) / 50.0;
    }
    mapf_graph *roadmap;
    ASSERT_OK(mapf_graph_create(grid->vertex_count, points, edges, list_edges(grid, NULL, edges),
                                &grid->allocator, &roadmap, NULL));
    mapf_graph_free(grid);
    free(edges);
    free(points);
    return roadmap;
}

mapf_vertex random_vertex(dice *random, const mapf_graph *graph)
{
    return (mapf_vertex)roll(random, 0, (int)graph->vertex_count - 1);
}

/* A vertex that does not have `mark` yet, and now does. */
static mapf_vertex take_vertex(dice *random, const mapf_graph *graph, uint8_t *marks, uint8_t mark)
{
    mapf_vertex vertex = random_vertex(random, graph);
    while (marks[vertex] & mark) {
        vertex = (vertex + 1) % graph->vertex_count;
    }
    marks[vertex] |= mark;
    return vertex;
}

mapf_instance *random_agents(dice *random, const mapf_graph *graph, size_t count, unsigned rules)
{
    mapf_instance *instance;
    ASSERT_OK(mapf_instance_create(graph, &instance, NULL));
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
    uint8_t *marks = calloc(graph->vertex_count, 1);
    for (size_t agent = 0; agent < count; agent++) {
        mapf_vertex start = take_vertex(random, graph, marks, 1);
        mapf_vertex goal =
            take_vertex(random, graph, marks, rules & MAPF_RULE_VANISH_AT_GOAL ? 0 : 2);
        ASSERT_OK(mapf_instance_add_agent(instance, start, goal, NULL));
    }
    free(marks);
    return instance;
}

uint32_t *plain_distances(const mapf_graph *graph, mapf_vertex goal)
{
    uint32_t *distance = malloc(graph->vertex_count * sizeof *distance);
    mapf_vertex *queue = malloc(graph->vertex_count * sizeof *queue);
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        distance[vertex] = MF_UNREACHABLE;
    }
    distance[goal] = 0;
    queue[0] = goal;
    for (size_t head = 0, tail = 1; head < tail; head++) {
        const mapf_vertex *before = mf_adjacency_begin(&graph->predecessors, queue[head]);
        for (uint32_t i = 0; i < mf_adjacency_degree(&graph->predecessors, queue[head]); i++) {
            if (distance[before[i]] == MF_UNREACHABLE) {
                distance[before[i]] = distance[queue[head]] + 1;
                queue[tail++] = before[i];
            }
        }
    }
    free(queue);
    return distance;
}

void assert_every_move(const mf_distances *table, const mapf_graph *graph, const uint32_t *expected)
{
    for (mapf_vertex from = 0; from < graph->vertex_count; from++) {
        size_t degree;
        const mapf_vertex *next = mapf_graph_successors(graph, from, &degree);
        for (size_t i = 0; i < degree && expected[from] != MF_UNREACHABLE; i++) {
            uint32_t actual = mf_distance_next(table, expected[from], next[i]);
            if (actual != expected[next[i]]) {
                ck_abort_msg("%u to %u gives %u, not %u", from, next[i], actual, expected[next[i]]);
            }
        }
    }
}
