/* Describing real robots: what is kept, what is refused, and each refused allocation. */
#include "model/robots.h"

#include <math.h>

#define ASSERT_NULL_NAMED(call, name) ASSERT_REFUSED(call, error, name " is NULL")

START_TEST(a_copy_of_a_graph_keeps_all_else)
{
    given_picture("...");
    given_steps(1, 2, MAPF_MAX_STEPS);
    given_zones((mapf_zone[]){{(mapf_vertex[]){2, 0, 2}, 3}, {NULL, 0}}, 2);
    given_levels((int32_t[]){INT32_MIN, 0, 7});
    given_steps(1, 0, 2);
    mapf_graph *copy = NULL;
    ASSERT_OK(mapf_graph_create_without_edges(graph(), &(mapf_edge){0, 1}, 1, &copy, NULL));
    ck_assert_uint_eq(mapf_graph_steps(copy, 1, 2), MAPF_MAX_STEPS);
    ck_assert(mapf_graph_steps(copy, 1, 0) == 2 && mapf_graph_steps(copy, 2, 1) == 1);
    ck_assert(mapf_graph_steps(copy, 0, 1) == 0 && mapf_graph_steps(copy, 9, 1) == 0);
    ck_assert(mapf_graph_level(copy, 0) == INT32_MIN && mapf_graph_level(copy, 3) == 0);
    ck_assert_uint_eq(mapf_graph_zone(copy, 0).vertex_count, 2);
    ck_assert(mapf_graph_zone(copy, 1).vertices && mapf_graph_zone(copy, 1).vertex_count == 0);
    ck_assert_ptr_null(mapf_graph_zone(copy, 2).vertices);
    ck_assert_uint_eq(mapf_graph_width(copy), 3);
    mapf_graph_free(copy);
    given_zones(NULL, 0);
    ck_assert_ptr_null(mapf_graph_zone(graph(), 0).vertices);
}
END_TEST

static void refuse_steps(mapf_edge edge, uint32_t steps, const char *cause)
{
    mapf_graph *copy = NULL;
    ASSERT_REFUSED(mapf_graph_create_with_steps(graph(), &edge, &steps, 1, &copy, &error), error,
                   cause);
    ck_assert_ptr_null(copy);
}

START_TEST(bad_steps_and_zones_are_refused)
{
    given_picture("...");
    refuse_steps((mapf_edge){0, 1}, 0, "x=0 y=0 to x=1 y=0 must take from 1 to 65535 steps, not 0");
    refuse_steps((mapf_edge){0, 1}, MAPF_MAX_STEPS + 1, "not 65536");
    refuse_steps((mapf_edge){0, 2}, 2, "no edge from x=0 y=0 to x=2 y=0");
    refuse_steps((mapf_edge){MAPF_NO_VERTEX, 7}, 0, "vertex 7");
    mapf_graph *copy = NULL;
    mapf_zone zone = {(mapf_vertex[]){0, 3}, 2};
    ASSERT_REFUSED(mapf_graph_create_with_zones(graph(), &zone, 1, &copy, &error), error,
                   "member 1 of zone 0 is not a vertex");
    zone.vertex_count = SIZE_MAX;
    ASSERT_FAILS(mapf_graph_create_with_zones(graph(), &zone, 1, &copy, &error),
                 MAPF_ERROR_TOO_LARGE, error, "at most");
}
END_TEST

START_TEST(a_type_keeps_its_own_copy_of_the_spec)
{
    given_picture("aA");
    mapf_vertex barred = 1;
    given_type(0, SPEC(.turn_steps = MAPF_MAX_STEPS, .radius = MAPF_MAX_RADIUS,
                       .barred_vertices = &barred, .barred_vertex_count = 1));
    barred = 0;
    const mapf_robot_spec *spec = mapf_robot_type_spec(mapf_instance_type(instance, 0));
    ck_assert(spec->pace == 1 && spec->turn_steps == MAPF_MAX_STEPS);
    ck_assert(spec->barred_vertex_count == 1 && spec->barred_vertices[0] != barred);
    ASSERT_OK(mapf_instance_set_type(instance, 0, mapf_instance_type(instance, 0), NULL));
    ck_assert_double_eq(spec->radius, MAPF_MAX_RADIUS);
    ASSERT_OK(mapf_instance_set_type(instance, 0, NULL, NULL));
    ck_assert_ptr_null(mapf_instance_type(instance, 0));
}
END_TEST

static void refuse_type(const mapf_robot_spec *spec, const char *cause)
{
    mapf_robot_type *type = NULL;
    ASSERT_REFUSED(mapf_robot_type_create(graph(), spec, &type, &error), error, cause);
    ck_assert_ptr_null(type);
}

START_TEST(bad_types_are_refused)
{
    given_picture("...");
    refuse_type(&(mapf_robot_spec){0}, "needs its size");
    refuse_type(SPEC(.pace = MAPF_MAX_PACE + 1), "a pace must be from 1 to 255, not 256");
    refuse_type(SPEC(.turn_steps = MAPF_MAX_STEPS + 1), "turn_steps must be at most 65535");
    refuse_type(SPEC(.radius = -1), "a radius must be");
    refuse_type(SPEC(.radius = NAN), "a radius must be");
    refuse_type(SPEC(.radius = 2 * MAPF_MAX_RADIUS), "a radius must be");
    refuse_type(SPEC(.barred_vertex_count = 1), "barred_vertices is NULL");
    refuse_type(SPEC(.barred_edge_count = 1), "barred_edges is NULL");
    refuse_type(SPEC(.barred_vertices = (mapf_vertex[]){3}, .barred_vertex_count = 1), "vertex 3");
    refuse_type(SPEC(.barred_edges = &(mapf_edge){0, 2}, .barred_edge_count = 1), "no edge");
    given_roadmap(NULL, 2, &(mapf_edge){0, 1}, 1);
    refuse_type(SPEC(.turn_steps = 1), "turning needs a graph whose vertices have positions");
    refuse_type(SPEC(.radius = 1), "a radius needs a graph whose vertices have positions");
}
END_TEST

static void given_an_edge_out_to(double y)
{
    given_roadmap((mapf_point[]){{0, 0}, {0, y}}, 2, &(mapf_edge){0, 1}, 1);
    given_agent(0, 1);
}

/* Their squares would overflow or vanish, or the discs be lost in rounding. */
START_TEST(geometry_that_doubles_cannot_hold_is_refused)
{
    given_an_edge_out_to(-1e300);
    refuse_type(SPEC(.turn_steps = 1), "turning needs coordinates within 10^17");
    refuse_type(SPEC(.radius = 1), "a radius needs coordinates within 10^17");
    given_type(0, SPEC(.pace = 2));
    given_an_edge_out_to(1e-200);
    refuse_type(SPEC(.radius = 1e-200), "the radius is too small");
    given_an_edge_out_to(1e7); /* metres from the equator to the pole */
    refuse_type(SPEC(.radius = 0.09), "too small for coordinates that reach 10000000");
    given_type(0, SPEC(.radius = 0.1));
}
END_TEST

START_TEST(a_trip_is_kept_through_replanning)
{
    given_picture("ab.BA");
    given_headings(1, -90, 765);
    given_stops(1, (mapf_stop[]){{2, MAPF_MAX_STEPS, 30}, {0, 0, ANY}}, 2);
    size_t count = 0;
    given_stops(1, mapf_instance_stops(instance, 1, &count), 2);
    ASSERT_OK(mapf_instance_set_agent(instance, 1, 2, 1, NULL));
    const mapf_stop *stops = mapf_instance_stops(instance, 1, &count);
    ck_assert(count == 2 && stops[0].dwell == MAPF_MAX_STEPS && isnan(stops[1].heading));
    ck_assert_double_eq(mapf_instance_start_heading(instance, 1), 270);
    ck_assert_double_eq(mapf_instance_goal_heading(instance, 1), 45);
    ck_assert(!mapf_instance_stops(instance, 0, &count) && count == 0);
    ck_assert_double_nan(mapf_instance_start_heading(instance, 0));
    given_stops(1, NULL, 0);
    ck_assert_ptr_null(mapf_instance_stops(instance, 1, NULL));
    given_headings(1, -1e-300, 1e300);
    ck_assert_double_eq(mapf_instance_start_heading(instance, 1), 0);
    ck_assert_double_lt(mapf_instance_goal_heading(instance, 1), 360);
}
END_TEST

static void refuse_stop(mapf_stop stop, const char *cause)
{
    ASSERT_REFUSED(mapf_instance_set_stops(instance, 0, &stop, 1, &error), error, cause);
}

START_TEST(bad_trips_are_refused_and_change_nothing)
{
    static const mapf_stop many[MAPF_MAX_STOPS + 1];
    given_picture("aA");
    given_stops(0, many, MAPF_MAX_STOPS);
    refuse_stop((mapf_stop){2, 0, 0}, "vertex 2 is not in the graph");
    refuse_stop((mapf_stop){0, MAPF_MAX_STEPS + 1, 0}, "a dwell must be at most 65535");
    refuse_stop((mapf_stop){0, 0, INFINITY}, "a heading must be finite");
    ASSERT_FAILS(mapf_instance_set_stops(instance, 0, many, COUNT_OF(many), &error),
                 MAPF_ERROR_TOO_LARGE, error, "at most 255 stops");
    ASSERT_REFUSED(mapf_instance_set_headings(instance, 0, 0, -INFINITY, &error), error, "finite");
    ASSERT_REFUSED(mapf_instance_set_headings(instance, 1, 0, 0, &error), error, "agent 1");
    ASSERT_REFUSED(mapf_instance_set_stops(instance, 1, many, 1, &error), error, "agent 1");
    ASSERT_REFUSED(mapf_instance_set_type(instance, 1, NULL, &error), error, "agent 1");
    size_t count = 0;
    mapf_instance_stops(instance, 0, &count);
    ck_assert(count == MAPF_MAX_STOPS && isnan(mapf_instance_start_heading(instance, 0)));
}
END_TEST

START_TEST(a_type_is_for_one_graph)
{
    given_picture("aA");
    mapf_robot_type *type = NULL;
    ASSERT_OK(mapf_robot_type_create(graph(), SPEC(.pace = 2), &type, NULL));
    given_steps(0, 1, 2);
    ASSERT_REFUSED(mapf_instance_set_type(instance, 0, type, &error), error, "another graph");
    ASSERT_REFUSED(
        mapf_instance_reserve_path_as(instance, type, (mapf_vertex[]){0}, 1, 0, 0, &error), error,
        "another graph");
    mapf_robot_type_free(type);
}
END_TEST

/* A solve must say the same as the check. */
static void expect_no_room(const char *cause)
{
    mapf_result *result = NULL;
    ASSERT_REFUSED(mapf_instance_check(instance, &error), error, cause);
    ASSERT_REFUSED(mapf_solve(instance, NULL, &result, &error), error, cause);
    ck_assert_ptr_null(result);
}

START_TEST(starts_and_goals_need_room)
{
    given_picture("ab.A.B");
    given_zones(&(mapf_zone){(mapf_vertex[]){0, 1}, 2}, 1);
    expect_no_room("the starts of agents 0 and 1 share zone 0");
    given_zones(&(mapf_zone){(mapf_vertex[]){3, 5}, 2}, 1);
    expect_no_room("the goals of agents 0 and 1 share zone 0");
    ASSERT_OK(mapf_instance_set_rules(instance, MAPF_RULE_VANISH_AT_GOAL, NULL));
    given_type(0, SPEC(.radius = 1));
    ASSERT_OK(mapf_instance_check(instance, NULL));
    given_type(1, SPEC(.radius = 0.001));
    expect_no_room("agents 0 and 1 overlap on their starts, near x=0 y=0");
    given_picture("a.bAB");
    given_type(0, SPEC(.radius = 1.5));
    expect_no_room("agents 0 and 1 overlap on their goals, near x=3 y=0");
    given_levels((int32_t[]){0, 0, 0, 0, 1});
    given_type(0, SPEC(.radius = 1.5));
    ASSERT_OK(mapf_instance_check(instance, NULL));
}
END_TEST

START_TEST(null_is_named)
{
    given_picture("aA");
    const mapf_vertex path[] = {0};
    const mapf_edge edge = {0, 1};
    mapf_graph *copy = NULL;
    mapf_robot_type *type = NULL;
    mapf_timeline *timeline = NULL;
    mapf_plan *plan = plan_from_digits("");
    ASSERT_NULL_NAMED(mapf_graph_create_with_steps(NULL, NULL, NULL, 0, &copy, &error), "source");
    ASSERT_NULL_NAMED(mapf_graph_create_with_steps(graph(), &edge, NULL, 1, &copy, &error),
                      "steps");
    ASSERT_NULL_NAMED(mapf_graph_create_with_steps(graph(), NULL, path, 1, &copy, &error), "edges");
    ASSERT_NULL_NAMED(mapf_graph_create_with_zones(graph(), NULL, 1, &copy, &error), "zones");
    ASSERT_NULL_NAMED(mapf_graph_create_with_zones(graph(), NULL, 0, NULL, &error), "graph");
    ASSERT_NULL_NAMED(mapf_graph_create_with_levels(graph(), NULL, &copy, &error), "levels");
    ASSERT_NULL_NAMED(mapf_robot_type_create(NULL, SPEC(.pace = 1), &type, &error), "graph");
    ASSERT_NULL_NAMED(mapf_robot_type_create(graph(), NULL, &type, &error), "spec");
    ASSERT_NULL_NAMED(mapf_robot_type_create(graph(), SPEC(.pace = 1), NULL, &error), "type");
    ASSERT_NULL_NAMED(mapf_instance_set_type(NULL, 0, NULL, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_set_headings(NULL, 0, 0, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_set_stops(NULL, 0, NULL, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_set_stops(instance, 0, NULL, 1, &error), "stops");
    ASSERT_NULL_NAMED(mapf_instance_reserve_path_as(NULL, NULL, path, 1, 0, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_plan_add_path_for(NULL, instance, path, 1, &error), "plan");
    ASSERT_NULL_NAMED(mapf_plan_add_path_for(plan, NULL, path, 1, &error), "instance");
    ASSERT_NULL_NAMED(mapf_plan_add_path_for(plan, instance, NULL, 1, &error), "path");
    ASSERT_NULL_NAMED(mapf_timeline_create(NULL, plan, &timeline, &error), "instance");
    ASSERT_NULL_NAMED(mapf_timeline_create(instance, NULL, &timeline, &error), "plan");
    ASSERT_NULL_NAMED(mapf_timeline_create(instance, plan, NULL, &error), "timeline");
    mapf_plan_free(plan);
}
END_TEST

START_TEST(null_gets_the_documented_answers)
{
    size_t count = 1;
    ck_assert(!mapf_graph_steps(NULL, 0, 1) && !mapf_graph_level(NULL, 0));
    ck_assert_ptr_null(mapf_graph_zone(NULL, 0).vertices);
    ck_assert(mapf_robot_type_spec(NULL)->pace == 1 && mapf_robot_type_spec(NULL)->radius == 0);
    ck_assert(!mapf_instance_type(NULL, 0) && !mapf_instance_stops(NULL, 0, &count) && count == 0);
    ck_assert_double_nan(mapf_instance_start_heading(NULL, 0));
    ck_assert_double_nan(mapf_instance_goal_heading(NULL, 0));
    ck_assert_ptr_null(mapf_timeline_action(NULL, 0, 0));
    ck_assert_uint_eq(mapf_timeline_pose(NULL, 0, 0).to, MAPF_NO_VERTEX);
    mapf_robot_type_free(NULL);
    mapf_timeline_free(NULL);
}
END_TEST

/* A call that fails for want of memory leaves its handles as they were, so it can be repeated. */
#define PERSIST(call)                                                                              \
    for (mapf_status status; (status = (call)) != MAPF_OK;)                                        \
    assert_failure(#call, status, MAPF_ERROR_NO_MEMORY, &error, "out of memory")

enum { ROBOTS = 12 }; /* each in a column of its own, on a grid of two rows */

static void build_floor(void)
{
    static const int32_t levels[2 * ROBOTS] = {[0] = 1};
    const mapf_zone zone = {(mapf_vertex[]){0, ROBOTS}, 2};
    mapf_graph *graphs[4] = {NULL};
    PERSIST(mapf_graph_create_grid(ROBOTS, 2, NULL, &memory.host, &graphs[0], &error));
    PERSIST(mapf_graph_create_with_zones(graphs[0], &zone, 1, &graphs[1], &error));
    PERSIST(mapf_graph_create_with_levels(graphs[1], levels, &graphs[2], &error));
    PERSIST(mapf_graph_create_with_steps(graphs[2], &(mapf_edge){0, 1}, (uint32_t[]){2}, 1,
                                         &graphs[3], &error));
    PERSIST(mapf_instance_create(graphs[3], &instance, &error));
    for (size_t i = 0; i < COUNT_OF(graphs); i++) {
        mapf_graph_free(graphs[i]);
    }
}

static void add_robots(void)
{
    mapf_robot_type *type = NULL;
    PERSIST(mapf_robot_type_create(
        graph(),
        SPEC(.turn_steps = 1, .radius = 0.4, .barred_vertices = (mapf_vertex[]){1},
             .barred_vertex_count = 1, .barred_edges = &(mapf_edge){0, 1}, .barred_edge_count = 1),
        &type, &error));
    for (mapf_vertex x = 0; x < ROBOTS; x++) {
        PERSIST(mapf_instance_add_agent(instance, x, x + ROBOTS, &error));
        PERSIST(mapf_instance_set_stops(instance, x, &(mapf_stop){x + ROBOTS, 1, 0}, 1, &error));
        PERSIST(mapf_instance_set_type(instance, x, type, &error));
        PERSIST(mapf_instance_set_headings(instance, x, 90, 180, &error));
    }
    PERSIST(mapf_instance_reserve_path_as(instance, type, (mapf_vertex[]){3}, 1, 5, 0, &error));
    mapf_robot_type_free(type);
}

static void use_robots(void)
{
    mapf_plan *plan = NULL;
    mapf_timeline *timeline = NULL;
    PERSIST(mapf_plan_create(graph(), &plan, &error));
    for (mapf_vertex x = 0; x < ROBOTS; x++) {
        PERSIST(mapf_plan_add_path_for(plan, instance, (mapf_vertex[]){x, x + ROBOTS}, 2, &error));
    }
    PERSIST(mapf_instance_check(instance, &error));
    PERSIST(mapf_instance_validate_plan(instance, plan, &error));
    PERSIST(mapf_timeline_create(instance, plan, &timeline, &error));
    ck_assert_uint_eq(mapf_timeline_action(timeline, ROBOTS - 1, 3)->end, 5);
    mapf_instance_free(instance);
    instance = NULL;
    mapf_plan_free(plan);
    mapf_timeline_free(timeline);
}

START_TEST(each_allocation_may_be_refused)
{
    size_t call = 0;
    do {
        test_allocator_init(&memory);
        memory.refuse_at = ++call;
        build_floor();
        add_robots();
        use_robots();
        ck_assert_uint_eq(memory.bytes, 0);
    } while (memory.refusals > 0);
    ck_assert_uint_gt(call, 100);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_test(tests, a_copy_of_a_graph_keeps_all_else);
    tcase_add_test(tests, bad_steps_and_zones_are_refused);
    tcase_add_test(tests, a_type_keeps_its_own_copy_of_the_spec);
    tcase_add_test(tests, bad_types_are_refused);
    tcase_add_test(tests, geometry_that_doubles_cannot_hold_is_refused);
    tcase_add_test(tests, a_trip_is_kept_through_replanning);
    tcase_add_test(tests, bad_trips_are_refused_and_change_nothing);
    tcase_add_test(tests, a_type_is_for_one_graph);
    tcase_add_test(tests, starts_and_goals_need_room);
    tcase_add_test(tests, null_is_named);
    tcase_add_test(tests, null_gets_the_documented_answers);
    tcase_add_test(tests, each_allocation_may_be_refused);
}
