/* What each of the fleet's calls does, and what it refuses. */
#include "fleet/api_scene.h"

#include <math.h>

#define FLEET (scene.fleet)
#define ERROR (scene.error)
#define APART MAPF_RULE_NO_FOLLOWING

static const mapf_robot_spec turner = {.turn_steps = 2};

static void release(size_t robot)
{
    ASSERT_OK(mapf_fleet_release(FLEET, robot, NULL));
}

static void report(size_t robot)
{
    ASSERT_OK(mapf_fleet_report_done(FLEET, robot, NULL));
}

static void assert_action(const mapf_action *action, mapf_action_kind kind, uint32_t begin,
                          uint32_t end, mapf_vertex to, double heading)
{
    ck_assert_ptr_nonnull(action);
    ck_assert_int_eq(action->kind, kind);
    ck_assert_uint_eq(action->begin, begin);
    ck_assert_uint_eq(action->end, end);
    ck_assert_uint_eq(action->to, to);
    ck_assert_double_eq(action->heading, heading);
}

static double travel_steps(mapf_vertex from, mapf_vertex to)
{
    double steps = 0;
    ASSERT_OK(mapf_fleet_travel_steps(FLEET, scene.type, from, to, &steps, NULL));
    return steps;
}

START_TEST(a_stop_gives_one_event_with_its_tag)
{
    set_scene("a....", NULL, APART);
    const mapf_stop stops[] = {{at(4, 0), 0, MAPF_ANY_HEADING}, {at(1, 0), 3, MAPF_ANY_HEADING}};
    ASSERT_OK(mapf_fleet_set_stops(FLEET, 0, stops, (uint64_t[]){7, 8}, 2, NULL));
    ck_assert_uint_eq(play_out(20, false), 10);
    for (size_t i = 0; i < 2; i++) {
        const mapf_fleet_event *event = mapf_fleet_next_event(FLEET);
        ck_assert_uint_eq(event->tag, 7 + i);
        ck_assert_uint_eq(event->vertex, stops[i].vertex);
        ck_assert_uint_eq(event->step, i ? 10 : 4);
    }
    ck_assert_ptr_null(mapf_fleet_next_event(FLEET));
    ck_assert_int_eq(mapf_fleet_robot_state(FLEET, 0), MAPF_ROBOT_IDLE);
    ck_assert_double_eq(statistic(MAPF_FLEET_STAT_LONGEST_ERRAND), 6);
    ck_assert_double_eq(mapf_fleet_ceiling(FLEET), 2.0 / 10);
}
END_TEST

START_TEST(a_robot_makes_one_stop_a_step)
{
    set_scene("aA", NULL, 0);
    send_to(0, at(1, 0), 0);
    send_to(0, at(1, 0), 0);
    ck_assert_uint_eq(play_out(5, false), 3);
}
END_TEST

START_TEST(the_base_and_the_horizon_are_listed_in_order)
{
    set_scene("a.\n@.", &turner, APART);
    ASSERT_OK(mapf_fleet_add_stop(FLEET, 0, (mapf_stop){at(1, 1), 5, 270}, 0, NULL));
    plan();
    release(0);
    ck_assert_uint_eq(mapf_fleet_released_count(FLEET, 0), 1);
    assert_action(mapf_fleet_next_action(FLEET, 0), MAPF_ACTION_TURN, 1, 3, at(1, 0), 90);
    assert_action(mapf_fleet_action(FLEET, 0, 0), MAPF_ACTION_DRIVE, 0, 1, at(1, 0), 0);
    assert_action(mapf_fleet_action(FLEET, 0, 2), MAPF_ACTION_DRIVE, 3, 4, at(1, 1), 90);
    assert_action(mapf_fleet_action(FLEET, 0, 3), MAPF_ACTION_TURN, 4, 8, at(1, 1), 270);
    assert_action(mapf_fleet_action(FLEET, 0, 4), MAPF_ACTION_DWELL, 8, 13, at(1, 1), 270);
    ck_assert_uint_eq(mapf_fleet_action(FLEET, 0, 4)->stops_made, 1);
    ck_assert_ptr_null(mapf_fleet_action(FLEET, 0, 5));
    ck_assert_ptr_null(mapf_fleet_action(FLEET, 0, SIZE_MAX));
    ck_assert_double_eq(mapf_fleet_steps_to_arrival(FLEET, 0), 4);
}
END_TEST

START_TEST(a_robot_that_reverses_does_not_turn_round)
{
    set_scene("A.a", &(mapf_robot_spec){.turn_steps = 1, .reverses = 1}, APART);
    plan();
    assert_action(mapf_fleet_next_action(FLEET, 0), MAPF_ACTION_DRIVE, 0, 1, at(1, 0), 0);
    ck_assert(mapf_fleet_next_action(FLEET, 0)->backwards);
}
END_TEST

START_TEST(a_pose_lies_part_way_through_an_action)
{
    set_scene("a.\n@A", &(mapf_robot_spec){.turn_steps = 2, .pace = 4}, APART);
    play(false);
    mapf_pose pose = mapf_fleet_pose(FLEET, 0);
    ck_assert(pose.from == at(0, 0) && pose.to == at(1, 0));
    ck_assert_double_eq(pose.position.x, 0.25);
    for (int step = 1; step < 5; step++) {
        play(false);
    }
    ck_assert_double_eq(mapf_fleet_pose(FLEET, 0).heading, 45);
    ck_assert_uint_eq(play_out(10, false), 5);
}
END_TEST

START_TEST(a_follower_waits_for_the_report)
{
    set_scene("ba..BA", NULL, _i ? APART : 0);
    plan();
    release(0);
    for (int tick = 0; tick < 3; tick++) {
        ck_assert_ptr_null(mapf_fleet_next_action(FLEET, 1));
        ck_assert_int_eq(mapf_fleet_robot_state(FLEET, 1), MAPF_ROBOT_WAITING);
        ck_assert_uint_eq(mapf_fleet_waiting_for(FLEET, 1), 0);
        ASSERT_REFUSED(mapf_fleet_release(FLEET, 1, &ERROR), ERROR, "no action that may be");
        plan();
    }
    report(0);
    ck_assert_uint_eq(mapf_fleet_next_action(FLEET, 1)->to, at(1, 0));
    ck_assert_uint_eq(mapf_fleet_waiting_for(FLEET, 1), MAPF_NO_ROBOT);
    play_out(20, true);
}
END_TEST

START_TEST(a_late_robot_holds_up_only_those_behind_it)
{
    set_scene("cba...CBA", NULL, 0);
    plan();
    ASSERT_OK(mapf_fleet_step(FLEET, (size_t[]){1}, 1, NULL));
    ck_assert(vertex_of(0) == at(3, 0) && vertex_of(1) == at(1, 0) && vertex_of(2) == at(0, 0));
    ck_assert_uint_eq(play_out(10, false), 6);
}
END_TEST

START_TEST(the_plan_goes_on_with_no_budget)
{
    set_scene("a...A", NULL, APART);
    ASSERT_OK(mapf_fleet_plan(FLEET, 0, NULL));
    ck_assert_ptr_null(mapf_fleet_next_action(FLEET, 0));
    ck_assert(isnan(mapf_fleet_steps_to_arrival(FLEET, 0)));
    plan();
    ASSERT_OK(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_WORK_LIMIT, 0, NULL));
    double searches = statistic(MAPF_FLEET_STAT_SEARCHES);
    play_out(5, _i);
    ck_assert_double_eq(statistic(MAPF_FLEET_STAT_SEARCHES), searches);
}
END_TEST

START_TEST(an_abort_gives_back_places_and_stops)
{
    set_scene("a.A", NULL, APART);
    plan();
    for (int i = 0; i < 3; i++) {
        release(0);
    }
    ASSERT_REFUSED(mapf_fleet_abort(FLEET, 0, 4, &ERROR), ERROR, "3 are released");
    ASSERT_REFUSED(mapf_fleet_add_robot(FLEET, 1, NULL, at(2, 0), 0, &ERROR), ERROR,
                   "robot 0 holds");
    ASSERT_OK(mapf_fleet_abort(FLEET, 0, 1, NULL));
    ASSERT_OK(mapf_fleet_add_robot(FLEET, 1, NULL, at(2, 0), 0, NULL));
    ASSERT_OK(mapf_fleet_remove_robot(FLEET, 1, NULL));
    report(0);
    ASSERT_REFUSED(mapf_fleet_report_done(FLEET, 0, &ERROR), ERROR, "no released action");
    ck_assert_uint_eq(vertex_of(0), at(1, 0));
    play_out(5, true);
    ck_assert_double_eq(statistic(MAPF_FLEET_STAT_STOPS_MADE), 1);
}
END_TEST

START_TEST(a_released_dwell_outlives_a_cancel)
{
    set_scene("aA.", NULL, APART);
    send_to(0, at(2, 0), 0);
    plan();
    release(0);
    release(0);
    ASSERT_OK(mapf_fleet_set_stops(FLEET, 0, NULL, NULL, 0, NULL));
    ck_assert_uint_eq(mapf_fleet_stops_left(FLEET, 0), 1);
    report(0);
    ck_assert_int_eq(mapf_fleet_robot_state(FLEET, 0), MAPF_ROBOT_DWELLING);
    play_out(1, true);
    play(true);
    ck_assert_uint_eq(vertex_of(0), at(1, 0));
}
END_TEST

START_TEST(robots_keep_their_numbers)
{
    set_scene("a..A", NULL, APART);
    ASSERT_OK(mapf_fleet_add_robot(FLEET, 700, NULL, at(3, 0), MAPF_ANY_HEADING, NULL));
    ck_assert_int_eq(mapf_fleet_robot_state(FLEET, 5), MAPF_ROBOT_ABSENT);
    ASSERT_REFUSED(mapf_fleet_place_robot(FLEET, 0, at(3, 0), 0, &ERROR), ERROR, "robot 700 holds");
    ASSERT_OK(mapf_fleet_place_robot(FLEET, 700, at(1, 0), 0, NULL));
    ASSERT_OK(mapf_fleet_place_robot(FLEET, 0, at(2, 0), 0, NULL));
    ck_assert_uint_eq(play_out(5, false), 1);
    ASSERT_OK(mapf_fleet_remove_robot(FLEET, 0, NULL));
    ck_assert_uint_eq(vertex_of(0), MAPF_NO_VERTEX);
    ck_assert_uint_eq(vertex_of(700), at(1, 0));
    ck_assert_double_eq(statistic(MAPF_FLEET_STAT_ROBOTS), 1);
}
END_TEST

START_TEST(routes_go_round_closures_and_pinned_robots)
{
    set_scene("a.b.A\n.@@@.\n.....", NULL, APART);
    plan();
    ASSERT_OK(mapf_fleet_pin_robot(FLEET, 1, 1, NULL));
    ck_assert_int_eq(mapf_fleet_robot_state(FLEET, 1), MAPF_ROBOT_PINNED);
    ck_assert_double_eq(travel_steps(at(0, 0), at(4, 0)), 8);
    ASSERT_OK(_i ? mapf_fleet_close_vertex(FLEET, at(2, 2), 1, NULL)
                 : mapf_fleet_close_edge(FLEET, at(1, 2), at(2, 2), 1, NULL));
    ck_assert(isinf(travel_steps(at(0, 0), at(4, 0))));
    ck_assert(isinf(travel_steps(at(4, 0), at(0, 0))) == (_i != 0));
    play(false);
    ck_assert_int_eq(mapf_fleet_robot_state(FLEET, 0), MAPF_ROBOT_BLOCKED);
    ck_assert(isinf(mapf_fleet_steps_to_arrival(FLEET, 0)));
    ASSERT_OK(_i ? mapf_fleet_close_vertex(FLEET, at(2, 2), 0, NULL)
                 : mapf_fleet_close_edge(FLEET, at(1, 2), at(2, 2), 0, NULL));
    ck_assert_uint_eq(play_out(20, false), 8);
    ck_assert_uint_eq(vertex_of(1), at(2, 0));
}
END_TEST

START_TEST(a_closure_holds_before_the_next_plan)
{
    set_scene("a.A", NULL, APART);
    plan();
    ASSERT_OK(mapf_fleet_close_vertex(FLEET, at(1, 0), 1, NULL));
    ck_assert_ptr_null(mapf_fleet_next_action(FLEET, 0));
    ASSERT_OK(mapf_fleet_step(FLEET, NULL, 0, NULL));
    ck_assert_uint_eq(vertex_of(0), at(0, 0));
}
END_TEST

START_TEST(an_unreachable_stop_is_one_robots_trouble)
{
    set_scene("a...@A\nb..B@@", NULL, APART);
    for (int step = 0; step < 3; step++) {
        play(false);
    }
    ck_assert_str_eq(mapf_robot_state_name(mapf_fleet_robot_state(FLEET, 0)), "blocked");
    ck_assert_uint_eq(vertex_of(0), at(0, 0));
    ck_assert_uint_eq(mapf_fleet_stops_left(FLEET, 1), 0);
}
END_TEST

START_TEST(travel_counts_turns_pace_and_bars)
{
    draw_floor("...\n...");
    mapf_vertex barred = at(1, 0);
    open_fleet(
        &(mapf_robot_spec){
            .pace = 2, .turn_steps = 3, .barred_vertices = &barred, .barred_vertex_count = 1},
        0);
    ck_assert_double_eq(travel_steps(at(2, 1), at(2, 0)), 2);
    ck_assert_double_eq(travel_steps(at(0, 0), at(2, 0)), 4 * 2 + 2 * 3);
    ck_assert_double_eq(travel_steps(at(2, 0), at(2, 0)), 0);
    ck_assert(isinf(travel_steps(at(0, 0), barred)));
}
END_TEST

START_TEST(unread_events_are_dropped_oldest_first)
{
    set_scene("a", NULL, 0);
    double bytes = 0;
    for (uint64_t tag = 0; tag < 5000; tag++) {
        mapf_fleet_add_stop(FLEET, 0, (mapf_stop){0, 0, MAPF_ANY_HEADING}, tag, NULL);
        mapf_fleet_step(FLEET, NULL, 0, NULL);
        bytes = tag ? bytes : statistic(MAPF_FLEET_STAT_BYTES);
    }
    double dropped = statistic(MAPF_FLEET_STAT_EVENTS_DROPPED);
    ck_assert(dropped > 0 && dropped <= 5000 - 4096);
    ck_assert_double_eq((double)mapf_fleet_next_event(FLEET)->tag, dropped);
    ck_assert_double_eq(statistic(MAPF_FLEET_STAT_BYTES), bytes);
}
END_TEST

START_TEST(options_and_statistics_have_tables)
{
    set_scene("a", NULL, 0);
    ck_assert_str_eq(mapf_fleet_option_describe(MAPF_FLEET_OPTION_THREADS)->name, "threads");
    ck_assert_ptr_null(mapf_fleet_option_describe(MAPF_FLEET_OPTION_THREADS + 1));
    ASSERT_REFUSED(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_THREADS, 0, &ERROR), ERROR,
                   "threads must");
    ASSERT_REFUSED(mapf_fleet_set(FLEET, 99, 0, &ERROR), ERROR, "no fleet option 99");
    ASSERT_FAILS(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_MEMORY_LIMIT, 0.01, &ERROR),
                 MAPF_ERROR_NO_MEMORY, ERROR, "memory-limit");
    ck_assert_double_eq(mapf_fleet_get(FLEET, MAPF_FLEET_OPTION_MEMORY_LIMIT), 1536);
    for (int stat = 0; stat <= MAPF_FLEET_STAT_EVENTS_DROPPED + 1; stat++) {
        bool exists = stat <= MAPF_FLEET_STAT_EVENTS_DROPPED;
        ck_assert(exists == (mapf_fleet_stat_name((mapf_fleet_stat_kind)stat) != NULL));
        ck_assert(exists == !isnan(statistic((mapf_fleet_stat_kind)stat)));
    }
    ck_assert(isnan(mapf_fleet_ceiling(FLEET)));
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    set_scene("a.", &turner, 0);
    mapf_fleet *other = FLEET;
    ASSERT_REFUSED(mapf_fleet_create(NULL, NULL, 0, 0, &other, &ERROR), ERROR, "graph");
    ck_assert_ptr_null(other);
    ASSERT_REFUSED(mapf_fleet_create(scene.graph, NULL, 1, 0, &other, &ERROR), ERROR, "types");
    ASSERT_REFUSED(
        mapf_fleet_create(scene.graph, NULL, 0, MAPF_RULE_VANISH_AT_GOAL, &other, &ERROR), ERROR,
        "vanish");
    ASSERT_REFUSED(mapf_fleet_add_robot(FLEET, 1, NULL, 1, 0, &ERROR), ERROR, "default robot type");
    ASSERT_REFUSED(mapf_fleet_add_robot(FLEET, 0, scene.type, 1, 0, &ERROR), ERROR,
                   "already a robot 0");
    ASSERT_REFUSED(mapf_fleet_add_robot(FLEET, 1, scene.type, 2, 0, &ERROR), ERROR, "vertex 2");
    ASSERT_REFUSED(mapf_fleet_add_robot(FLEET, 1, scene.type, 1, INFINITY, &ERROR), ERROR,
                   "heading");
    ASSERT_FAILS(mapf_fleet_add_robot(FLEET, MAPF_FLEET_MAX_ROBOTS, scene.type, 1, 0, &ERROR),
                 MAPF_ERROR_TOO_LARGE, ERROR, "65000");
    ASSERT_REFUSED(mapf_fleet_add_stop(FLEET, 0, (mapf_stop){2, 0, 0}, 0, &ERROR), ERROR,
                   "vertex 2");
    ASSERT_REFUSED(mapf_fleet_set_stops(FLEET, 0, NULL, NULL, 1, &ERROR), ERROR, "stops");
    ASSERT_FAILS(mapf_fleet_set_stops(FLEET, 0, NULL, NULL, SIZE_MAX, &ERROR), MAPF_ERROR_TOO_LARGE,
                 ERROR, "255");
    ASSERT_REFUSED(mapf_fleet_close_edge(FLEET, 0, 0, 1, &ERROR), ERROR, "edge");
    ASSERT_REFUSED(mapf_fleet_close_vertex(FLEET, 2, 1, &ERROR), ERROR, "vertex 2");
    ASSERT_REFUSED(mapf_fleet_plan(FLEET, NAN, &ERROR), ERROR, "seconds");
    ASSERT_REFUSED(mapf_fleet_prepare(FLEET, -1, &ERROR), ERROR, "seconds");
    ASSERT_REFUSED(mapf_fleet_step(FLEET, (size_t[]){3}, 1, &ERROR), ERROR, "no robot 3");
    ASSERT_REFUSED(mapf_fleet_travel_steps(FLEET, scene.type, 0, 1, NULL, &ERROR), ERROR, "steps");
    ASSERT_OK(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_WORK_LIMIT, INFINITY, NULL));
    ASSERT_REFUSED(mapf_fleet_plan(FLEET, INFINITY, &ERROR), ERROR, "work limit");
    ck_assert_double_eq(statistic(MAPF_FLEET_STAT_STEPS), 0);
}
END_TEST

START_TEST(no_fleet_and_no_robot_are_answered)
{
    set_scene("a.", NULL, 0);
    mapf_fleet *fleet = _i ? FLEET : NULL;
    const char *cause = _i ? "no robot 1" : "fleet";
    ASSERT_REFUSED(mapf_fleet_remove_robot(fleet, 1, &ERROR), ERROR, cause);
    ASSERT_REFUSED(mapf_fleet_place_robot(fleet, 1, 1, 0, &ERROR), ERROR, cause);
    ASSERT_REFUSED(mapf_fleet_pin_robot(fleet, 1, 1, &ERROR), ERROR, cause);
    ASSERT_REFUSED(mapf_fleet_set_priority(fleet, 1, 1, &ERROR), ERROR, cause);
    ASSERT_REFUSED(mapf_fleet_add_stop(fleet, 1, (mapf_stop){0}, 0, &ERROR), ERROR, cause);
    ASSERT_REFUSED(mapf_fleet_set_stops(fleet, 1, NULL, NULL, 0, &ERROR), ERROR, cause);
    ASSERT_REFUSED(mapf_fleet_release(fleet, 1, &ERROR), ERROR, cause);
    ASSERT_REFUSED(mapf_fleet_report_done(fleet, 1, &ERROR), ERROR, cause);
    ASSERT_REFUSED(mapf_fleet_abort(fleet, 1, 0, &ERROR), ERROR, cause);
    ck_assert(!mapf_fleet_next_action(fleet, 1) && !mapf_fleet_action(fleet, 1, 0));
    ck_assert(!mapf_fleet_released_count(fleet, 1) && !mapf_fleet_stops_left(fleet, 1));
    ck_assert_ptr_null(mapf_fleet_next_event(fleet));
    ck_assert_uint_eq(mapf_fleet_waiting_for(fleet, 1), MAPF_NO_ROBOT);
    ck_assert(isnan(mapf_fleet_steps_to_arrival(fleet, 1)));
}
END_TEST

/* Makes a call again if memory was refused, which must have changed nothing. */
#define INSIST(call) ASSERT_OK((call) == MAPF_ERROR_NO_MEMORY ? (call) : MAPF_OK)

START_TEST(any_allocation_may_be_refused)
{
    size_t refusals = 1;
    for (size_t call = 1; refusals > 0; call++) {
        draw_floor("....\n.@..");
        scene.memory.refuse_at = scene.memory.calls + call;
        INSIST(mapf_fleet_create(scene.graph, NULL, 0, APART, &FLEET, NULL));
        ASSERT_OK(mapf_fleet_set(FLEET, MAPF_FLEET_OPTION_WORK_LIMIT, 3000, NULL));
        for (; scene.robot_count < 2; scene.robot_count++) {
            mapf_vertex end = at(3 * (uint32_t)scene.robot_count, 1);
            mapf_stop stop = {at(0, 1) + at(3, 1) - end, 0, MAPF_ANY_HEADING};
            INSIST(mapf_fleet_add_robot(FLEET, scene.robot_count, NULL, end, 0, NULL));
            INSIST(mapf_fleet_add_stop(FLEET, scene.robot_count, stop, 0, NULL));
        }
        ASSERT_OK(mapf_fleet_prepare(FLEET, INFINITY, NULL));
        play_out(60, false);
        double steps = 0;
        INSIST(mapf_fleet_travel_steps(FLEET, NULL, at(0, 1), at(3, 1), &steps, NULL));
        ck_assert_double_eq(steps, 5);
        ck_assert_double_eq(statistic(MAPF_FLEET_STAT_STOPS_MADE), 2);
        refusals = scene.memory.refusals;
        strike_scene();
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, strike_scene);
    tcase_add_test(tests, a_stop_gives_one_event_with_its_tag);
    tcase_add_test(tests, a_robot_makes_one_stop_a_step);
    tcase_add_test(tests, the_base_and_the_horizon_are_listed_in_order);
    tcase_add_test(tests, a_robot_that_reverses_does_not_turn_round);
    tcase_add_test(tests, a_pose_lies_part_way_through_an_action);
    tcase_add_loop_test(tests, a_follower_waits_for_the_report, 0, 2);
    tcase_add_test(tests, a_late_robot_holds_up_only_those_behind_it);
    tcase_add_loop_test(tests, the_plan_goes_on_with_no_budget, 0, 2);
    tcase_add_test(tests, an_abort_gives_back_places_and_stops);
    tcase_add_test(tests, a_released_dwell_outlives_a_cancel);
    tcase_add_test(tests, robots_keep_their_numbers);
    tcase_add_loop_test(tests, routes_go_round_closures_and_pinned_robots, 0, 2);
    tcase_add_test(tests, a_closure_holds_before_the_next_plan);
    tcase_add_test(tests, an_unreachable_stop_is_one_robots_trouble);
    tcase_add_test(tests, travel_counts_turns_pace_and_bars);
    tcase_add_test(tests, unread_events_are_dropped_oldest_first);
    tcase_add_test(tests, options_and_statistics_have_tables);
    tcase_add_test(tests, bad_arguments_are_refused);
    tcase_add_loop_test(tests, no_fleet_and_no_robot_are_answered, 0, 2);
    tcase_add_test(tests, any_allocation_may_be_refused);
}
