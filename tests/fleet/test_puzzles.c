/* Every way to put one busy robot and a few idle ones on a lane with two bays. */
#include "fleet/api_scene.h"

enum { CELLS = 12, GOAL = 0, CROWDS = 1 << CELLS, MOST_IDLE = 4, PATIENCE = 1000 };

static const char lane[] = "..........\n"
                           "@.@@@.@@@@";

/* A set of vertices has a bit for each. */
typedef struct puzzle {
    mapf_vertex busy;
    unsigned idle;
} puzzle;

typedef struct hindrance {
    mapf_vertex zone[2];
    mapf_vertex barred; /* to the busy robot */
} hindrance;

static const hindrance hindrances[] = {{{5, 6}, 10}, {{5, 6}, 11}};

static bool may_stand(puzzle p, const hindrance *h)
{
    unsigned all = p.idle | 1U << p.busy;
    return p.busy != h->barred && !(p.idle >> p.busy & 1) &&
           !(all >> h->zone[0] & all >> h->zone[1] & 1);
}

static bool leads_to_solvable(puzzle p, const hindrance *h, bool solvable[CELLS][CROWDS])
{
    bool found = false;
    for (mapf_vertex from = 0; from < CELLS; from++) {
        size_t count = 0;
        const mapf_vertex *to = mapf_graph_successors(scene.graph, from, &count);
        for (size_t i = 0; i < count && (from == p.busy || p.idle >> from & 1); i++) {
            puzzle next = from == p.busy ? (puzzle){to[i], p.idle}
                                         : (puzzle){p.busy, p.idle ^ 1U << from ^ 1U << to[i]};
            found |= !(p.idle >> to[i] & 1) && may_stand(next, h) && solvable[next.busy][next.idle];
        }
    }
    return found;
}

static void find_solvable(const hindrance *h, bool solvable[CELLS][CROWDS])
{
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (unsigned i = 0; i < CELLS * CROWDS; i++) {
            puzzle p = {i % CELLS, i / CELLS};
            if (!solvable[p.busy][p.idle] && may_stand(p, h) &&
                (p.busy == GOAL || leads_to_solvable(p, h, solvable))) {
                solvable[p.busy][p.idle] = has_grown = true;
            }
        }
    }
}

static void play_puzzle(puzzle p)
{
    const mapf_robot_type *types[] = {scene.type, NULL};
    ASSERT_OK(mapf_fleet_create(scene.graph, types, 2, MAPF_RULE_NO_FOLLOWING, &scene.fleet, NULL));
    ASSERT_OK(mapf_fleet_set(scene.fleet, MAPF_FLEET_OPTION_WORK_LIMIT, 3000, NULL));
    add_robot(p.busy);
    for (mapf_vertex vertex = 0; vertex < CELLS; vertex++) {
        if (p.idle >> vertex & 1) {
            ASSERT_OK(
                mapf_fleet_add_robot(scene.fleet, scene.robot_count++, NULL, vertex, 0, NULL));
        }
    }
    send_to(0, GOAL, 0);
    play_out(PATIENCE, false);
    mapf_fleet_free(scene.fleet);
    scene.fleet = NULL;
    scene.robot_count = 0;
}

START_TEST(every_errand_that_can_be_done_is)
{
    const hindrance *h = &hindrances[_i];
    draw_floor(lane);
    mapf_graph *plain = scene.graph;
    ASSERT_OK(mapf_graph_create_with_zones(plain, &(mapf_zone){h->zone, 2}, 1, &scene.graph, NULL));
    mapf_graph_free(plain);
    mapf_robot_spec spec = {
        .size = sizeof spec, .barred_vertices = &h->barred, .barred_vertex_count = 1};
    ASSERT_OK(mapf_robot_type_create(scene.graph, &spec, &scene.type, NULL));
    bool solvable[CELLS][CROWDS] = {{false}};
    find_solvable(h, solvable);
    unsigned played = 0;
    for (unsigned i = 0; i < CELLS * CROWDS; i++) {
        puzzle p = {i % CELLS, i / CELLS};
        if (solvable[p.busy][p.idle] && p.busy != GOAL && __builtin_popcount(p.idle) <= MOST_IDLE) {
            play_puzzle(p);
            played++;
        }
    }
    ck_assert_uint_gt(played, 100);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, strike_scene);
    tcase_add_loop_test(tests, every_errand_that_can_be_done_is, 0, COUNT_OF(hindrances));
}
