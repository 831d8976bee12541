/* The oracle against known optima and against itself, and the validator against the oracle. */
#include "oracle/bridge.h"
#include "oracle/generate.h"

#include <stdio.h>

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
    {1, {0}, {4}, HAS_ROBOTS, .other = {{4, 3, 2, 5}, 4, 0, FOR_GOOD}, 5},
    {1, {0}, {4}, HAS_ROBOTS | HAS_NO_FOLLOWING, .other = {{4, 3, 2, 5}, 4, 0, FOR_GOOD}, 6},
    {1, {0}, {4}, HAS_ROBOTS, .other = {{1, 0}, 2, 0, 0}, UNSOLVABLE},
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
        puzzle problem = generate_puzzle(&random);
        if (problem.agent_count * problem.vertex_count > 60) {
            problem.agent_count = 2;
        }
        schedule plan;
        int optimum = find_optimum(&problem, false, &plan);
        ck_assert_int_ne(optimum, UNKNOWN);
        ck_assert_int_eq(find_optimum(&problem, true, &plan), optimum);
        if (optimum >= 0) {
            ck_assert_pstr_eq(schedule_fault(&problem, &plan), NULL);
            ck_assert_int_eq(schedule_cost(&problem, &plan), optimum);
        }
    }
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

/* Returns the verdict, on which the two checkers must agree. */
static bool is_valid(const puzzle *problem, const mapf_instance *instance, schedule *paths)
{
    mapf_plan *plan =
        plan_from_schedule(mapf_instance_graph(instance), instance, paths, problem->agent_count);
    mapf_error error = {MAPF_OK, "valid"};
    mapf_status status = mapf_instance_validate_plan(instance, plan, &error);
    /* Reading it back drops the waits at the ends. */
    const char *fault =
        schedule_from_plan(problem, plan, paths) ? schedule_fault(problem, paths) : "too long";
    mapf_plan_free(plan);
    if (status != (fault ? MAPF_ERROR_INVALID_PLAN : MAPF_OK)) {
        print_puzzle(problem);
        print_schedule(problem, paths);
        (void)fflush(stdout);
        ck_abort_msg("the validator: %s; the oracle: %s", error.message, fault ? fault : "valid");
    }
    return !fault;
}

/* A plan for the puzzle with some of its features left out, so that it may break just those. */
static bool plan_heedlessly(puzzle problem, dice *random, schedule *plan)
{
    problem.no_following = problem.no_following && one_in(random, 2);
    problem.vanish = problem.vanish || one_in(random, 4);
    problem.closure_count = roll(random, 0, problem.closure_count);
    problem.robot_count = roll(random, 0, problem.robot_count);
    return find_optimum(&problem, true, plan) >= 0;
}

START_TEST(the_validator_agrees_with_the_oracles_checker)
{
    int verdicts[2] = {0, 0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        dice random = {seed};
        puzzle problem = generate_puzzle(&random);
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
            verdicts[is_valid(&problem, instance, &plan)]++;
        }
        mapf_instance_free(instance);
    }
    ck_assert_int_gt(verdicts[false], 5000);
    ck_assert_int_gt(verdicts[true], 5000);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, known_optima_are_found, 0, COUNT_OF(known));
    tcase_add_test(tests, the_estimate_changes_no_optimum);
    tcase_add_test(tests, the_validator_agrees_with_the_oracles_checker);
}
