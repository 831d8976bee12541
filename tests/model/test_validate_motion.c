/* The validator names each rule of real robots that a plan breaks, and passes the nearest miss. */
#include "model/robots.h"

/* Frees the plan. An empty `fault` stands for a valid plan. */
static void expect_of_plan(mapf_plan *plan, const char *fault)
{
    error.message[0] = '\0';
    mapf_status status = mapf_instance_validate_plan(instance, plan, &error);
    ck_assert_str_eq(error.message, fault);
    ck_assert_int_eq(status, *fault ? MAPF_ERROR_INVALID_PLAN : MAPF_OK);
    mapf_plan_free(plan);
}

static void expect(const char *paths, const char *fault)
{
    expect_of_plan(plan_from_digits(paths), fault);
}

static void given_rules(unsigned rules)
{
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
}

START_TEST(an_edge_takes_its_steps_times_the_pace)
{
    given_picture("a.A");
    given_steps(0, 1, 2);
    expect("0012", "");
    expect("012", "agent 0 moves from x=0 y=0 to x=1 y=0 between steps 0 and 1, sooner than the "
                  "edge's steps allow");
    given_type(0, SPEC(.pace = 2));
    expect("0000112", "");
    expect("000012", "agent 0 moves from x=1 y=0 to x=2 y=0 between steps 4 and 5, sooner than the "
                     "edge's steps allow");
}
END_TEST

START_TEST(a_robot_on_an_edge_holds_both_ends)
{
    given_picture("aAb\n@@B");
    given_steps(0, 1, 3);
    expect("00001 2123", "");
    expect("0001 2123", "agents 0 and 1 both hold x=1 y=0 at step 1");
    given_rules(MAPF_RULE_NO_FOLLOWING);
    expect("000001 2123", "");
    expect("00001 2123", "agents 0 and 1 both hold x=1 y=0 at step 2 or the one before");
}
END_TEST

START_TEST(closures_bear_on_the_whole_of_a_long_edge)
{
    given_picture("aA");
    given_steps(0, 1, 3);
    ASSERT_OK(mapf_instance_close_vertex(instance, 1, 1, 1, NULL));
    ASSERT_OK(mapf_instance_close_edge(instance, 0, 1, 2, 3, NULL));
    expect("0001", "agent 0 holds x=1 y=0 at step 1, which is closed");
    expect("00001", "");
    expect("0000001", "agent 0 leaves x=0 y=0 at step 3, on a closed edge");
    expect("00000001", "");
}
END_TEST

START_TEST(a_turn_takes_its_steps)
{
    given_picture("a.\n.A");
    given_type(0, SPEC(.turn_steps = 2));
    expect("01113", "");
    expect("0113", "agent 0 leaves x=1 y=0 for x=1 y=1 at step 2, but must turn until step 3");
    given_headings(0, 180, ANY);
    expect("000001113", "");
    expect("00001113", "agent 0 leaves x=0 y=0 for x=1 y=0 at step 3, but must turn until step 4");
    given_type(0, SPEC(.turn_steps = 2, .reverses = 1));
    expect("01113", "");
}
END_TEST

START_TEST(half_a_step_of_turning_rounds_up)
{
    given_picture("aA");
    given_type(0, SPEC(.turn_steps = 1));
    given_headings(0, -44.999, ANY);
    expect("01", "");
    given_headings(0, -45, ANY);
    expect("01", "agent 0 leaves x=0 y=0 for x=1 y=0 at step 0, but must turn until step 1");
}
END_TEST

START_TEST(a_lift_keeps_the_heading)
{
    const mapf_point points[] = {{0, 0}, {1, 0}, {1, 0}, {0, 0}};
    given_roadmap(points, 4, (mapf_edge[]){{0, 1}, {1, 2}, {2, 3}}, 3);
    given_agent(0, 3);
    given_type(0, SPEC(.turn_steps = 1));
    expect("012223", "");
    expect("011123", "agent 0 leaves vertex 2 for vertex 3 at step 4, but must turn until step 6");
}
END_TEST

START_TEST(bars_bind_one_type_in_one_direction)
{
    given_picture("a.\n.A");
    given_type(0, SPEC(.barred_vertices = (mapf_vertex[]){1, 0}, .barred_vertex_count = 2,
                       .barred_edges = &(mapf_edge){3, 2}, .barred_edge_count = 1));
    expect("023", "");
    expect("013", "agent 0 moves from x=0 y=0 to x=1 y=0 between steps 0 and 1, where its type is "
                  "barred");
    expect("02323", "agent 0 moves from x=1 y=1 to x=0 y=1 between steps 2 and 3, where its type "
                    "is barred");
}
END_TEST

START_TEST(a_zone_holds_one_robot)
{
    given_picture("a.A\nb.B");
    given_zones((mapf_zone[]){{(mapf_vertex[]){0}, 1}, {(mapf_vertex[]){1, 4}, 2}}, 2);
    expect("012 345", "agents 0 and 1 both hold zone 1 at step 1");
    expect("012 3345", "");
    given_rules(MAPF_RULE_NO_FOLLOWING);
    expect("012 3345", "agents 0 and 1 both hold zone 1 at step 2 or the one before");
    expect("012 33345", "");
    ASSERT_OK(mapf_instance_reserve_path(instance, (mapf_vertex[]){4}, 1, 0, 0, NULL));
    expect("012 33345",
           "agent 0 and a reserved robot both hold zone 1 at step 1 or the one before");
}
END_TEST

START_TEST(stops_are_made_in_order_and_for_long_enough)
{
    given_picture("a..A");
    given_stops(0, (mapf_stop[]){{2, 0, ANY}, {1, 2, ANY}}, 2);
    expect("01211123", "");
    expect("0121123", "agent 0 never stays long enough on x=1 y=0 to make its stop 1");
    expect("011123", "agent 0 never stays long enough on x=1 y=0 to make its stop 1");
}
END_TEST

START_TEST(a_robot_does_not_turn_while_it_dwells)
{
    given_picture("a.\n.A");
    given_type(0, SPEC(.turn_steps = 1));
    given_stops(0, &(mapf_stop){1, 2, ANY}, 1);
    expect("011113", "");
    expect("01113", "agent 0 never stays long enough on x=1 y=0 to make its stop 0");
    given_stops(0, &(mapf_stop){1, 2, 270}, 1);
    expect("01111113", "");
    expect("0111113", "agent 0 never stays long enough on x=1 y=0 to make its stop 0");
}
END_TEST

START_TEST(a_path_ends_only_when_its_robot_is_done)
{
    given_picture("aA");
    mapf_plan *hasty = plan_from_digits("01");
    given_type(0, SPEC(.turn_steps = 1));
    given_headings(0, ANY, 180);
    expect_of_plan(hasty, "agent 0 ends at step 1, but must turn or dwell until step 3");
    expect("01", "");
}
END_TEST

START_TEST(discs_may_touch_but_not_overlap)
{
    given_picture("a.A\nB.b");
    given_type(0, SPEC(.radius = 0.7));
    given_type(1, SPEC(.radius = 0.3));
    expect("012 543", "");
    given_type(1, SPEC(.radius = 0.30001));
    expect("012 543", "agents 0 and 1 overlap near x=0 y=0 at step 0 or before the next");
}
END_TEST

START_TEST(discs_overlap_when_one_follows_round_a_corner)
{
    given_picture("ab\n@B");
    ASSERT_OK(mapf_instance_set_agent(instance, 0, 0, 1, NULL));
    given_type(0, SPEC(.radius = 0.707));
    expect("01 12", "");
    given_type(0, SPEC(.radius = 0.708));
    expect("01 12", "agents 0 and 1 overlap near x=0 y=0 at step 0 or before the next");
}
END_TEST

static void given_a_crossing(const int32_t *levels)
{
    const mapf_point points[] = {{0, 0}, {9, 9}, {0, 9}, {9, 0}};
    given_roadmap(points, 4, (mapf_edge[]){{0, 1}, {2, 3}}, 2);
    given_levels(levels);
    given_agent(0, 1);
    given_agent(2, 3);
    given_type(0, SPEC(.radius = 0.1));
}

START_TEST(discs_overlap_where_edges_cross_on_one_level)
{
    const char *overlap = "agents 0 and 1 overlap near vertex 0 at step 0 or before the next";
    given_a_crossing((int32_t[]){0, 0, 0, 0});
    expect("01 223", "");
    expect("01 23", overlap);
    given_a_crossing((int32_t[]){0, 0, -1, -1});
    expect("01 23", "");
    given_a_crossing((int32_t[]){0, 0, -1, 0});
    expect("01 23", overlap);
}
END_TEST

START_TEST(a_reserved_robot_has_its_pace_and_radius)
{
    given_picture("a.A\n...");
    mapf_robot_type *wide = NULL;
    ASSERT_OK(mapf_robot_type_create(graph(), SPEC(.pace = 2, .radius = 1.1), &wide, NULL));
    ASSERT_REFUSED(
        mapf_instance_reserve_path_as(instance, wide, (mapf_vertex[]){4, 5}, 2, 0, 0, &error),
        error, "reaches x=2 y=1 too soon: the edge takes 2 steps");
    ASSERT_OK(
        mapf_instance_reserve_path_as(instance, wide, (mapf_vertex[]){4, 4, 5}, 3, 0, 0, NULL));
    mapf_robot_type_free(wide);
    expect("0012", "");
    expect("012", "agent 0 and a reserved robot overlap near x=1 y=0 at step 1 or before the next");
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_test(tests, an_edge_takes_its_steps_times_the_pace);
    tcase_add_test(tests, a_robot_on_an_edge_holds_both_ends);
    tcase_add_test(tests, closures_bear_on_the_whole_of_a_long_edge);
    tcase_add_test(tests, a_turn_takes_its_steps);
    tcase_add_test(tests, half_a_step_of_turning_rounds_up);
    tcase_add_test(tests, a_lift_keeps_the_heading);
    tcase_add_test(tests, bars_bind_one_type_in_one_direction);
    tcase_add_test(tests, a_zone_holds_one_robot);
    tcase_add_test(tests, stops_are_made_in_order_and_for_long_enough);
    tcase_add_test(tests, a_robot_does_not_turn_while_it_dwells);
    tcase_add_test(tests, a_path_ends_only_when_its_robot_is_done);
    tcase_add_test(tests, discs_may_touch_but_not_overlap);
    tcase_add_test(tests, discs_overlap_when_one_follows_round_a_corner);
    tcase_add_test(tests, discs_overlap_where_edges_cross_on_one_level);
    tcase_add_test(tests, a_reserved_robot_has_its_pace_and_radius);
}
