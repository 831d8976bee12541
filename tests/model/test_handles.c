/* The rules that hold for every handle: NULL is survived, and so is each refused allocation. */
#include "support/support.h"

#include <math.h>
#include <stdio.h>

#define ASSERT_NULL_NAMED(call, name) ASSERT_REFUSED(call, error, name " is NULL")

static mapf_error error;

START_TEST(null_is_named_when_making_a_handle)
{
    mapf_graph *graph = grid_from_picture("..", NULL);
    mapf_graph *copy = NULL;
    mapf_instance *instance = NULL;
    mapf_plan *plan = NULL;
    ASSERT_NULL_NAMED(mapf_graph_create(0, NULL, NULL, 0, NULL, NULL, &error), "graph");
    ASSERT_NULL_NAMED(mapf_graph_create(2, NULL, NULL, 1, NULL, &copy, &error), "edges");
    ASSERT_NULL_NAMED(mapf_graph_create_grid(1, 1, NULL, NULL, NULL, &error), "graph");
    ASSERT_NULL_NAMED(mapf_graph_create_without_edges(graph, NULL, 0, NULL, &error), "graph");
    ASSERT_NULL_NAMED(mapf_graph_create_without_edges(NULL, NULL, 0, &copy, &error), "source");
    ASSERT_NULL_NAMED(mapf_graph_create_without_edges(graph, NULL, 1, &copy, &error), "edges");
    ASSERT_NULL_NAMED(mapf_instance_create(NULL, &instance, &error), "graph");
    ASSERT_NULL_NAMED(mapf_instance_create(graph, NULL, &error), "instance");
    ASSERT_NULL_NAMED(mapf_plan_create(NULL, &plan, &error), "graph");
    ASSERT_NULL_NAMED(mapf_plan_create(graph, NULL, &error), "plan");
    ASSERT_NULL_NAMED(mapf_plan_copy(NULL, &plan, &error), "source");
    ASSERT_NULL_NAMED(mapf_plan_copy(NULL, NULL, &error), "plan");
    ASSERT_NULL_NAMED(mapf_config_create(NULL, NULL, &error), "config");
    ASSERT_NULL_NAMED(mapf_cancel_create(NULL, NULL, &error), "cancel");
    mapf_graph_free(graph);
}
END_TEST

START_TEST(null_is_named_when_using_a_handle)
{
    const mapf_vertex path[] = {0};
    ASSERT_NULL_NAMED(mapf_instance_add_agent(NULL, 0, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_add_agent_at(NULL, 0, 0, 0, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_set_agent(NULL, 0, 0, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_set_rules(NULL, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_close_vertex(NULL, 0, 0, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_close_edge(NULL, 0, 1, 0, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_reserve_path(NULL, path, 1, 0, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_set_warm_start(NULL, NULL, 0, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_check(NULL, &error), "instance");
    ASSERT_NULL_NAMED(mapf_instance_validate_plan(NULL, NULL, &error), "instance");
    ASSERT_NULL_NAMED(mapf_plan_add_path(NULL, path, 1, &error), "plan");
    ASSERT_NULL_NAMED(mapf_config_set(NULL, MAPF_OPTION_W, 1, &error), "config");
    ASSERT_NULL_NAMED(mapf_config_set_flex_policy(NULL, NULL, &error), "config");
    ASSERT_NULL_NAMED(mapf_config_set_cancel(NULL, NULL, &error), "config");
    ASSERT_NULL_NAMED(mapf_config_set_cache(NULL, NULL, &error), "config");
    ASSERT_NULL_NAMED(mapf_config_set_progress_callback(NULL, NULL, NULL, &error), "config");
    ASSERT_NULL_NAMED(mapf_config_set_plan_callback(NULL, NULL, NULL, &error), "config");
    ASSERT_NULL_NAMED(mapf_config_set_trace_callback(NULL, NULL, NULL, &error), "config");

    mapf_instance *instance = instance_from_picture("aA", NULL);
    ASSERT_NULL_NAMED(mapf_instance_reserve_path(instance, NULL, 1, 0, 0, &error), "path");
    ASSERT_NULL_NAMED(mapf_instance_validate_plan(instance, NULL, &error), "plan");
    mapf_instance_free(instance);
}
END_TEST

START_TEST(null_gets_the_documented_answers)
{
    size_t count = 1;
    ck_assert(!mapf_graph_vertex_count(NULL) && !mapf_graph_width(NULL) &&
              !mapf_graph_height(NULL));
    ck_assert_uint_eq(mapf_graph_vertex_at(NULL, 0, 0), MAPF_NO_VERTEX);
    ck_assert_double_nan(mapf_graph_position(NULL, 0).x);
    ck_assert(!mapf_graph_successors(NULL, 0, &count) && count == 0);
    ck_assert(!mapf_instance_graph(NULL) && !mapf_instance_agent_count(NULL));
    ck_assert_uint_eq(mapf_instance_rules(NULL), 0);
    ck_assert_uint_eq(mapf_instance_start(NULL, 0), MAPF_NO_VERTEX);
    ck_assert_uint_eq(mapf_instance_goal(NULL, 0), MAPF_NO_VERTEX);
    ck_assert(!mapf_plan_agent_count(NULL) && !mapf_plan_path(NULL, 0, NULL));
    ck_assert(mapf_plan_cost(NULL) == -1 && mapf_plan_makespan(NULL) == -1);
    ck_assert_double_nan(mapf_config_get(NULL, MAPF_OPTION_W));
    ck_assert_int_eq(mapf_result_outcome(NULL), MAPF_OUTCOME_LIMIT);
    ck_assert_int_eq(mapf_result_limit(NULL), MAPF_LIMIT_NONE);
    ck_assert_str_eq(mapf_result_reason(NULL), "");
    ck_assert(!mapf_result_plan(NULL) && mapf_result_lower_bound(NULL) == -1);
    ck_assert(isnan(mapf_result_runtime(NULL)) && isnan(mapf_result_stat(NULL, MAPF_STAT_WORK)));
    mapf_instance_clear_closures(NULL);
    mapf_cancel_raise(NULL);
    mapf_cancel_reset(NULL);
    mapf_result_free(NULL);
}
END_TEST

static test_allocator memory;

/* A call that fails for want of memory leaves its handles as they were, so it can be repeated. */
#define PERSIST(call)                                                                              \
    for (mapf_status status; (status = (call)) != MAPF_OK;)                                        \
    assert_failure(#call, status, MAPF_ERROR_NO_MEMORY, &error, "out of memory")

static mapf_instance *build_instance(void)
{
    mapf_graph *grid = NULL;
    mapf_graph *aisles = NULL;
    mapf_instance *instance = NULL;
    PERSIST(mapf_graph_create_grid(20, 2, NULL, &memory.host, &grid, &error));
    PERSIST(mapf_graph_create_without_edges(grid, &(mapf_edge){0, 1}, 1, &aisles, &error));
    PERSIST(mapf_instance_create(aisles, &instance, &error));
    for (mapf_vertex x = 0; x < 20; x++) {
        PERSIST(mapf_instance_add_agent(instance, x, x + 20, &error));
        PERSIST(mapf_instance_close_vertex(instance, x, 1, 2, &error));
        PERSIST(mapf_instance_reserve_path(instance, &x, 1, 5, 0, &error));
    }
    mapf_graph_free(grid);
    mapf_graph_free(aisles);
    return instance;
}

static void use_instance(mapf_instance *instance)
{
    mapf_plan *plan = NULL;
    PERSIST(mapf_plan_create(mapf_instance_graph(instance), &plan, &error));
    for (mapf_vertex x = 0; x < 20; x++) {
        const mapf_vertex path[] = {x, x + 20};
        PERSIST(mapf_plan_add_path(plan, path, 2, &error));
    }
    PERSIST(mapf_instance_set_warm_start(instance, plan, 0, &error));
    PERSIST(mapf_instance_check(instance, &error));
    PERSIST(mapf_instance_validate_plan(instance, plan, &error));
    mapf_instance_free(instance);
    mapf_plan_free(plan);
}

static void make_other_handles(void)
{
    const mapf_point points[] = {{0, 0}, {1, 1}};
    mapf_graph *roadmap = NULL;
    mapf_config *config = NULL;
    mapf_cancel *cancel = NULL;
    PERSIST(mapf_graph_create(2, points, &(mapf_edge){0, 1}, 1, &memory.host, &roadmap, &error));
    PERSIST(mapf_config_create(&memory.host, &config, &error));
    PERSIST(mapf_cancel_create(&memory.host, &cancel, &error));
    mapf_graph_free(roadmap);
    mapf_config_free(config);
    mapf_cancel_free(cancel);
}

START_TEST(each_allocation_may_be_refused)
{
    size_t call = 0;
    do {
        test_allocator_init(&memory);
        memory.refuse_at = ++call;
        use_instance(build_instance());
        make_other_handles();
        ck_assert_uint_eq(memory.bytes, 0);
    } while (memory.refusals > 0);
    ck_assert_uint_gt(call, 40);
}
END_TEST

START_TEST(the_version_and_the_statuses_have_names)
{
    char version[32];
    (void)snprintf(version, sizeof version, "%d.%d.%d", MAPF_VERSION_MAJOR, MAPF_VERSION_MINOR,
                   MAPF_VERSION_PATCH);
    ck_assert_str_eq(mapf_version(), version);
    const char *unknown = mapf_status_name((mapf_status)-1);
    for (mapf_status status = MAPF_OK; status <= MAPF_ERROR_INTERNAL; status++) {
        ck_assert_str_ne(mapf_status_name(status), unknown);
    }
    ck_assert_str_eq(mapf_status_name(MAPF_ERROR_NO_MEMORY), "out of memory");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, null_is_named_when_making_a_handle);
    tcase_add_test(tests, null_is_named_when_using_a_handle);
    tcase_add_test(tests, null_gets_the_documented_answers);
    tcase_add_test(tests, each_allocation_may_be_refused);
    tcase_add_test(tests, the_version_and_the_statuses_have_names);
}
