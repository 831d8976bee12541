/* The search against a plain one over every vertex and step, under random bans and other agents. */
#include "lowlevel/conflicts.h"
#include "lowlevel/rig.h"

enum { TRIALS = 1000, MAX_BANS = 14, OTHERS = 3, MAX_VERTICES = 20 };

/* Nothing changes after the last of these steps; any goal is then reached within the horizon. */
enum { BAN_STEPS = 16, HORIZON = 64 };

#define NO_PATH UINT32_MAX

static const char *const room = "a...@\n"
                                ".@...\n"
                                "...A.\n"
                                "bc@d.\n";

static mf_ban bans[MAX_BANS];
static uint32_t ban_count;
static mf_path others[OTHERS];
static mf_timetable timetable;

static void draw_bans(void)
{
    mf_bans_reset(&search->bans);
    ban_count = roll(MAX_BANS + 1);
    for (mf_ban *ban = bans; ban < bans + ban_count; ban++) {
        ban->vertex = roll(problem.graph->vertex_count);
        ban->from = roll(3) ? MAPF_NO_VERTEX : random_neighbour(ban->vertex);
        ban->first = roll(BAN_STEPS);
        ban->last = roll(12) ? ban->first + roll(6) : MF_NEVER;
        mf_bans_add(&search->bans, ban->from, ban->vertex, ban->first, ban->last);
    }
}

/* Replaces the other agents. Those that are to be walls do not collide with each other. */
static void draw_others(bool may_collide)
{
    for (uint32_t i = 0; i < OTHERS; i++) {
        mf_timetable_remove(&timetable, i + 1);
        others[i] = random_path(roll(9), 2);
        if (may_collide || !mf_conflicts_exist(&timetable, i, others[i])) {
            mf_timetable_add(&timetable, i + 1, others[i]);
        } else {
            others[i].steps = NULL;
        }
    }
}

static void start(int rules)
{
    rig_up(room, (unsigned)rules);
    mf_timetable_init(&timetable, &scope, &problem, OTHERS);
    mf_timetable_list(&timetable);
}

static mf_query draw_query(bool may_collide)
{
    draw_bans();
    draw_others(may_collide);
    mf_query query = mf_query_for(&problem, 0);
    query.others = &timetable;
    query.may_collide = may_collide;
    query.min_cost = problem.vanish || roll(3) ? 0 : roll(BAN_STEPS);
    query.focal.max_cost = roll(4) ? MAPF_MAX_TIME : roll(BAN_STEPS);
    query.vary = roll(2);
    return query;
}

static bool may_step(const mf_query *query, mapf_vertex from, mapf_vertex to, uint32_t time)
{
    bool allowed = mf_graph_allows_step(problem.graph, from, to);
    for (const mf_ban *ban = bans; allowed && ban < bans + ban_count; ban++) {
        allowed = ban->vertex != to || time < ban->first || time > ban->last ||
                  (ban->from != MAPF_NO_VERTEX && ban->from != from);
    }
    for (uint32_t i = 0; allowed && query->others && !query->may_collide && i < OTHERS; i++) {
        allowed = !obstructs(others[i], from, to, time);
    }
    return allowed;
}

static bool may_finish(const mf_query *query, uint32_t cost)
{
    bool allowed = cost >= query->min_cost && cost <= query->focal.max_cost;
    for (uint32_t time = cost + 1; allowed && query->parks && time <= HORIZON; time++) {
        allowed = may_step(query, query->target, query->target, time);
    }
    return allowed;
}

static uint32_t plain_optimum(const mf_query *query)
{
    bool reached[HORIZON + 1][MAX_VERTICES] = {{false}};
    mapf_vertex origin = problem.agents[0].start;
    reached[0][origin] = may_step(query, origin, origin, 0);
    for (uint32_t time = 1; time <= HORIZON; time++) {
        for (mapf_vertex from = 0; from < problem.graph->vertex_count; from++) {
            for (mapf_vertex to = 0; reached[time - 1][from] && to < problem.graph->vertex_count;
                 to++) {
                bool steps = may_step(query, from, to, time);
                if (steps && to == query->target && from != to && may_finish(query, time)) {
                    return time;
                }
                reached[time][to] |= steps;
            }
        }
    }
    return NO_PATH;
}

/* Runs the search, and checks that it finds a legal path if and only if there is one. */
static mf_found find(const mf_query *query, uint32_t optimum)
{
    mf_found found = mf_search_run(search, query);
    mf_path path = found.path;
    ENSURE((path.steps == NULL) == (optimum == NO_PATH));
    if (path.steps) {
        ENSURE(path.steps[0] == problem.agents[0].start && path.steps[path.cost] == query->target);
        ENSURE(path.steps[path.cost - 1] != query->target && may_finish(query, path.cost));
        for (uint32_t time = 1; time <= path.cost; time++) {
            ENSURE(may_step(query, path.steps[time - 1], path.steps[time], time));
        }
    }
    return found;
}

static void assert_optimal(const mf_query *query)
{
    uint32_t optimum = plain_optimum(query);
    mf_path path = find(query, optimum).path;
    ENSURE(!path.steps || path.cost == optimum);
}

START_TEST(alone_it_finds_the_optimum)
{
    start(_i);
    for (int trial = 0; trial < TRIALS; trial++) {
        mf_query query = draw_query(true);
        query.others = NULL;
        assert_optimal(&query);
    }
}
END_TEST

START_TEST(on_the_way_to_another_vertex_it_finds_the_earliest_arrival)
{
    start(0);
    for (int trial = 0; trial < TRIALS; trial++) {
        draw_bans();
        mf_query query = mf_query_for(&problem, 0);
        query.target = 1 + roll(problem.graph->vertex_count - 1);
        query.parks = false;
        query.known_bound = 0;
        assert_optimal(&query);
    }
}
END_TEST

START_TEST(among_walls_it_finds_the_optimum)
{
    start(_i);
    for (int trial = 0; trial < TRIALS; trial++) {
        mf_query query = draw_query(false);
        query.considerate = roll(2);
        assert_optimal(&query);
    }
}
END_TEST

START_TEST(focal_search_brackets_the_optimum_and_fastar_meets_it)
{
    start(_i);
    int raised = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        mf_query query = draw_query(true);
        query.focal.w = MF_ONE + roll(4) * MF_ONE / 4;
        query.focal.flex = roll(8) * MF_ONE / 2;
        uint32_t optimum = plain_optimum(&query);
        mf_found focal = find(&query, optimum);
        if (focal.path.steps) {
            ENSURE(focal.lower_bound <= optimum);
            ENSURE(focal.path.cost * MF_ONE <=
                   query.focal.w * focal.lower_bound + query.focal.flex);
            query.exact_bound = true;
            ENSURE(find(&query, optimum).lower_bound == optimum);
            raised += focal.lower_bound < optimum;
        }
    }
    ck_assert_int_gt(raised, 0);
}
END_TEST

/* To let b cross first, a must take 5 steps for 4. Equation (4) says when it may. */
START_TEST(the_threshold_is_w_times_the_bound_plus_the_flex)
{
    static const struct {
        mf_millionths w;
        mf_millionths flex;
        uint32_t cost;
    } cases[] = {{1249999, 0, 4},      {1250000, 0, 5},  {1100000, 599999, 4},
                 {1100000, 600000, 5}, {1250000, -1, 4}, {1500000, -MF_ONE, 5}};
    rig_up("@@b@@\n@@.@@\na...A\n@@B@@", 0);
    mf_timetable_init(&timetable, &scope, &problem, 1);
    mf_timetable_list(&timetable);
    mf_timetable_add(&timetable, 1, path_by(1, "ddd"));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        mf_query query = mf_query_for(&problem, 0);
        query.others = &timetable;
        query.may_collide = true;
        query.focal.w = cases[i].w;
        query.focal.flex = cases[i].flex;
        mf_found found = mf_search_run(search, &query);
        ck_assert_uint_eq(found.path.cost, cases[i].cost);
        ck_assert_uint_eq(found.lower_bound, 4);
    }
}
END_TEST

START_TEST(a_long_wait_takes_few_expansions)
{
    rig_up("a.A", 0);
    mf_query query = mf_query_for(&problem, 0);
    mf_bans_add(&search->bans, MAPF_NO_VERTEX, cell(1, 0), 0, 999999);
    ck_assert_uint_eq(mf_search_run(search, &query).path.cost, 1000001);
    mf_bans_add(&search->bans, MAPF_NO_VERTEX, cell(1, 0), 0, MAPF_MAX_TIME - 1);
    ck_assert_ptr_null(mf_search_run(search, &query).path.steps);
    ck_assert_uint_lt(search->counts.expanded, 20);
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_loop_test(tests, alone_it_finds_the_optimum, 0, RULE_SETS);
    tcase_add_test(tests, on_the_way_to_another_vertex_it_finds_the_earliest_arrival);
    tcase_add_loop_test(tests, among_walls_it_finds_the_optimum, 0, RULE_SETS);
    tcase_add_loop_test(tests, focal_search_brackets_the_optimum_and_fastar_meets_it, 0, RULE_SETS);
    tcase_add_test(tests, the_threshold_is_w_times_the_bound_plus_the_flex);
    tcase_add_test(tests, a_long_wait_takes_few_expansions);
}
