/* The quick checks of a path, at every place in it and for every pair of cells. */
#include "support/support.h"

#include "model/walk.h"

#include <stdlib.h>

enum { LENGTH = 140 };

static void stand_then_jump(mapf_vertex *path, mapf_vertex from, mapf_vertex to, size_t when)
{
    for (size_t step = 0; step < LENGTH; step++) {
        path[step] = step < when ? from : to;
    }
}

START_TEST(only_a_wait_or_a_move_to_a_neighbour_is_no_leap)
{
    enum { SIDE = 3 };
    mapf_graph *grid = grid_from_picture("...\n...\n...", NULL);
    mapf_vertex path[LENGTH];
    size_t wrong = 0;
    for (int from = 0; from < SIDE * SIDE; from++) {
        for (int to = 0; to < SIDE * SIDE; to++) {
            bool leaps = abs(from % SIDE - to % SIDE) + abs(from / SIDE - to / SIDE) > 1;
            for (size_t when = 1; when < LENGTH; when++) {
                stand_then_jump(path, (mapf_vertex)from, (mapf_vertex)to, when);
                wrong += mf_walk_first_leap(grid, path, LENGTH) != (leaps ? when : LENGTH);
            }
        }
    }
    ck_assert_uint_eq(wrong, 0);
    mapf_graph_free(grid);
}
END_TEST

START_TEST(the_widest_grid_does_not_wrap_round)
{
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(MAPF_MAX_GRID_SIDE, 2, NULL, NULL, &grid, NULL));
    const mapf_vertex path[] = {MAPF_MAX_GRID_SIDE - 1, MAPF_MAX_GRID_SIDE, MAPF_MAX_GRID_SIDE - 1};
    ck_assert_uint_eq(mf_walk_first_leap(grid, path, 2), 1);
    ck_assert_uint_eq(mf_walk_first_leap(grid, path + 1, 2), 1);
    mapf_graph_free(grid);
}
END_TEST

START_TEST(the_first_stray_is_found_wherever_it_is)
{
    mapf_graph *grid = grid_from_picture("..", NULL);
    mapf_vertex path[LENGTH];
    for (size_t when = 0; when <= LENGTH; when++) {
        stand_then_jump(path, 1, 2, when);
        ck_assert_uint_eq(mf_walk_first_stray(grid, path, LENGTH), when);
    }
    mapf_graph_free(grid);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, only_a_wait_or_a_move_to_a_neighbour_is_no_leap);
    tcase_add_test(tests, the_widest_grid_does_not_wrap_round);
    tcase_add_test(tests, the_first_stray_is_found_wherever_it_is);
}
