/* Small hard problems, alone and beside a fleet that has nothing to do with them. */
#include "api/fixture.h"

/* About a second. */
static const double settling_work = 1.5e7;

enum { FLOOR_SIDE = 64, FLOOR_CELLS = FLOOR_SIDE * FLOOR_SIDE, MAX_KNOT_ROWS = 12, FLEET = 500 };

static const struct {
    const char *name;
    int agents;
    int optimum; /* -1 if there is no plan */
} knots[] = {
    {"i_ring_with_spur", 7, 98}, {"i_ring_with_legs", 7, 63},   {"j_four_bays", 8, 80},
    {"j_eight_bays", 16, 144},   {"j_four_sealed_bays", 8, 72}, {"k_stuck_pair", 6, -1},
};

static void read_knot(int knot)
{
    test_path folder = source_path("tests/cli/reported");
    ASSERT_OK(
        read_instance(folder, knots[knot].name, folder, knots[knot].name, knots[knot].agents));
    set(MAPF_OPTION_WORK_LIMIT, settling_work);
}

static void assert_stuck(const size_t *agents, size_t count)
{
    ck_assert_int_eq(mapf_result_outcome(result), MAPF_OUTCOME_UNSOLVABLE);
    ck_assert_uint_eq(mapf_result_stuck_count(result), count);
    for (size_t i = 0; i < count; i++) {
        ck_assert_uint_eq(mapf_result_stuck_agent(result, i), agents[i]);
    }
    ck_assert_uint_eq(mapf_result_stuck_agent(result, count), MAPF_NO_ROBOT);
}

START_TEST(a_knot_is_settled_alone)
{
    read_knot(_i);
    set(MAPF_OPTION_W, 1);
    if (solve() == MAPF_OUTCOME_SOLVED) {
        ck_assert_int_eq(cost(), knots[_i].optimum);
        ck_assert_uint_eq(mapf_result_stuck_count(result), 0);
    } else {
        ck_assert_int_eq(knots[_i].optimum, -1);
        assert_stuck((size_t[]){2, 5}, 2);
        ck_assert_str_eq(mapf_result_reason(result), "agents 2 and 5 cannot get past each other");
    }
}
END_TEST

/* An open floor, a wall, and below that the knot's map. Vertices are numbered row by row. */
static mapf_graph *floor_above(const mapf_graph *knot)
{
    enum { ROWS = FLOOR_SIDE + 1 + MAX_KNOT_ROWS };
    static uint8_t blocked[ROWS][FLOOR_SIDE];
    for (uint32_t y = FLOOR_SIDE; y < ROWS; y++) {
        for (uint32_t x = 0; x < FLOOR_SIDE; x++) {
            blocked[y][x] = y == FLOOR_SIDE ||
                            mapf_graph_vertex_at(knot, x, y - FLOOR_SIDE - 1) == MAPF_NO_VERTEX;
        }
    }
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(FLOOR_SIDE, ROWS, (const uint8_t *)blocked, &memory.host,
                                     &grid, NULL));
    return grid;
}

/* The fleet's agents come first. The strides are odd, so no cell comes twice. */
static void add_fleet(void)
{
    enum { START_STRIDE = 1237, GOAL_STRIDE = 2731 };
    mapf_instance *knot = instance;
    mapf_graph *grid = floor_above(mapf_instance_graph(knot));
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    for (mapf_vertex agent = 0; agent < FLEET; agent++) {
        ASSERT_OK(mapf_instance_add_agent(instance, agent * START_STRIDE % FLOOR_CELLS,
                                          (agent + 1) * GOAL_STRIDE % FLOOR_CELLS, NULL));
    }
    for (size_t agent = 0; agent < mapf_instance_agent_count(knot); agent++) {
        ASSERT_OK(mapf_instance_add_agent(instance, FLOOR_CELLS + mapf_instance_start(knot, agent),
                                          FLOOR_CELLS + mapf_instance_goal(knot, agent), NULL));
    }
    mapf_graph_free(grid);
    mapf_instance_free(knot);
}

START_TEST(a_knot_is_settled_beside_a_fleet)
{
    read_knot(_i);
    add_fleet();
    ck_assert_int_eq(solve(),
                     knots[_i].optimum < 0 ? MAPF_OUTCOME_UNSOLVABLE : MAPF_OUTCOME_SOLVED);
    if (knots[_i].optimum < 0) {
        assert_stuck((size_t[]){FLEET + 2, FLEET + 5}, 2);
    }
}
END_TEST

START_TEST(an_agent_with_no_path_is_at_fault_alone)
{
    instance = instance_from_picture("aAb@B", &memory.host);
    solve();
    assert_stuck((size_t[]){1}, 1);
    ck_assert_uint_eq(mapf_result_stuck_count(NULL), 0);
    ck_assert_uint_eq(mapf_result_stuck_agent(NULL, 0), MAPF_NO_ROBOT);
}
END_TEST

START_TEST(bystanders_in_a_knot_are_cleared)
{
    instance = instance_from_picture("c.B.ab.A.d", &memory.host);
    solve();
    assert_stuck((size_t[]){0, 1}, 2);
}
END_TEST

/* Both must be on the middle cell at step 1, which the tree proves without naming anyone. */
START_TEST(a_proof_about_all_agents_is_narrowed_to_a_few)
{
    instance = instance_from_picture("cdefghijklmn\n"
                                     "@@@@@@@@@@@@\n"
                                     "@A@@@@@@@@@@\n"
                                     "a.b@@@@@@@@@\n"
                                     "@B@@@@@@@@@@\n",
                                     &memory.host);
    for (size_t agent = 0; agent < 2; agent++) {
        mapf_vertex start = mapf_instance_start(instance, agent);
        ASSERT_OK(mapf_instance_close_vertex(instance, start, 1, MAPF_FOREVER, NULL));
    }
    set(MAPF_OPTION_ALGORITHM, _i);
    solve();
    assert_stuck((size_t[]){0, 1}, 2);
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    tcase_add_loop_test(tests, a_knot_is_settled_alone, 0, COUNT_OF(knots));
    tcase_add_loop_test(tests, a_knot_is_settled_beside_a_fleet, 0, COUNT_OF(knots));
    tcase_add_test(tests, an_agent_with_no_path_is_at_fault_alone);
    tcase_add_test(tests, bystanders_in_a_knot_are_cleared);
    ADD_FOR_EACH_ALGORITHM(tests, a_proof_about_all_agents_is_narrowed_to_a_few);
}
