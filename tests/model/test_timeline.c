/* Plans as actions and poses. tests/oracle replays many more at random. */
#include "model/robots.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static mapf_timeline *timeline_of(const char *paths)
{
    mapf_plan *plan = plan_from_digits(paths);
    mapf_timeline *timeline = NULL;
    ASSERT_OK(mapf_timeline_create(instance, plan, &timeline, NULL));
    mapf_plan_free(plan);
    return timeline;
}

/* Each action as its kind, the step at which it ends, and the heading then. */
static void expect_actions(const char *paths, const char *expected)
{
    static const char *const kinds[] = {"drive", "turn", "dwell", "wait"};
    mapf_timeline *timeline = timeline_of(paths);
    char told[256] = "";
    const mapf_action *action = NULL;
    for (size_t i = 0; (action = mapf_timeline_action(timeline, 0, i)); i++) {
        size_t used = strlen(told);
        ck_assert_uint_eq(action->size, sizeof *action);
        (void)snprintf(told + used, sizeof told - used, "%s%s %u %g", i > 0 ? ", " : "",
                       action->backwards ? "reverse" : kinds[action->kind], (unsigned)action->end,
                       action->heading);
    }
    ck_assert_str_eq(told, expected);
    mapf_timeline_free(timeline);
}

START_TEST(a_classic_plan_drives_and_waits)
{
    given_picture("a.\n.A");
    expect_actions("001113", "wait 1 0, drive 2 0, wait 4 90, drive 5 90");
    given_picture("a");
    expect_actions("0", "");
}
END_TEST

START_TEST(a_robot_stops_and_turns_as_early_as_it_can)
{
    given_picture("a.\n.A");
    given_type(0, SPEC(.turn_steps = 1, .pace = 2));
    given_headings(0, 0, 270);
    given_stops(0, (mapf_stop[]){{0, 0, ANY}, {1, 2, 270}}, 2);
    expect_actions("00111111113", "dwell 0 0, drive 2 0, turn 3 270, dwell 5 270, turn 7 90, "
                                  "wait 8 90, drive 10 90, turn 12 270");
}
END_TEST

START_TEST(a_robot_reverses_if_that_saves_a_turn)
{
    given_picture("a.\n.A");
    given_type(0, SPEC(.turn_steps = 1, .reverses = 1));
    given_headings(0, 180, 90);
    expect_actions("0113", "reverse 1 180, turn 2 90, drive 3 90");
    given_headings(0, 180, 270);
    expect_actions("0113", "reverse 1 180, turn 2 270, reverse 3 270");
}
END_TEST

START_TEST(a_last_turn_shows_even_if_it_takes_no_step)
{
    given_picture("aA");
    given_headings(0, ANY, 180);
    expect_actions("01", "drive 1 0, turn 1 180");
    given_type(0, SPEC(.turn_steps = 1));
    given_headings(0, ANY, 30);
    expect_actions("01", "drive 1 0, turn 1 30");
    given_headings(0, ANY, 360);
    expect_actions("01", "drive 1 0");
}
END_TEST

static void expect_pose(const mapf_timeline *timeline, uint32_t step, mapf_pose expected)
{
    mapf_pose pose = mapf_timeline_pose(timeline, 0, step);
    ck_assert(pose.from == expected.from && pose.to == expected.to);
    ck_assert_double_eq_tol(pose.position.x, expected.position.x, 1e-12);
    ck_assert_double_eq_tol(pose.position.y, expected.position.y, 1e-12);
    ck_assert_double_eq_tol(pose.heading, expected.heading, 1e-12);
}

START_TEST(drives_and_turns_go_at_an_even_speed)
{
    given_picture("aA");
    given_steps(0, 1, 4);
    given_type(0, SPEC(.turn_steps = 3));
    given_headings(0, ANY, -90);
    mapf_timeline *timeline = timeline_of("00001");
    mapf_instance_free(instance); /* The timeline does not need it. */
    instance = NULL;
    expect_pose(timeline, 0, (mapf_pose){0, 0, {0, 0}, 0});
    expect_pose(timeline, 1, (mapf_pose){0, 1, {0.25, 0}, 0});
    expect_pose(timeline, 4, (mapf_pose){1, 1, {1, 0}, 0});
    expect_pose(timeline, 5, (mapf_pose){1, 1, {1, 0}, 330});
    expect_pose(timeline, 7, (mapf_pose){1, 1, {1, 0}, 270});
    expect_pose(timeline, UINT32_MAX, (mapf_pose){1, 1, {1, 0}, 270});
    ck_assert_uint_eq(mapf_timeline_pose(timeline, 1, 0).from, MAPF_NO_VERTEX);
    ck_assert_ptr_null(mapf_timeline_action(timeline, 1, 0));
    ck_assert_ptr_null(mapf_timeline_action(timeline, 0, SIZE_MAX));
    mapf_timeline_free(timeline);
}
END_TEST

START_TEST(without_positions_there_is_no_heading)
{
    given_roadmap(NULL, 2, &(mapf_edge){0, 1}, 1);
    given_agent(0, 1);
    mapf_timeline *timeline = timeline_of("01");
    mapf_pose pose = mapf_timeline_pose(timeline, 0, 1);
    ck_assert(pose.to == 1 && isnan(pose.position.x) && isnan(pose.heading));
    mapf_timeline_free(timeline);
}
END_TEST

static void expect_refusal(const char *paths, const char *cause)
{
    mapf_plan *plan = plan_from_digits(paths);
    mapf_timeline *timeline = NULL;
    ASSERT_FAILS(mapf_timeline_create(instance, plan, &timeline, &error), MAPF_ERROR_INVALID_PLAN,
                 error, cause);
    ck_assert_ptr_null(timeline);
    mapf_plan_free(plan);
}

START_TEST(a_path_must_be_possible_but_may_collide)
{
    given_picture("aBAb");
    given_type(0, SPEC(.pace = 2));
    expect_refusal("00112", "1 paths for 2 agents");
    expect_refusal("112 321", "agent 0 begins on x=1 y=0");
    expect_refusal("001 321", "agent 0 ends on x=1 y=0");
    expect_refusal("002 321", "no edge");
    expect_refusal("012 321", "sooner than");
    mapf_timeline_free(timeline_of("00112 321"));
}
END_TEST

START_TEST(a_path_is_cut_or_padded_to_where_its_robot_is_done)
{
    given_picture("aA");
    given_stops(0, &(mapf_stop){1, 3, ANY}, 1);
    const char *const paths[] = {"01", "011111111", "0111101"};
    const int64_t costs[] = {4, 4, 6};
    mapf_plan *plan = plan_from_digits(paths[_i]);
    ck_assert_int_eq(mapf_plan_cost(plan), costs[_i]);
    ASSERT_OK(mapf_instance_validate_plan(instance, plan, NULL));
    mapf_plan_free(plan);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_test(tests, a_classic_plan_drives_and_waits);
    tcase_add_test(tests, a_robot_stops_and_turns_as_early_as_it_can);
    tcase_add_test(tests, a_robot_reverses_if_that_saves_a_turn);
    tcase_add_test(tests, a_last_turn_shows_even_if_it_takes_no_step);
    tcase_add_test(tests, drives_and_turns_go_at_an_even_speed);
    tcase_add_test(tests, without_positions_there_is_no_heading);
    tcase_add_test(tests, a_path_must_be_possible_but_may_collide);
    tcase_add_loop_test(tests, a_path_is_cut_or_padded_to_where_its_robot_is_done, 0, 3);
}
