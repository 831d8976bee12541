#include "support/support.h"

#include "model/plan.h"

static test_allocator memory;
static mapf_graph *graph;
static mapf_plan *plan;
static mapf_error error;

static void set_up(void)
{
    test_allocator_init(&memory);
    graph = grid_from_picture("....", &memory.host);
    ASSERT_OK(mapf_plan_create(graph, &plan, NULL));
}

static void tear_down(void)
{
    mapf_graph_free(graph);
    mapf_plan_free(plan);
    ck_assert_uint_eq(memory.bytes, 0);
}

START_TEST(costs_end_at_the_last_arrival)
{
    ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){0, 0, 1, 2, 2, 2}, 6, NULL));
    ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){3, 3}, 2, NULL));
    ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){1, 0, 1}, 3, NULL));
    ck_assert_uint_eq(mapf_plan_agent_count(plan), 3);
    ck_assert_int_eq(mapf_plan_cost(plan), 5);
    ck_assert_int_eq(mapf_plan_makespan(plan), 3);
    ck_assert_uint_eq(mapf_plan_vertex(plan, 0, 2), 1);
    ck_assert_uint_eq(mapf_plan_vertex(plan, 0, UINT32_MAX), 2);
    ck_assert_uint_eq(mapf_plan_vertex(plan, 3, 0), MAPF_NO_VERTEX);
}
END_TEST

START_TEST(a_copy_outlives_its_source)
{
    ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){0, 1, 2}, 3, NULL));
    mapf_plan *source = plan;
    ASSERT_OK(mapf_plan_copy(source, &plan, NULL));
    mapf_plan_free(source);
    ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){3, 2}, 2, NULL));
    ck_assert_int_eq(mapf_plan_cost(plan), 3);
    ck_assert_int_eq(mapf_plan_makespan(plan), 2);
    ck_assert_uint_eq(mapf_plan_vertex(plan, 0, 1), 1);
}
END_TEST

START_TEST(a_plan_takes_one_of_its_own_paths)
{
    ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){0, 1, 2}, 3, NULL));
    for (size_t agent = 0; agent < 50; agent++) {
        size_t length = 0;
        const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
        ASSERT_OK(mapf_plan_add_path(plan, path, length, NULL));
    }
    ck_assert_int_eq(mapf_plan_cost(plan), 102);
    ck_assert_uint_eq(mapf_plan_vertex(plan, 50, 1), 1);
}
END_TEST

START_TEST(bad_paths_are_refused)
{
    const mapf_vertex path[] = {0, 4};
    ASSERT_FAILS(mapf_plan_add_path(plan, path, 0, &error), MAPF_ERROR_ARGUMENT, error, "empty");
    ASSERT_FAILS(mapf_plan_add_path(plan, path, 2, &error), MAPF_ERROR_ARGUMENT, error,
                 "agent 0 is on vertex 4 at step 1");
    ASSERT_FAILS(mapf_plan_add_path(plan, path, MAPF_MAX_TIME + 2, &error), MAPF_ERROR_TOO_LARGE,
                 error, "beyond step");
    ck_assert_uint_eq(mapf_plan_agent_count(plan), 0);
    ck_assert_int_eq(mapf_plan_cost(plan), 0);
}
END_TEST

START_TEST(the_agent_limit_is_exact)
{
    const mapf_vertex path[] = {0};
    for (size_t agent = 0; agent < MAPF_MAX_AGENTS; agent++) {
        ASSERT_OK(mapf_plan_add_path(plan, path, 1, NULL));
    }
    ASSERT_FAILS(mapf_plan_add_path(plan, path, 1, &error), MAPF_ERROR_TOO_LARGE, error, "1000000");
}
END_TEST

START_TEST(a_sized_plan_stays_within_its_bytes)
{
    mapf_plan_free(plan);
    size_t before = memory.bytes;
    ASSERT_OK(mf_plan_create_sized(graph, 2, 5, &plan, NULL));
    ck_assert_uint_le(memory.bytes - before, mf_plan_bytes(2, 5));
    memory.refuse_at = memory.calls + 1;
    ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){0, 1, 2}, 3, NULL));
    ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){3, 2}, 2, NULL));
    ck_assert_uint_eq(mf_plan_bytes(2, SIZE_MAX / 2), SIZE_MAX);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, costs_end_at_the_last_arrival);
    tcase_add_test(tests, a_copy_outlives_its_source);
    tcase_add_test(tests, a_plan_takes_one_of_its_own_paths);
    tcase_add_test(tests, bad_paths_are_refused);
    tcase_add_test(tests, the_agent_limit_is_exact);
    tcase_add_test(tests, a_sized_plan_stays_within_its_bytes);
}
