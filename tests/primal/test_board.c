/* The planners that move robots like pebbles: the jostle and the caravan. */
#include "lowlevel/rig.h"
#include "primal/caravan.h"
#include "primal/jostle.h"

#include <string.h>

enum { WIDTH = 9, HEIGHT = 7, PICTURE_BYTES = (WIDTH + 1) * HEIGHT + 1, FLOORS = 40 };

static const uint64_t ample_bytes = 1 << 24;

static mf_board board;

static int64_t validated_cost(void)
{
    const mf_path *paths = mf_board_plan(&board, ample_bytes);
    ENSURE(paths);
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_plan_create(problem.graph, &plan, NULL));
    for (uint32_t agent = 0; agent < problem.agent_count; agent++) {
        ASSERT_OK(mapf_plan_add_path(plan, paths[agent].steps, paths[agent].cost + 1, NULL));
    }
    ASSERT_OK(mapf_instance_validate_plan(problem.instance, plan, NULL));
    int64_t cost = mapf_plan_cost(plan);
    mapf_plan_free(plan);
    return cost;
}

static mf_board_state run_jostle(uint64_t max_bytes)
{
    mf_jostle jostle;
    mf_board_init(&board, &scope, &search->bans);
    mf_jostle_init(&jostle, &board, (mf_relaxation){0}, &search->random, max_bytes);
    mf_board_state state = MF_BOARD_GOING;
    while (state == MF_BOARD_GOING) {
        state = mf_jostle_step(&jostle);
    }
    mf_jostle_free(&jostle);
    return state;
}

static mf_board_state run_caravan(void)
{
    mf_caravan caravan;
    mf_board_init(&board, &scope, &search->bans);
    mf_caravan_init(&caravan, &board);
    mf_board_state state = MF_BOARD_GOING;
    while (state == MF_BOARD_GOING) {
        state = mf_caravan_step(&caravan);
    }
    mf_caravan_free(&caravan);
    return state;
}

static void walk(uint32_t agent, const char *moves)
{
    mf_path path = path_by(agent, moves);
    for (uint32_t time = 1; time <= path.cost; time++) {
        mf_board_move(&board, agent, path.steps[time]);
    }
}

START_TEST(moves_are_made_as_early_as_the_rules_allow)
{
    rig_up("abcABC", (unsigned)_i);
    mf_board_init(&board, &scope, &search->bans);
    walk(2, "rrr");
    walk(1, "rrr");
    walk(0, "rrr");
    ck_assert_int_eq(validated_cost(), problem.margin ? 5 + 4 + 3 : 3 + 3 + 3);
    ck_assert_ptr_null(mf_board_plan(&board, 8));
}
END_TEST

START_TEST(a_detour_that_let_nobody_pass_is_left_out)
{
    rig_up("a.A\n"
           "...\n",
           0);
    mf_board_init(&board, &scope, &search->bans);
    walk(0, "rdlurr");
    ck_assert_int_eq(validated_cost(), 2);
}
END_TEST

START_TEST(both_back_out_of_a_dead_end)
{
    rig_up("@..@@@@\n"
           "B..ab.A\n"
           "@..@@@@\n",
           _i ? MAPF_RULE_NO_FOLLOWING : 0);
    ck_assert_int_eq(run_jostle(ample_bytes), MF_BOARD_DONE);
    ck_assert_int_le(validated_cost(), 20);
    ck_assert_int_eq(run_caravan(), MF_BOARD_DONE);
    ck_assert_int_le(validated_cost(), 20);
}
END_TEST

START_TEST(both_give_up_where_there_is_no_passing)
{
    rig_up("B.ab.A", MAPF_RULE_NO_FOLLOWING);
    ck_assert_int_eq(run_jostle(ample_bytes), MF_BOARD_STUCK);
    ck_assert_int_eq(run_caravan(), MF_BOARD_STUCK);
}
END_TEST

/* Shelves between a row at the top and one in the middle, and dead ends below that. */
static void draw_floor(char picture[PICTURE_BYTES], int floor)
{
    enum { AGENTS = 12 };
    memset(picture, 0, PICTURE_BYTES);
    for (int i = 0; i + 1 < PICTURE_BYTES; i++) {
        int x = i % (WIDTH + 1);
        int y = i / (WIDTH + 1);
        picture[i] = (char)(x == WIDTH ? '\n' : x % 2 && y != 0 && y != 1 && y != 4 ? '@' : '.');
    }
    for (int i = 0; i < floor * PICTURE_BYTES; i++) {
        roll(1); /* every test begins with the same random numbers */
    }
    for (int placed = 0; placed < 2 * AGENTS;) {
        char *spot = &picture[roll(PICTURE_BYTES - 1)];
        if (*spot == '.') {
            *spot = (char)((placed % 2 ? 'A' : 'a') + placed / 2);
            placed++;
        }
    }
}

START_TEST(both_get_through_random_floors)
{
    char picture[PICTURE_BYTES];
    draw_floor(picture, _i);
    rig_up(picture, (unsigned)_i % RULE_SETS);
    for (uint64_t max_bytes = 0; max_bytes <= ample_bytes; max_bytes += ample_bytes) {
        ck_assert_int_eq(run_jostle(max_bytes), MF_BOARD_DONE);
        ck_assert_int_le(validated_cost(), 8 * problem.least_cost);
    }
    if (!problem.vanish) {
        ck_assert_int_eq(run_caravan(), MF_BOARD_DONE);
        ck_assert_int_ge(validated_cost(), problem.least_cost);
    }
}
END_TEST

/* Its door and all its cells are goals, so they must be filled from the back. */
START_TEST(the_jostle_fills_a_room_with_one_door)
{
    char picture[] = "ABC@....\n"
                     "DEFGHI..\n"
                     "JKL@....\n"
                     "@@@@....\n"
                     "@@@@....\n"
                     "@@@@....\n";
    for (int i = 0; i < _i * PICTURE_BYTES; i++) {
        roll(1);
    }
    for (char agent = 'a'; agent <= 'l';) {
        char *spot = &picture[roll(sizeof picture - 1)];
        if (*spot == '.') {
            *spot = agent++;
        }
    }
    rig_up(picture, MAPF_RULE_NO_FOLLOWING);
    ck_assert_int_eq(run_jostle(_i % 2 ? ample_bytes : 0), MF_BOARD_DONE);
    ck_assert_int_le(validated_cost(), 20 * problem.least_cost);
}
END_TEST

START_TEST(a_courier_lets_the_last_robot_into_the_back_of_a_room)
{
    rig_up("Abc@...\n"
           "defg..a\n"
           "hij@...\n",
           MAPF_RULE_NO_FOLLOWING);
    mf_slopes slopes;
    mf_board_init(&board, &scope, &search->bans);
    mf_slopes_init(&slopes, &board, (mf_relaxation){0}, _i ? ample_bytes : 0);
    while (mf_slopes_step(&slopes) == MF_BOARD_GOING) {
    }
    mf_courier_untie(&slopes, 0);
    for (uint32_t agent = 0; agent < problem.agent_count; agent++) {
        ck_assert(mf_board_is_home(&board, agent));
        ck_assert_uint_eq(slopes.heights[agent], 0);
    }
    ck_assert_int_gt(validated_cost(), problem.least_cost);
}
END_TEST

static int toll(const mf_congestion *traffic, mapf_vertex from, mapf_vertex to)
{
    return traffic->tolls[mf_graph_find_edge(problem.graph, from, to)];
}

START_TEST(tolls_keep_right_and_shun_a_robot_the_more_the_longer_it_is_parked)
{
    rig_up("b....a..\n"
           ".......B\n",
           MAPF_RULE_NO_FOLLOWING);
    mf_congestion traffic;
    mf_board_init(&board, &scope, &search->bans);
    mf_congestion_init(&traffic, &board);
    mf_congestion_update(&traffic, 1);
    ck_assert_int_eq(toll(&traffic, cell(2, 1), cell(3, 1)), MF_MOVE_TOLL);
    ck_assert_int_eq(toll(&traffic, cell(3, 0), cell(2, 0)), MF_MOVE_TOLL);
    ck_assert_int_gt(toll(&traffic, cell(2, 0), cell(3, 0)), MF_MOVE_TOLL);
    ck_assert_int_gt(toll(&traffic, cell(3, 1), cell(2, 1)), MF_MOVE_TOLL);
    int at_first = toll(&traffic, cell(5, 1), cell(5, 0));
    ck_assert_int_gt(at_first, MF_MOVE_TOLL);
    traffic.time = 20;
    mf_congestion_update(&traffic, 1);
    ck_assert_int_gt(toll(&traffic, cell(5, 1), cell(5, 0)), at_first);
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_loop_test(tests, moves_are_made_as_early_as_the_rules_allow, 0, RULE_SETS);
    tcase_add_test(tests, a_detour_that_let_nobody_pass_is_left_out);
    tcase_add_loop_test(tests, both_back_out_of_a_dead_end, 0, 2);
    tcase_add_test(tests, both_give_up_where_there_is_no_passing);
    tcase_add_loop_test(tests, both_get_through_random_floors, 0, FLOORS);
    tcase_add_loop_test(tests, the_jostle_fills_a_room_with_one_door, 0, FLOORS);
    tcase_add_loop_test(tests, a_courier_lets_the_last_robot_into_the_back_of_a_room, 0, 2);
    tcase_add_test(tests, tolls_keep_right_and_shun_a_robot_the_more_the_longer_it_is_parked);
}
