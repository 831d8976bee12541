#include "support/support.h"

#include "model/instance.h"

#define ASSERT_TOO_LARGE(call) ASSERT_FAILS(call, MAPF_ERROR_TOO_LARGE, error, "16777215")

static test_allocator memory;
static mapf_instance *instance;
static mapf_error error;

static void set_up(void)
{
    test_allocator_init(&memory);
    instance = instance_from_picture("a.A\n.@.", &memory.host);
}

static void tear_down(void)
{
    mapf_instance_free(instance);
    ck_assert_uint_eq(memory.bytes, 0);
}

START_TEST(agents_are_added_and_changed)
{
    ASSERT_OK(mapf_instance_add_agent_at(instance, 2, 1, 0, 1, NULL));
    ASSERT_OK(mapf_instance_set_agent(instance, 0, 1, 0, NULL));
    ck_assert_uint_eq(mapf_instance_agent_count(instance), 2);
    ck_assert_uint_eq(mapf_instance_start(instance, 0), 1);
    ck_assert_uint_eq(mapf_instance_start(instance, 1), 4);
    ck_assert_uint_eq(mapf_instance_goal(instance, 1), 3);
    ck_assert_uint_eq(mapf_instance_start(instance, 2), MAPF_NO_VERTEX);
    ck_assert_uint_eq(mapf_instance_goal(instance, 2), MAPF_NO_VERTEX);
}
END_TEST

START_TEST(bad_starts_and_goals_are_named)
{
    ASSERT_REFUSED(mapf_instance_add_agent_at(instance, 3, 0, 0, 1, &error), error,
                   "agent 1 start x=3 y=0 is off the map");
    ASSERT_REFUSED(mapf_instance_add_agent_at(instance, 1, 1, 0, 1, &error), error,
                   "agent 1 start x=1 y=1 is on an obstacle");
    ASSERT_REFUSED(mapf_instance_add_agent_at(instance, 1, 0, 0, UINT32_MAX, &error), error,
                   "agent 1 goal x=0 y=4294967295 is off the map");
    ASSERT_REFUSED(mapf_instance_add_agent_at(instance, 1, 0, 1, 1, &error), error,
                   "agent 1 goal x=1 y=1 is on an obstacle");
    ASSERT_REFUSED(mapf_instance_add_agent(instance, 5, 0, &error), error,
                   "agent 1 start vertex 5");
    ASSERT_REFUSED(mapf_instance_set_agent(instance, 0, 1, 7, &error), error,
                   "agent 0 goal vertex 7");
    ASSERT_REFUSED(mapf_instance_set_agent(instance, 1, 1, 1, &error), error, "no agent 1");
    ck_assert_uint_eq(mapf_instance_agent_count(instance), 1);
    ck_assert_uint_eq(mapf_instance_start(instance, 0), 0);
}
END_TEST

START_TEST(only_a_grid_has_cells)
{
    mapf_graph *roadmap = NULL;
    mapf_instance_free(instance);
    ASSERT_OK(mapf_graph_create(1, NULL, NULL, 0, NULL, &roadmap, NULL));
    ASSERT_OK(mapf_instance_create(roadmap, &instance, NULL));
    ASSERT_REFUSED(mapf_instance_add_agent_at(instance, 0, 0, 0, 0, &error), error, "not a grid");
    mapf_graph_free(roadmap);
}
END_TEST

START_TEST(the_agent_limit_is_exact)
{
    for (size_t agent = 1; agent < MAPF_MAX_AGENTS; agent++) {
        ASSERT_OK(mapf_instance_add_agent(instance, 0, 0, NULL));
    }
    ASSERT_FAILS(mapf_instance_add_agent(instance, 0, 0, &error), MAPF_ERROR_TOO_LARGE, error,
                 "1000000");
}
END_TEST

START_TEST(a_goal_is_shared_only_under_vanish_and_a_start_never)
{
    ASSERT_OK(mapf_instance_add_agent(instance, 2, 0, NULL));
    ASSERT_OK(mapf_instance_check(instance, NULL));
    ASSERT_OK(mapf_instance_add_agent(instance, 3, 2, NULL));
    ASSERT_REFUSED(mapf_instance_check(instance, &error), error,
                   "agents 0 and 2 share goal x=2 y=0");
    ASSERT_OK(mapf_instance_set_rules(instance, MAPF_RULE_VANISH_AT_GOAL, NULL));
    ASSERT_OK(mapf_instance_check(instance, NULL));
    ASSERT_OK(mapf_instance_add_agent(instance, 3, 4, NULL));
    ASSERT_REFUSED(mapf_instance_check(instance, &error), error,
                   "agents 2 and 3 share start x=0 y=1");
    ASSERT_REFUSED(mapf_instance_set_rules(instance, 5, &error), error, "unknown rules 0x4");
    ck_assert_uint_eq(mapf_instance_rules(instance), MAPF_RULE_VANISH_AT_GOAL);
}
END_TEST

START_TEST(a_reservation_becomes_stays_and_reversed_moves)
{
    const mf_closure expected[] = {
        {0, MAPF_NO_VERTEX, 3, 4, true},
        {1, 0, 4, 4, true},
        {1, MAPF_NO_VERTEX, 5, 9, true},
    };
    ASSERT_OK(mapf_instance_reserve_path(instance, (mapf_vertex[]){0, 0, 1, 1}, 4, 3, 9, NULL));
    ck_assert_uint_eq(instance->closure_count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        mf_closure actual = instance->closures[i];
        ck_assert(actual.from == expected[i].from && actual.to == expected[i].to);
        ck_assert(actual.first == expected[i].first && actual.last == expected[i].last);
        ck_assert(actual.reserved);
    }
}
END_TEST

START_TEST(bad_closures_are_refused)
{
    const mapf_vertex path[] = {0, 1, 3};
    ASSERT_REFUSED(mapf_instance_close_vertex(instance, 5, 0, 0, &error), error, "vertex 5");
    ASSERT_REFUSED(mapf_instance_close_vertex(instance, 0, 2, 1, &error), error, "after its last");
    ASSERT_REFUSED(mapf_instance_close_edge(instance, 0, 0, 0, 0, &error), error, "no edge");
    ASSERT_REFUSED(mapf_instance_close_edge(instance, 0, MAPF_NO_VERTEX, 0, 0, &error), error,
                   "no edge");
    ASSERT_REFUSED(mapf_instance_reserve_path(instance, path, 0, 0, 0, &error), error, "empty");
    ASSERT_REFUSED(mapf_instance_reserve_path(instance, &(mapf_vertex){9}, 1, 0, 0, &error), error,
                   "vertex 9");
    ASSERT_REFUSED(mapf_instance_reserve_path(instance, path, 3, 0, 0, &error), error,
                   "no edge from x=1 y=0 to x=0 y=1");
    ASSERT_TOO_LARGE(mapf_instance_close_vertex(instance, 0, 0, MAPF_MAX_TIME + 1, &error));
    ASSERT_TOO_LARGE(mapf_instance_close_edge(instance, 0, 1, MAPF_FOREVER, MAPF_FOREVER, &error));
    ASSERT_TOO_LARGE(mapf_instance_reserve_path(instance, path, 2, MAPF_MAX_TIME, 0, &error));
    ASSERT_TOO_LARGE(mapf_instance_reserve_path(instance, path, 2, 0, MAPF_FOREVER - 1, &error));
    ck_assert_uint_eq(instance->closure_count, 0);
    ASSERT_OK(mapf_instance_reserve_path(instance, path, 2, MAPF_MAX_TIME - 1, 0, NULL));
}
END_TEST

START_TEST(a_warm_start_is_copied_and_can_be_removed)
{
    size_t before = memory.bytes;
    mapf_plan *plan = plan_from_moves(instance, "rwr");
    ASSERT_OK(mapf_instance_set_warm_start(instance, plan, 1, NULL));
    ASSERT_OK(mapf_instance_set_warm_start(instance, plan, 2, NULL));
    mapf_plan_free(plan);
    ck_assert_int_eq(mapf_plan_cost(instance->warm_start), 3);
    ck_assert_uint_eq(instance->warm_elapsed, 2);
    ASSERT_OK(mapf_instance_set_warm_start(instance, NULL, 0, NULL));
    ck_assert_uint_eq(memory.bytes, before);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, agents_are_added_and_changed);
    tcase_add_test(tests, bad_starts_and_goals_are_named);
    tcase_add_test(tests, only_a_grid_has_cells);
    tcase_add_test(tests, the_agent_limit_is_exact);
    tcase_add_test(tests, a_goal_is_shared_only_under_vanish_and_a_start_never);
    tcase_add_test(tests, a_reservation_becomes_stays_and_reversed_moves);
    tcase_add_test(tests, bad_closures_are_refused);
    tcase_add_test(tests, a_warm_start_is_copied_and_can_be_removed);
}
