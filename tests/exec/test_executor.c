#include "support/support.h"

static test_allocator memory;
static mapf_instance *instance;
static mapf_plan *plan;
static mapf_executor *executor;
static mapf_error error;

static void tear_down(void)
{
    mapf_instance_free(instance);
    mapf_plan_free(plan);
    mapf_executor_free(executor);
    ck_assert_uint_eq(memory.bytes, 0);
}

static void set_scene(const char *picture, unsigned rules, const char *moves)
{
    test_allocator_init(&memory);
    executor = NULL;
    instance = instance_from_picture(picture, &memory.host);
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
    plan = plan_from_moves(instance, moves);
}

static void start(const char *picture, unsigned rules, const char *moves)
{
    set_scene(picture, rules, moves);
    ASSERT_OK(mapf_executor_create(instance, plan, &executor, NULL));
}

static mapf_status switch_to(const char *moves)
{
    mapf_plan_free(plan);
    plan = plan_from_moves(instance, moves);
    return mapf_executor_switch_plan(executor, instance, plan, &error);
}

static void release(size_t agent)
{
    ASSERT_OK(mapf_executor_release(executor, agent, NULL));
}

static void report(size_t agent)
{
    ASSERT_OK(mapf_executor_report_done(executor, agent, NULL));
}

static int64_t remaining_cost(void)
{
    mapf_plan *rest;
    ASSERT_OK(mapf_executor_remaining_plan(executor, &rest, NULL));
    int64_t cost = mapf_plan_cost(rest);
    mapf_plan_free(rest);
    return cost;
}

START_TEST(a_follower_waits_for_the_report)
{
    start("abAB", 0, "rr rr");
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 0), MAPF_NO_VERTEX);
    release(1);
    release(1);
    ck_assert_uint_eq(mapf_executor_committed_vertex(executor, 1), 3);
    ASSERT_FAILS(mapf_executor_release(executor, 0, &error), MAPF_ERROR_ARGUMENT, error, "robot 0");
    report(1);
    ck_assert_uint_eq(mapf_executor_moves_left(executor, 1), 1);
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 0), 1);
    release(0);
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 0), MAPF_NO_VERTEX);
}
END_TEST

START_TEST(the_remaining_plan_drops_needless_waits)
{
    start("abAB", _i ? MAPF_RULE_NO_FOLLOWING : 0, "wwwwrwr wwrr");
    ck_assert_int_eq(remaining_cost(), _i ? 5 : 4);
    release(1);
    ck_assert_int_eq(remaining_cost(), 3);
}
END_TEST

START_TEST(a_rotation_is_refused)
{
    set_scene("ab\ndc", 0, "wr wd wl wu");
    static const mapf_vertex ring[] = {0, 1, 3, 2, 0};
    for (size_t agent = 0; agent < 4; agent++) {
        ASSERT_OK(mapf_instance_set_agent(instance, agent, ring[agent], ring[agent + 1], NULL));
    }
    ASSERT_FAILS(mapf_executor_create(instance, plan, &executor, &error), MAPF_ERROR_CYCLE, error,
                 "at step 2 as part of a rotation, in which no robot can go first; plan with "
                 "no-following");
    ck_assert_ptr_null(executor);
}
END_TEST

START_TEST(an_invalid_plan_is_refused)
{
    set_scene("abAB", 0, "rr wrr");
    ck_assert_int_eq(mapf_executor_create(instance, plan, &executor, NULL),
                     MAPF_ERROR_INVALID_PLAN);
}
END_TEST

START_TEST(a_shared_goal_is_free_once_its_robot_has_vanished)
{
    set_scene("aAb", MAPF_RULE_VANISH_AT_GOAL, "r wl");
    ASSERT_OK(mapf_instance_set_agent(instance, 1, 2, 1, NULL));
    ASSERT_OK(mapf_executor_create(instance, plan, &executor, NULL));
    release(0);
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 1), MAPF_NO_VERTEX);
    ck_assert_uint_eq(mapf_executor_committed_vertex(executor, 0), 1);
    report(0);
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 1), 1);
    ck_assert_uint_eq(mapf_executor_committed_vertex(executor, 0), MAPF_NO_VERTEX);
}
END_TEST

START_TEST(a_stale_plan_leaves_the_old_one_in_force)
{
    start("a..A", 0, "rrr");
    release(0);
    ASSERT_FAILS(switch_to("rrr"), MAPF_ERROR_ARGUMENT, error, "robot 0 is committed to x=1 y=0");
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 0), 2);
}
END_TEST

START_TEST(a_robot_cannot_be_left_out)
{
    start("ab", 0, "w w");
    mapf_instance *pair = instance;
    ASSERT_OK(mapf_instance_create(mapf_instance_graph(pair), &instance, NULL));
    mapf_instance_free(pair);
    ASSERT_OK(mapf_instance_add_agent(instance, 0, 0, NULL));
    ASSERT_FAILS(switch_to("w"), MAPF_ERROR_ARGUMENT, error, "no path 1");
}
END_TEST

START_TEST(a_robot_joins_only_where_no_other_may_be)
{
    start("a..A", 0, "rrr");
    release(0);
    ASSERT_OK(mapf_instance_set_agent(instance, 0, 1, 3, NULL));
    ASSERT_OK(mapf_instance_add_agent(instance, 0, 1, NULL));
    ASSERT_FAILS(switch_to("rr r"), MAPF_ERROR_ARGUMENT, error, "robot 1 cannot join at x=0 y=0");
    report(0);
    ASSERT_OK(switch_to("rr r"));
    ck_assert_uint_eq(mapf_executor_moves_left(executor, 1), 1);
}
END_TEST

static void give_type(size_t agent, mapf_robot_spec spec)
{
    mapf_robot_type *type;
    spec.size = sizeof spec;
    ASSERT_OK(mapf_robot_type_create(mapf_instance_graph(instance), &spec, &type, NULL));
    ASSERT_OK(mapf_instance_set_type(instance, agent, type, NULL));
    mapf_robot_type_free(type);
}

static void move_into_zone(mapf_zone zone)
{
    mapf_instance *old = instance;
    mapf_graph *graph;
    ASSERT_OK(mapf_graph_create_with_zones(mapf_instance_graph(old), &zone, 1, &graph, NULL));
    ASSERT_OK(mapf_instance_create(graph, &instance, NULL));
    for (size_t i = 0; i < mapf_instance_agent_count(old); i++) {
        ASSERT_OK(mapf_instance_add_agent(instance, mapf_instance_start(old, i),
                                          mapf_instance_goal(old, i), NULL));
    }
    mapf_instance_free(old);
    mapf_graph_free(graph);
}

START_TEST(a_zone_is_entered_in_turn_across_a_switch)
{
    set_scene("a.A\nb.B", 0, "rr wrr");
    move_into_zone((mapf_zone){(const mapf_vertex[]){1, 4}, 2});
    ASSERT_OK(mapf_executor_create(instance, plan, &executor, NULL));
    release(0);
    release(0);
    report(0);
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 1), MAPF_NO_VERTEX);
    ASSERT_OK(mapf_instance_set_agent(instance, 0, 2, 2, NULL));
    ASSERT_OK(switch_to("w rr"));
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 1), MAPF_NO_VERTEX);
    report(0);
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 1), 4);
}
END_TEST

START_TEST(a_rotation_through_a_zone_is_refused)
{
    set_scene("ab\n.B", 0, "r d");
    ASSERT_OK(mapf_instance_set_agent(instance, 0, 0, 1, NULL));
    move_into_zone((mapf_zone){(const mapf_vertex[]){0, 3}, 2});
    ASSERT_FAILS(mapf_executor_create(instance, plan, &executor, &error), MAPF_ERROR_CYCLE, error,
                 "robot 0 enters x=1 y=0 at step 1 as part of a rotation");
}
END_TEST

START_TEST(the_remaining_plan_keeps_turns_and_slow_drives)
{
    set_scene("a.\n@A", 0, "wwwrwwwwwd");
    give_type(0, (mapf_robot_spec){.pace = 2, .turn_steps = 3});
    ASSERT_OK(mapf_executor_create(instance, plan, &executor, NULL));
    ck_assert_uint_eq(mapf_executor_moves_left(executor, 0), 2);
    ck_assert_uint_eq(mapf_executor_committed_step(executor, 0), 0);
    ck_assert_int_eq(remaining_cost(), 2 + 3 + 2);
    release(0);
    ck_assert_uint_eq(mapf_executor_committed_step(executor, 0), 4);
    ck_assert_int_eq(remaining_cost(), 3 + 2);
}
END_TEST

/* One that follows another round a corner comes within 0.71 of it. */
START_TEST(discs_are_a_step_apart_only_where_they_must_be)
{
    set_scene("ab\n@B", 0, "wwr d");
    ASSERT_OK(mapf_instance_set_agent(instance, 0, 0, 1, NULL));
    give_type(0, (mapf_robot_spec){.radius = _i ? 0.4 : 0.3});
    give_type(1, (mapf_robot_spec){.radius = _i ? 0.4 : 0.3});
    ASSERT_OK(mapf_executor_create(instance, plan, &executor, NULL));
    ck_assert_int_eq(remaining_cost(), _i ? 3 : 2);
}
END_TEST

/* Four go round a square's sides, each towards a corner that is too near the next one's start. */
START_TEST(discs_that_miss_only_by_their_timing_are_refused)
{
    set_scene(".aA.\nD..b\nd..B\n.Cc.", MAPF_RULE_NO_FOLLOWING, "r d l u");
    for (size_t agent = 0; agent < 4; agent++) {
        give_type(agent, (mapf_robot_spec){.radius = 0.75});
    }
    ASSERT_FAILS(mapf_executor_create(instance, plan, &executor, &error), MAPF_ERROR_CYCLE, error,
                 "robot 0 leaves for x=2 y=0 at step 0, but waits for a disc");
}
END_TEST

START_TEST(a_robot_grows_only_where_there_is_room)
{
    start("ab.B", 0, "w rr");
    release(1);
    release(1);
    ASSERT_OK(mapf_instance_set_agent(instance, 1, 3, 3, NULL));
    give_type(0, (mapf_robot_spec){.radius = 1.5});
    ASSERT_FAILS(switch_to("w w"), MAPF_ERROR_ARGUMENT, error, "robots 0 and 1 are too close");
    report(1);
    ASSERT_OK(switch_to("w w"));
}
END_TEST

START_TEST(a_robot_that_only_dwells_vanishes_when_it_is_reported)
{
    set_scene("ba.", MAPF_RULE_VANISH_AT_GOAL, "w w");
    ASSERT_OK(mapf_instance_set_agent(instance, 1, 0, 1, NULL));
    ASSERT_OK(mapf_instance_set_stops(instance, 0, &(mapf_stop){1, 2, MAPF_ANY_HEADING}, 1, NULL));
    mapf_plan_free(plan);
    ASSERT_OK(mapf_plan_create(mapf_instance_graph(instance), &plan, NULL));
    ASSERT_OK(mapf_plan_add_path_for(plan, instance, (const mapf_vertex[]){1}, 1, NULL));
    ASSERT_OK(mapf_plan_add_path(plan, (const mapf_vertex[]){0, 0, 0, 0, 1}, 5, NULL));
    ASSERT_OK(mapf_executor_create(instance, plan, &executor, NULL));
    ck_assert_int_eq(remaining_cost(), 2 + 3);
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 0), 1);
    release(0);
    ck_assert_uint_eq(mapf_executor_committed_step(executor, 0), 2);
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 1), MAPF_NO_VERTEX);
    report(0);
    ck_assert_uint_eq(mapf_executor_next_vertex(executor, 1), 1);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    start("aA", 0, "r");
    mapf_executor *none;
    mapf_plan *no_plan;
    const mapf_status bad = MAPF_ERROR_ARGUMENT;
    ASSERT_FAILS(mapf_executor_create(NULL, plan, &none, &error), bad, error, "instance");
    ASSERT_FAILS(mapf_executor_create(instance, NULL, &none, &error), bad, error, "plan");
    ASSERT_FAILS(mapf_executor_create(instance, plan, NULL, &error), bad, error, "executor");
    ASSERT_FAILS(mapf_executor_switch_plan(NULL, instance, plan, &error), bad, error, "executor");
    ASSERT_FAILS(mapf_executor_remaining_plan(NULL, &no_plan, &error), bad, error, "executor");
    ASSERT_FAILS(mapf_executor_remaining_plan(executor, NULL, &error), bad, error, "plan");
    ASSERT_FAILS(mapf_executor_release(NULL, 0, &error), bad, error, "executor");
    ASSERT_FAILS(mapf_executor_release(executor, 1, &error), bad, error, "no robot 1");
    ASSERT_FAILS(mapf_executor_report_done(executor, 1, &error), bad, error, "no robot 1");
    ASSERT_FAILS(mapf_executor_report_done(executor, 0, &error), bad, error, "no move under way");
    ck_assert_uint_eq(mapf_executor_next_vertex(NULL, 0), MAPF_NO_VERTEX);
    ck_assert_uint_eq(mapf_executor_committed_vertex(executor, 1), MAPF_NO_VERTEX);
    ck_assert_uint_eq(mapf_executor_moves_left(NULL, 0), 0);
    ck_assert_uint_eq(mapf_executor_committed_step(executor, 1), 0);

    mapf_instance *elsewhere = instance_from_picture("aA", NULL);
    ASSERT_FAILS(mapf_executor_switch_plan(executor, elsewhere, plan, &error), bad, error, "graph");
    mapf_instance_free(elsewhere);
}
END_TEST

START_TEST(any_allocation_may_be_refused)
{
    set_scene("abAB", 0, "rr rr");
    if (_i) {
        give_type(0, (mapf_robot_spec){.turn_steps = 1, .radius = 0.4});
    }
    mapf_status status = MAPF_ERROR_NO_MEMORY;
    for (size_t call = 1; status != MAPF_OK; call++) {
        memory.refuse_at = memory.calls + call;
        mapf_executor *made;
        mapf_plan *rest = NULL;
        status = mapf_executor_create(instance, plan, &made, NULL);
        status = status ? status : mapf_executor_remaining_plan(made, &rest, NULL);
        status = status ? status : mapf_executor_switch_plan(made, instance, rest, NULL);
        ck_assert_int_eq(status, memory.refusals == call ? MAPF_ERROR_NO_MEMORY : MAPF_OK);
        ck_assert_uint_eq(mapf_executor_next_vertex(made, 1), made ? 2 : MAPF_NO_VERTEX);
        mapf_plan_free(rest);
        mapf_executor_free(made);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, a_follower_waits_for_the_report);
    tcase_add_loop_test(tests, the_remaining_plan_drops_needless_waits, 0, 2);
    tcase_add_test(tests, a_rotation_is_refused);
    tcase_add_test(tests, an_invalid_plan_is_refused);
    tcase_add_test(tests, a_shared_goal_is_free_once_its_robot_has_vanished);
    tcase_add_test(tests, a_stale_plan_leaves_the_old_one_in_force);
    tcase_add_test(tests, a_robot_cannot_be_left_out);
    tcase_add_test(tests, a_robot_joins_only_where_no_other_may_be);
    tcase_add_test(tests, a_zone_is_entered_in_turn_across_a_switch);
    tcase_add_test(tests, a_rotation_through_a_zone_is_refused);
    tcase_add_test(tests, the_remaining_plan_keeps_turns_and_slow_drives);
    tcase_add_loop_test(tests, discs_are_a_step_apart_only_where_they_must_be, 0, 2);
    tcase_add_test(tests, discs_that_miss_only_by_their_timing_are_refused);
    tcase_add_test(tests, a_robot_grows_only_where_there_is_room);
    tcase_add_test(tests, a_robot_that_only_dwells_vanishes_when_it_is_reported);
    tcase_add_test(tests, bad_arguments_are_refused);
    tcase_add_loop_test(tests, any_allocation_may_be_refused, 0, 2);
}
