/* How the fleet's robots get on with each other. */
#include "fleet/api_scene.h"

#include "base/random.h"
#include "fleet/state.h"

#include <math.h>

#define FLEET (scene.fleet)
#define APART MAPF_RULE_NO_FOLLOWING

/* The ways to run a test: its loop index has a bit for each. */
enum { TURNS = 1, FOLLOWS = 2, AS_HOST = 4, WAYS = 8 };

static void set_scene_for(const char *picture, int way)
{
    set_scene(picture, &(mapf_robot_spec){.turn_steps = (uint32_t)way & TURNS},
              way & FOLLOWS ? 0 : APART);
}

static void draw_open_floor(uint32_t side)
{
    test_allocator_init(&scene.memory);
    ASSERT_OK(mapf_graph_create_grid(side, side, NULL, &scene.memory.host, &scene.graph, NULL));
}

/* Spreads robots over the floor, each with random stops. */
static void scatter(size_t robots, int stops)
{
    size_t vertices = mapf_graph_vertex_count(scene.graph);
    mf_random random = {1};
    for (size_t robot = 0; robot < robots; robot++) {
        add_robot((mapf_vertex)(robot * vertices / robots));
        for (int i = 0; i < stops; i++) {
            send_to(robot, mf_random_below(&random, vertices), 0);
        }
    }
}

START_TEST(robots_rotate_round_a_full_ring_in_step)
{
    set_scene("ab\ndc", NULL, 0);
    send_to(0, at(1, 1), 0);
    ck_assert_uint_eq(play_out(5, false), 2);
}
END_TEST

START_TEST(an_idle_robot_moves_only_if_it_is_in_the_way)
{
    set_scene_for("a..b..A\n@@@.@@.\n@@@@@@c", _i);
    play_out(20, _i & AS_HOST);
    ck_assert_uint_eq(vertex_of(1), at(3, 1));
    ck_assert_uint_eq(vertex_of(2), at(6, 2));
}
END_TEST

START_TEST(idle_robots_leave_a_dead_end_that_is_needed)
{
    set_scene_for("a..@@@@@@@@@@@@@@@@@@@@\n..................d.c.b\n...@@@@@@@@@@@@@@@@@@@@", _i);
    send_to(0, at(22, 1), 0);
    play_out(90, _i & AS_HOST);
}
END_TEST

START_TEST(robots_pass_at_a_bay_far_behind_one)
{
    set_scene_for("B...........................a..b....A\n"
                  "@@.@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@",
                  _i);
    play_out(400, _i & AS_HOST);
}
END_TEST

START_TEST(convoys_pass_in_a_single_lane)
{
    set_scene_for("DEF....abc.............def....ABC\n"
                  "@@@@.@@@@@@@@@@@@@@@@@@@@@@@.@@@@\n"
                  "@@@@.@@@@@@@@@@@@@@@@@@@@@@@.@@@@\n"
                  "@@@@.@@@@@@@@@@@@@@@@@@@@@@@.@@@@",
                  _i);
    play_out(1200, _i & AS_HOST);
}
END_TEST

START_TEST(robots_take_turns_at_a_station_in_a_dead_end)
{
    set_scene_for("abc.....@@@\ndef........\nghi.....@@@\njkl.....@@@", _i);
    for (size_t robot = 0; robot < scene.robot_count; robot++) {
        mapf_vertex home = vertex_of(robot);
        send_to(robot, at(10, 1), 3);
        send_to(robot, home, 0);
    }
    play_out(12 * 48, _i & AS_HOST);
}
END_TEST

START_TEST(the_higher_priority_goes_first)
{
    set_scene("@@b@@\n@@.@@\na...A\n@@.@@\n@@B@@", NULL, APART);
    ASSERT_OK(mapf_fleet_set_priority(FLEET, (size_t)_i, 1, NULL));
    play_out(10, false);
    const mapf_fleet_event *first = mapf_fleet_next_event(FLEET);
    ck_assert_uint_eq(first->robot, (size_t)_i);
    ck_assert_uint_eq(first->step, 4);
}
END_TEST

START_TEST(an_idle_robot_is_not_pushed_where_it_cannot_come_back)
{
    test_allocator_init(&scene.memory);
    const mapf_edge edges[] = {{0, 1}, {1, 0}, {1, 2}, {2, 1}, {2, 3}, {3, 2}, {1, 4}};
    ASSERT_OK(
        mapf_graph_create(5, NULL, edges, COUNT_OF(edges), &scene.memory.host, &scene.graph, NULL));
    open_fleet(NULL, APART);
    add_robot(0);
    add_robot(1);
    send_to(0, 2, 0);
    play_out(10, false);
    ck_assert_uint_eq(vertex_of(1), 3);
}
END_TEST

START_TEST(one_robot_at_a_time_is_in_a_zone)
{
    draw_floor("......\n......");
    const mapf_vertex door[] = {at(2, 0), at(3, 0), at(2, 1), at(3, 1)};
    mapf_graph *plain = scene.graph;
    ASSERT_OK(mapf_graph_create_with_zones(plain, &(mapf_zone){door, 4}, 1, &scene.graph, NULL));
    mapf_graph_free(plain);
    open_fleet(NULL, 0);
    for (uint32_t i = 0; i < 2; i++) {
        add_robot(at(5 * i, i));
        send_to(i, at(5 - 5 * i, i), 0);
    }
    for (int step = 0; step < 10; step++) {
        play(_i);
        double one = mapf_fleet_pose(FLEET, 0).position.x;
        double two = mapf_fleet_pose(FLEET, 1).position.x;
        ck_assert(fabs(one - 2.5) > 1 || fabs(two - 2.5) > 1);
    }
    play_out(0, _i);
}
END_TEST

/* Discs of this size fit on neighbouring cells, but would overlap if one followed round a corner.
 */
START_TEST(discs_do_not_follow_closely)
{
    set_scene("ab@\n@.@\n@AB", &(mapf_robot_spec){.radius = 0.45}, 0);
    scene.following = false;
    play_out(20, false);
}
END_TEST

START_TEST(large_discs_keep_their_distance)
{
    draw_open_floor(7);
    open_fleet(&(mapf_robot_spec){.radius = 0.75, .pace = 2, .turn_steps = 1}, 0);
    for (uint32_t i = 0; i < 4; i++) {
        add_robot(at(i % 2 * 6, i / 2 * 6));
        send_to(i, at(6 - i % 2 * 6, 6 - i / 2 * 6), 0);
    }
    ASSERT_REFUSED(mapf_fleet_add_robot(FLEET, 4, scene.type, at(1, 1), 0, &scene.error),
                   scene.error, "would touch");
    double nearest = INFINITY;
    for (int step = 0; step < 60; step++) {
        play(false);
        for (size_t pair = 0; pair < 16; pair++) {
            mapf_point one = mapf_fleet_pose(FLEET, pair / 4).position;
            mapf_point two = mapf_fleet_pose(FLEET, pair % 4).position;
            nearest =
                pair / 4 == pair % 4 ? nearest : fmin(nearest, hypot(one.x - two.x, one.y - two.y));
        }
    }
    ck_assert_double_ge(nearest, 1.5);
    play_out(0, false);
}
END_TEST

static uint64_t run_crowd(double seed, double threads)
{
    draw_open_floor(20);
    open_fleet(NULL, 0);
    ASSERT_OK(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_SEED, seed, NULL));
    ASSERT_OK(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_THREADS, threads, NULL));
    ASSERT_OK(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_WORK_LIMIT, 20000, NULL));
    scatter(120, 2);
    uint64_t hash = play_out(150, false);
    for (const mapf_fleet_event *event; (event = mapf_fleet_next_event(FLEET));) {
        hash = hash * MF_GOLDEN + event->robot * 1000 + event->step;
    }
    strike_scene();
    return hash;
}

START_TEST(a_run_with_counted_work_repeats)
{
    uint64_t run = run_crowd(1, 1 + _i);
    ck_assert_uint_eq(run_crowd(1, 1 + _i), run);
    ck_assert_uint_ne(run_crowd(2, 1 + _i), run);
}
END_TEST

START_TEST(a_tight_cap_makes_robots_share_tables)
{
    draw_open_floor(100);
    open_fleet(NULL, APART);
    ASSERT_OK(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_WORK_LIMIT, 60000, NULL));
    scatter(400, 1);
    double cap = statistic(MAPF_FLEET_STAT_BYTES) + 5e6; /* A table for each would take 8 MB. */
    ASSERT_OK(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_MEMORY_LIMIT, cap / (1 << 20), NULL));
    play_out(260, false);
    ck_assert_double_le(statistic(MAPF_FLEET_STAT_PEAK_BYTES), cap);
}
END_TEST

START_TEST(tables_that_cannot_be_kept_up_to_date_are_shared)
{
    draw_open_floor(50);
    open_fleet(NULL, APART);
    ASSERT_OK(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_WORK_LIMIT, _i ? 38000 : 100000, NULL));
    scatter(300, 3);
    ASSERT_OK(mapf_fleet_prepare(FLEET, INFINITY, NULL));
    for (int step = 0; step < 65; step++) {
        play(false);
    }
    ck_assert_int_eq(FLEET->atlas.hubs != NULL, _i);
}
END_TEST

START_TEST(a_tick_keeps_to_its_work)
{
    draw_open_floor(120);
    open_fleet(&(mapf_robot_spec){.turn_steps = 1}, APART);
    scatter(4, 1);
    for (int step = 0; step < 100; step++) { /* Each table takes about ten ticks. */
        double work = statistic(MAPF_FLEET_STAT_WORK);
        play(false);
        ck_assert_double_le(statistic(MAPF_FLEET_STAT_WORK) - work, 3000 * 1.5);
    }
    play_out(300, false);
}
END_TEST

START_TEST(preparing_lets_all_set_off_at_once)
{
    draw_open_floor(30);
    open_fleet(NULL, APART);
    scatter(20, 1);
    ASSERT_OK(mapf_fleet_prepare(FLEET, INFINITY, NULL));
    ck_assert_double_ge(statistic(MAPF_FLEET_STAT_DISTANCE_TABLES), 19);
    plan();
    for (size_t robot = 0; robot < scene.robot_count; robot++) {
        ck_assert_ptr_nonnull(mapf_fleet_action(FLEET, robot, 0));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, strike_scene);
    tcase_add_test(tests, robots_rotate_round_a_full_ring_in_step);
    tcase_add_loop_test(tests, an_idle_robot_moves_only_if_it_is_in_the_way, 0, WAYS);
    tcase_add_loop_test(tests, idle_robots_leave_a_dead_end_that_is_needed, 0, WAYS);
    tcase_add_loop_test(tests, robots_pass_at_a_bay_far_behind_one, 0, WAYS);
    tcase_add_loop_test(tests, convoys_pass_in_a_single_lane, 0, WAYS);
    tcase_add_loop_test(tests, robots_take_turns_at_a_station_in_a_dead_end, 0, WAYS);
    tcase_add_loop_test(tests, the_higher_priority_goes_first, 0, 2);
    tcase_add_test(tests, an_idle_robot_is_not_pushed_where_it_cannot_come_back);
    tcase_add_loop_test(tests, one_robot_at_a_time_is_in_a_zone, 0, 2);
    tcase_add_test(tests, discs_do_not_follow_closely);
    tcase_add_test(tests, large_discs_keep_their_distance);
    tcase_add_loop_test(tests, a_run_with_counted_work_repeats, 0, 2);
    tcase_add_test(tests, a_tight_cap_makes_robots_share_tables);
    tcase_add_loop_test(tests, tables_that_cannot_be_kept_up_to_date_are_shared, 0, 2);
    tcase_add_test(tests, a_tick_keeps_to_its_work);
    tcase_add_test(tests, preparing_lets_all_set_off_at_once);
}
