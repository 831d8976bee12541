/* The oracle against known optima and against itself, and the validator against the oracle. */
#include "oracle/bridge.h"
#include "oracle/discs.h"
#include "oracle/generate.h"
#include "oracle/timeline.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* MAPF_ORACLE_COUNT makes a longer run. */
static uint64_t seeds(uint64_t usual)
{
    const char *text = getenv("MAPF_ORACLE_COUNT");
    uint64_t wanted = text ? strtoull(text, NULL, 10) : 0;
    return wanted > usual ? wanted : usual;
}

/* 0 1 2 3 4 in a row, with a bay 5 below 2. */
static puzzle aisle_with_bay(void)
{
    puzzle problem = {.width = 5, .height = 2, .blocked = {0, 0, 0, 0, 0, 1, 1, 0, 1, 1}};
    puzzle_link_grid(&problem);
    return problem;
}

static const struct {
    int agent_count;
    int starts[2];
    int goals[2];
    int features;
    closure closed;
    robot other;
    int optimum;
} known[] = {
    /* Head on: one takes the bay, 6 steps, and the other waits for it once, 5. */
    {2, {0, 4}, {4, 0}, .optimum = 11},
    /* They hold vertex 2 at steps 2, 4 and 6, so they arrive at 6 and 8. */
    {2, {0, 4}, {4, 0}, HAS_NO_FOLLOWING, .optimum = 14},
    /* An agent on its goal steps into the bay, and is back at step 3. */
    {2, {0, 2}, {4, 2}, .optimum = 7},
    {2, {0, 2}, {4, 2}, HAS_VANISH, .optimum = 4},
    {2, {0, 4}, {2, 2}, HAS_VANISH, .optimum = 5},
    {2, {0, 4}, {2, 2}, HAS_VANISH | HAS_NO_FOLLOWING, .optimum = 6},
    {2, {0, 4}, {4, 0}, HAS_CLOSURES, {5, NOWHERE, 0, FOR_GOOD}, .optimum = UNSOLVABLE},
    {1, {0}, {4}, HAS_CLOSURES, {4, NOWHERE, 9, 10}, .optimum = 11},
    {1, {0}, {4}, HAS_CLOSURES | HAS_VANISH, {4, NOWHERE, 9, FOR_GOOD}, .optimum = 4},
    {1, {0}, {4}, HAS_CLOSURES, {4, NOWHERE, 9, FOR_GOOD}, .optimum = UNSOLVABLE},
    {1, {0}, {4}, HAS_CLOSURES, {0, NOWHERE, 0, 0}, .optimum = UNSOLVABLE},
    {1, {0}, {4}, HAS_CLOSURES, {1, 2, 1, 3}, .optimum = 7},
    {1, {0}, {4}, HAS_CLOSURES, {1, 2, 2, FOR_GOOD}, .optimum = 4},
    /* A robot that is on vertex 2 at step 2, on its way into the bay. */
    {1, {0}, {4}, HAS_ROBOTS, .other = {{4, 3, 2, 5}, 4, 0, FOR_GOOD, 0}, 5},
    {1, {0}, {4}, HAS_ROBOTS | HAS_NO_FOLLOWING, .other = {{4, 3, 2, 5}, 4, 0, FOR_GOOD, 0}, 6},
    {1, {0}, {4}, HAS_ROBOTS, .other = {{1, 0}, 2, 0, 0, 0}, UNSOLVABLE},
};

START_TEST(known_optima_are_found)
{
    puzzle problem = aisle_with_bay();
    problem.agent_count = known[_i].agent_count;
    for (int agent = 0; agent < problem.agent_count; agent++) {
        problem.starts[agent] = known[_i].starts[agent];
        problem.goals[agent] = known[_i].goals[agent];
    }
    problem.no_following = known[_i].features & HAS_NO_FOLLOWING;
    problem.vanish = known[_i].features & HAS_VANISH;
    problem.closure_count = known[_i].features & HAS_CLOSURES ? 1 : 0;
    problem.closures[0] = known[_i].closed;
    problem.robot_count = known[_i].features & HAS_ROBOTS ? 1 : 0;
    problem.robots[0] = known[_i].other;
    schedule plan;
    ck_assert_int_eq(find_optimum(&problem, true, &plan), known[_i].optimum);
}
END_TEST

START_TEST(the_estimate_changes_no_optimum)
{
    for (uint64_t seed = 0; seed < 500; seed++) {
        dice random = {seed};
        puzzle problem = generate_of((family)_i, &random);
        if (_i == REAL && problem.vertex_count > 16) {
            continue;
        }
        if (problem.agent_count * problem.vertex_count > (_i == REAL ? 20 : 60)) {
            problem.agent_count = 2;
        }
        schedule plan;
        int optimum = find_optimum(&problem, false, &plan);
        ck_assert_int_ne(optimum, UNKNOWN);
        ck_assert_int_eq(find_optimum(&problem, true, &plan), optimum);
        if (optimum >= 0) {
            ck_assert_pstr_eq(schedule_fault_by_rule(&problem, &plan), NULL);
            ck_assert_int_eq(schedule_cost(&problem, &plan), optimum);
        }
    }
}
END_TEST

static stance random_stance(const puzzle *problem, dice *random)
{
    int type = roll(random, 0, MAX_TYPES - 1);
    int from = pick_vertex(random, all_vertices(problem));
    int to = pick_vertex(random, problem->successors[from] | only(from));
    int steps = from == to ? 0 : puzzle_steps(problem, type, from, to);
    return (stance){(uint8_t)type, (uint8_t)from, (uint8_t)to,
                    (uint8_t)roll(random, steps > 0, steps), (uint8_t)steps};
}

/* One that the robot may have had a step before. Any other way there holds no less. */
static stance stance_before(stance at)
{
    if (at.along <= 1) {
        return standing(at.type, at.from);
    }
    at.along--;
    return at;
}

static bool step_obeys_rule(const puzzle *problem, stance one, stance two)
{
    stance before[] = {stance_before(one), stance_before(two)};
    return !stances_clash(problem, before[0], before[1], true) &&
           !stances_clash(problem, one, two, true) &&
           !(problem->no_following && (stances_clash(problem, before[0], two, true) ||
                                       stances_clash(problem, one, before[1], true)));
}

START_TEST(discs_that_obey_the_rule_never_overlap)
{
    long overlaps = 0;
    for (uint64_t seed = 0; seed < seeds(1000); seed++) {
        dice random = {seed};
        puzzle problem = generate_web_puzzle(&random);
        make_real(&problem,
                  HAS_DISCS | (roll(&random, 0, 255) & (HAS_STEPS | HAS_PACE | HAS_LIFTS)),
                  &random);
        for (int pair = 0; pair < 300; pair++) {
            stance one = random_stance(&problem, &random);
            stance two = random_stance(&problem, &random);
            bool overlap = discs_overlap(&problem, one, two, true);
            if (overlap && step_obeys_rule(&problem, one, two)) {
                ck_abort_msg("seed %d: %d>%d and %d>%d overlap", (int)seed, one.from, one.to,
                             two.from, two.to);
            }
            overlaps += overlap;
        }
    }
    ck_assert_int_gt(overlaps, 30000);
}
END_TEST

/* Delays an agent, hastens it, or sends it astray for a step. */
static void disturb(const puzzle *problem, dice *random, route *path)
{
    int step = roll(random, 0, path->length - 1);
    if (one_in(random, 2)) {
        for (int later = path->length++; later > step; later--) {
            path->vertices[later] = path->vertices[later - 1];
        }
    } else if (path->length > 1 && one_in(random, 2)) {
        for (path->length--; step < path->length; step++) {
            path->vertices[step] = path->vertices[step + 1];
        }
    } else {
        int before = path->vertices[step > 0 ? step - 1 : 0];
        path->vertices[step] =
            (uint8_t)pick_vertex(random, problem->successors[before] | only(before));
    }
}

static void fail_on_plan(const puzzle *problem, const schedule *paths, const char *library,
                         const char *oracle)
{
    print_puzzle(problem);
    print_schedule(problem, paths);
    (void)fflush(stdout);
    ck_abort_msg("the library: %s; the oracle: %s", library, oracle ? oracle : "valid");
}

static void check_timeline(const puzzle *problem, const mapf_instance *instance,
                           const mapf_plan *plan, const schedule *paths)
{
    mapf_timeline *timeline = NULL;
    ASSERT_OK(mapf_timeline_create(instance, plan, &timeline, NULL));
    const char *fault = timeline_fault(problem, paths, timeline);
    if (fault) {
        fail_on_plan(problem, paths, "a timeline", fault);
    }
    mapf_timeline_free(timeline);
}

/* Returns the verdict, on which the two checkers must agree. */
static bool is_valid(const puzzle *problem, const mapf_instance *instance, schedule *paths,
                     bool until_done)
{
    bool was_valid = until_done && !schedule_fault(problem, paths);
    int cost = schedule_cost(problem, paths);
    mapf_plan *plan = plan_from_schedule(mapf_instance_graph(instance),
                                         until_done ? instance : NULL, paths, problem->agent_count);
    mapf_error error = {MAPF_OK, "valid"};
    mapf_status status = mapf_instance_validate_plan(instance, plan, &error);
    /* Reading it back changes the waits at the ends, unless they were right. */
    const char *fault =
        schedule_from_plan(problem, plan, paths) ? schedule_fault(problem, paths) : "too long";
    if (status != (fault ? MAPF_ERROR_INVALID_PLAN : MAPF_OK)) {
        fail_on_plan(problem, paths, error.message, fault);
    }
    if (was_valid && (fault || mapf_plan_cost(plan) != cost)) {
        fail_on_plan(problem, paths, "a path has another length", NULL);
    }
    if (!fault) {
        check_timeline(problem, instance, plan, paths);
    }
    mapf_plan_free(plan);
    return !fault;
}

static void forget_a_real_rule(puzzle *problem, dice *random)
{
    robot_type *type = &problem->types[roll(random, 1, MAX_TYPES - 1)];
    trip *own = &problem->trips[roll(random, 0, problem->agent_count - 1)];
    stop *visit = &own->stops[roll(random, 0, MAX_STOPS - 1)];
    switch (roll(random, 0, 7)) {
    case 0:
        problem->zones[roll(random, 0, MAX_ZONES - 1)] = 0;
        break;
    case 1:
        type->turn_steps -= type->turn_steps > 0;
        break;
    case 2:
        type->reverses = true;
        break;
    case 3:
        type->barred_vertices = 0;
        memset(type->barred_edges, 0, sizeof type->barred_edges);
        break;
    case 4:
        own->stop_count = roll(random, 0, own->stop_count);
        break;
    case 5:
        visit->dwell = 0;
        visit->facing.is_set = false;
        break;
    case 6:
        own->at_start.is_set = own->at_goal.is_set = false;
        break;
    default:
        for (int i = 1; i < MAX_TYPES; i++) {
            problem->types[i].radius *= roll(random, 0, 3) / 4.0;
        }
    }
}

/* A plan for the puzzle with some of its features left out, so that it may break just those. */
static bool plan_heedlessly(puzzle problem, dice *random, schedule *plan)
{
    problem.no_following = problem.no_following && one_in(random, 2);
    problem.vanish = problem.vanish || one_in(random, 4);
    problem.closure_count = roll(random, 0, problem.closure_count);
    problem.robot_count = roll(random, 0, problem.robot_count);
    while (one_in(random, 2)) {
        forget_a_real_rule(&problem, random);
    }
    return find_optimum(&problem, true, plan) >= 0;
}

START_TEST(the_validator_agrees_with_the_oracles_checker)
{
    int verdicts[2] = {0, 0};
    for (uint64_t seed = 0; seed < seeds(1500); seed++) {
        dice random = {seed};
        puzzle problem = generate_of((family)_i, &random);
        schedule base;
        if (!plan_heedlessly(problem, &random, &base)) {
            continue;
        }
        mapf_instance *instance = instance_from_puzzle(&problem, NULL);
        for (int variant = 0; variant < 40; variant++) {
            schedule plan = base;
            for (int changes = (variant + 9) / 10; changes > 0; changes--) {
                disturb(&problem, &random, &plan.routes[roll(&random, 0, problem.agent_count - 1)]);
            }
            verdicts[is_valid(&problem, instance, &plan, variant % 8 != 7)]++;
        }
        mapf_instance_free(instance);
    }
    ck_assert_int_gt(verdicts[false], 5000);
    ck_assert_int_gt(verdicts[true], 5000);
}
END_TEST

START_TEST(the_check_of_starts_and_goals_agrees_with_the_oracle)
{
    int verdicts[2] = {0, 0};
    for (uint64_t seed = 0; seed < seeds(1500); seed++) {
        dice random = {seed};
        puzzle problem = generate_real_puzzle(&random);
        int *ends = one_in(&random, 2) ? problem.starts : problem.goals;
        ends[0] = pick_vertex(&random, problem.successors[ends[1]] | only(ends[0]));
        mapf_instance *instance = instance_from_puzzle(&problem, NULL);
        bool crowded = puzzle_is_crowded(&problem);
        ck_assert_int_eq(mapf_instance_check(instance, NULL),
                         crowded ? MAPF_ERROR_ARGUMENT : MAPF_OK);
        verdicts[crowded]++;
        mapf_instance_free(instance);
    }
    ck_assert_int_gt(verdicts[true], 100);
    ck_assert_int_gt(verdicts[false], 100);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, known_optima_are_found, 0, COUNT_OF(known));
    tcase_add_loop_test(tests, the_estimate_changes_no_optimum, 0, FAMILIES);
    tcase_add_test(tests, discs_that_obey_the_rule_never_overlap);
    tcase_add_loop_test(tests, the_validator_agrees_with_the_oracles_checker, 0, FAMILIES);
    tcase_add_test(tests, the_check_of_starts_and_goals_agrees_with_the_oracle);
}
