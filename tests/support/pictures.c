/* Grids, instances and plans from text. */
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

static size_t picture_width(const char *picture)
{
    return strcspn(picture, "\n");
}

mapf_graph *grid_from_picture(const char *picture, const mapf_allocator *allocator)
{
    size_t width = picture_width(picture);
    size_t length = strlen(picture);
    uint8_t *blocked = malloc(length);
    ck_assert_ptr_nonnull(blocked);
    size_t area = 0;
    for (size_t i = 0; i < length; i++) {
        if (picture[i] != '\n') {
            blocked[area++] = picture[i] == '@';
        }
    }
    size_t height = (length + 1) / (width + 1);
    ck_assert_msg(area == width * height, "the picture's rows differ in length");
    mapf_graph *grid = NULL;
    ASSERT_OK(
        mapf_graph_create_grid((uint32_t)width, (uint32_t)height, blocked, allocator, &grid, NULL));
    free(blocked);
    return grid;
}

static mapf_vertex find_letter(const mapf_graph *grid, const char *picture, int letter)
{
    const char *found = strchr(picture, letter);
    if (!found) {
        return MAPF_NO_VERTEX;
    }
    uint32_t offset = (uint32_t)(found - picture);
    uint32_t stride = mapf_graph_width(grid) + 1;
    return mapf_graph_vertex_at(grid, offset % stride, offset / stride);
}

mapf_instance *instance_from_picture(const char *picture, const mapf_allocator *allocator)
{
    mapf_graph *grid = grid_from_picture(picture, allocator);
    mapf_instance *instance = NULL;
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    for (int letter = 'a'; letter <= 'z' && strchr(picture, letter); letter++) {
        mapf_vertex start = find_letter(grid, picture, letter);
        mapf_vertex goal = find_letter(grid, picture, letter - 'a' + 'A');
        goal = goal == MAPF_NO_VERTEX ? start : goal;
        ASSERT_OK(mapf_instance_add_agent(instance, start, goal, NULL));
    }
    mapf_graph_free(grid);
    return instance;
}

static mapf_vertex after_move(const mapf_graph *grid, mapf_vertex from, char move)
{
    mapf_point at = mapf_graph_position(grid, from);
    int x = (int)at.x + (move == 'r') - (move == 'l');
    int y = (int)at.y + (move == 'd') - (move == 'u');
    mapf_vertex to = mapf_graph_vertex_at(grid, (uint32_t)x, (uint32_t)y);
    ck_assert_msg(to != MAPF_NO_VERTEX, "a move leads to x=%d y=%d, which is not free", x, y);
    return to;
}

mapf_plan *plan_from_moves(const mapf_instance *instance, const char *moves)
{
    const mapf_graph *grid = mapf_instance_graph(instance);
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_plan_create(grid, &plan, NULL));
    mapf_vertex *path = malloc((strlen(moves) + 1) * sizeof *path);
    ck_assert_ptr_nonnull(path);
    for (size_t agent = 0; *moves; agent++) {
        size_t steps = strcspn(moves, " ");
        path[0] = mapf_instance_start(instance, agent);
        for (size_t step = 0; step < steps; step++) {
            path[step + 1] = after_move(grid, path[step], moves[step]);
        }
        ASSERT_OK(mapf_plan_add_path_for(plan, instance, path, steps + 1, NULL));
        moves += steps + (moves[steps] == ' ');
    }
    free(path);
    return plan;
}
