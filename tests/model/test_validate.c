/* The validator's verdicts and words. tests/oracle compares it with another checker at random. */
#include "support/support.h"

#include "model/validate.h"

#include <stdlib.h>

enum { NO_FOLLOWING = MAPF_RULE_NO_FOLLOWING, VANISH = MAPF_RULE_VANISH_AT_GOAL };

static test_allocator memory;
static mapf_instance *instance;
static mapf_error error;

static void set_up(void)
{
    test_allocator_init(&memory);
}

static void tear_down(void)
{
    mapf_instance_free(instance);
    ck_assert_uint_eq(memory.bytes, 0);
}

static void given(const char *picture, unsigned rules)
{
    instance = instance_from_picture(picture, &memory.host);
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
}

/* Frees the plan. An empty `fault` stands for a valid plan. */
static void expect_of_plan(mapf_plan *plan, const char *fault)
{
    error.message[0] = '\0';
    mapf_status status = mapf_instance_validate_plan(instance, plan, &error);
    ck_assert_str_eq(error.message, fault);
    ck_assert_int_eq(status, *fault ? MAPF_ERROR_INVALID_PLAN : MAPF_OK);
    mapf_plan_free(plan);
}

static void expect(const char *moves, const char *fault)
{
    expect_of_plan(plan_from_moves(instance, moves), fault);
}

static mapf_plan *plan_of_path(const mapf_graph *graph, const mapf_vertex *path, size_t length)
{
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_plan_create(graph, &plan, NULL));
    ASSERT_OK(mapf_plan_add_path(plan, path, length, NULL));
    return plan;
}

static const struct {
    const char *picture;
    unsigned rules;
    const char *moves;
    const char *fault;
} verdicts[] = {
    {"...", 0, "", ""},
    {"ab", NO_FOLLOWING, "w w", ""},
    {"abAB", 0, "rr rr", ""},
    {"abAB", 0, "rr", "the plan has 1 paths for 2 agents"},
    {"abAB", 0, "rr rrlr", "agents 0 and 1 are both on x=2 y=0 at step 3"},
    {"abAB", 0, "rr wrr", "agents 0 and 1 are both on x=1 y=0 at step 1"},
    {"abAB", 0, "r rr", "agent 0 ends on x=1 y=0 at step 1, not on its goal x=2 y=0"},
    {"BabA", 0, "rr ll", "agents 0 and 1 swap x=1 y=0 and x=2 y=0 between steps 0 and 1"},
    {"abAB", NO_FOLLOWING, "rr rr", "agent 0 follows agent 1 onto x=1 y=0 at step 1"},
    {"baBA", NO_FOLLOWING, "rr rr", "agent 1 follows agent 0 onto x=1 y=0 at step 1"},
    {"abAB", NO_FOLLOWING, "rr wrr", "agents 0 and 1 are both on x=1 y=0 at step 1"},
    {"abAB", NO_FOLLOWING, "wrr rr", ""},
    {"abA", 0, "wwrr w", "agents 0 and 1 are both on x=1 y=0 at step 3"},
    {"abA", VANISH, "rr w", ""},
    {"abA", VANISH | NO_FOLLOWING, "rr w", "agent 0 follows agent 1 onto x=1 y=0 at step 1"},
    {"abA", VANISH | NO_FOLLOWING, "wrr w", ""},
    {"BaAb", VANISH, "r lll", "agents 0 and 1 are both on x=2 y=0 at step 1"},
    {"BaAb", VANISH, "r wlll", ""},
    {"ab\ndc", 0, "rdlu dlur lurd urdl", ""},
    {"a.b\nc.d", 0, "wwrl wwlr rl lr", "agents 2 and 3 are both on x=1 y=1 at step 1"},
};

START_TEST(plans_get_their_verdict)
{
    given(verdicts[_i].picture, verdicts[_i].rules);
    expect(verdicts[_i].moves, verdicts[_i].fault);
}
END_TEST

START_TEST(paths_begin_on_the_start_and_keep_to_edges)
{
    given("a.\nA.", 0);
    const mapf_graph *grid = mapf_instance_graph(instance);
    expect_of_plan(plan_of_path(grid, (mapf_vertex[]){3, 2}, 2),
                   "agent 0 begins on x=1 y=1 at step 0, not on its start x=0 y=0");
    expect_of_plan(
        plan_of_path(grid, (mapf_vertex[]){0, 1, 2}, 3),
        "agent 0 moves from x=1 y=0 to x=0 y=1 between steps 1 and 2, where there is no edge");
}
END_TEST

START_TEST(one_way_edges_bind)
{
    mapf_graph *ring = NULL;
    ASSERT_OK(
        mapf_graph_create(3, NULL, (mapf_edge[]){{0, 1}, {1, 2}, {2, 0}}, 3, NULL, &ring, NULL));
    ASSERT_OK(mapf_instance_create(ring, &instance, NULL));
    ASSERT_OK(mapf_instance_add_agent(instance, 0, 2, NULL));
    expect_of_plan(plan_of_path(ring, (mapf_vertex[]){0, 1, 1, 2}, 4), "");
    expect_of_plan(
        plan_of_path(ring, (mapf_vertex[]){0, 2}, 2),
        "agent 0 moves from vertex 0 to vertex 2 between steps 0 and 1, where there is no edge");
    mapf_graph_free(ring);
}
END_TEST

START_TEST(a_plan_on_other_vertices_is_refused)
{
    given("aA", 0);
    mapf_graph *other = grid_from_picture("...", NULL);
    mapf_plan *plan = plan_of_path(other, (mapf_vertex[]){0, 2}, 2);
    ASSERT_FAILS(mapf_instance_validate_plan(instance, plan, &error), MAPF_ERROR_ARGUMENT, error,
                 "other vertices");
    mapf_plan_free(plan);
    mapf_graph_free(other);
}
END_TEST

START_TEST(a_closed_vertex_binds_for_its_window_only)
{
    given("a.A", NO_FOLLOWING);
    ASSERT_OK(mapf_instance_close_vertex(instance, 1, 3, 3, NULL));
    ASSERT_OK(mapf_instance_close_vertex(instance, 1, 2, 4, NULL));
    expect("rr", "");
    expect("rwr", "agent 0 is on x=1 y=0 at step 2, which is closed");
    expect("wwwrr", "agent 0 is on x=1 y=0 at step 4, which is closed");
    expect("wwwwrr", "");
    mapf_instance_clear_closures(instance);
    expect("rwr", "");
}
END_TEST

START_TEST(a_parked_agent_meets_the_earliest_later_closure)
{
    given("aA", 0);
    ASSERT_OK(mapf_instance_close_vertex(instance, 1, MAPF_MAX_TIME, MAPF_FOREVER, NULL));
    ASSERT_OK(mapf_instance_close_vertex(instance, 1, 0x20001, 0x20001, NULL));
    ASSERT_OK(mapf_instance_close_vertex(instance, 1, 0x10202, 0x10202, NULL));
    ASSERT_OK(mapf_instance_close_edge(instance, 1, 0, MAPF_MAX_TIME, MAPF_FOREVER, NULL));
    expect("r", "agent 0 is on x=1 y=0 at step 66050, which is closed");
    ASSERT_OK(mapf_instance_set_rules(instance, VANISH, NULL));
    expect("r", "");
}
END_TEST

START_TEST(a_closed_edge_binds_one_way)
{
    given("aA", 0);
    ASSERT_OK(mapf_instance_close_edge(instance, 0, 1, 1, 2, NULL));
    expect("rlwr", "");
    expect("wwr", "agent 0 moves from x=0 y=0 to x=1 y=0 between steps 2 and 3, on a closed edge");
}
END_TEST

START_TEST(a_reserved_path_is_treated_as_an_agent)
{
    given("aA\n..", 0);
    ASSERT_OK(mapf_instance_reserve_path(instance, (mapf_vertex[]){3, 1, 0}, 3, 0, 0, NULL));
    expect("r", "agent 0 is on x=1 y=0 at step 1, which is reserved");
    expect("wr", "agent 0 moves from x=0 y=0 to x=1 y=0 between steps 1 and 2, swapping with a "
                 "reserved path");
    expect("dru", "");
    ASSERT_OK(mapf_instance_set_rules(instance, NO_FOLLOWING, NULL));
    expect("dru", "");
    expect("wdru", "agent 0 is on x=0 y=0 at step 1, which is reserved one step before or after");
    expect("dwur", "agent 0 is on x=0 y=0 at step 3, which is reserved one step before or after");
}
END_TEST

START_TEST(memory_stays_within_the_estimate)
{
    given("a.......\n.......A\nb......B", 0);
    for (uint32_t step = 0; step < 100 * (uint32_t)_i; step++) {
        ASSERT_OK(mapf_instance_close_edge(instance, 1, 0, step, step, NULL));
    }
    mapf_plan *plan = plan_from_moves(instance, "rrrrrrrd rrrrrrr");
    size_t before = memory.bytes;
    memory.peak_bytes = before;
    ASSERT_OK(mapf_instance_check(instance, NULL));
    expect_of_plan(plan, "");
    ck_assert_uint_le(memory.peak_bytes - before, mf_validator_bytes(instance));
}
END_TEST

/* Were parked agents looked at in every step, this would take 10^11 looks. */
START_TEST(parked_agents_cost_nothing_per_step)
{
    enum { PARKED = 100000, STEPS = 1000000 };
    mapf_graph *grid = NULL;
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_graph_create_grid(400, 400, NULL, NULL, &grid, NULL));
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    mapf_vertex *path = calloc(STEPS + 1, sizeof *path);
    ck_assert_ptr_nonnull(path);
    path[STEPS] = 1;
    plan = plan_of_path(grid, path, STEPS + 1);
    ASSERT_OK(mapf_instance_add_agent(instance, 0, 1, NULL));
    for (mapf_vertex vertex = 1; vertex <= PARKED; vertex++) {
        ASSERT_OK(mapf_instance_add_agent(instance, vertex, vertex, NULL));
        ASSERT_OK(mapf_plan_add_path(plan, &vertex, 1, NULL));
    }
    expect_of_plan(plan, "agents 0 and 1 are both on x=1 y=0 at step 1000000");
    free(path);
    mapf_graph_free(grid);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, plans_get_their_verdict, 0, COUNT_OF(verdicts));
    tcase_add_test(tests, paths_begin_on_the_start_and_keep_to_edges);
    tcase_add_test(tests, one_way_edges_bind);
    tcase_add_test(tests, a_plan_on_other_vertices_is_refused);
    tcase_add_test(tests, a_closed_vertex_binds_for_its_window_only);
    tcase_add_test(tests, a_parked_agent_meets_the_earliest_later_closure);
    tcase_add_test(tests, a_closed_edge_binds_one_way);
    tcase_add_test(tests, a_reserved_path_is_treated_as_an_agent);
    tcase_add_loop_test(tests, memory_stays_within_the_estimate, 0, 2);
    tcase_add_test(tests, parked_agents_cost_nothing_per_step);
}
