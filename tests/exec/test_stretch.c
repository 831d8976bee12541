/* LaCAM's plans for real robots, which are made without their times and then stretched. */
#include "../distance/terrain.h"
#include "base/workspace.h"
#include "primal/lacam.h"
#include "site.h"
#include "solve/journeys.h"

enum { TRIALS = 50, WALKS = 4, MOST_ATTEMPTS = 3000 };

typedef struct attempt {
    mapf_instance *instance;
    mf_journeys real;
    mf_journeys relaxed;
    mf_problem problem;
    bool planned;
    bool exhausted;
    bool gave_up;
} attempt;

static dice random_dice;

static void assert_valid(const mapf_instance *instance, const mf_path *paths)
{
    mapf_plan *plan;
    mapf_error error;
    ASSERT_OK(mapf_plan_create(instance->graph, &plan, NULL));
    for (size_t agent = 0; agent < instance->agent_count; agent++) {
        ASSERT_OK(mapf_plan_add_path_for(plan, instance, paths[agent].steps, paths[agent].cost + 1,
                                         NULL));
        size_t length;
        mapf_plan_path(plan, agent, &length);
        ck_assert_uint_le(length, paths[agent].cost + 1);
    }
    ck_assert_msg(mapf_instance_validate_plan(instance, plan, &error) == MAPF_OK, "%s",
                  error.message);
    mapf_plan_free(plan);
}

static bool clash(mf_hold_span one, mf_hold_span two, uint32_t margin)
{
    bool found = false;
    for (const mf_hold *a = one.begin; a != one.end; a++) {
        for (const mf_hold *b = two.begin; b != two.end; b++) {
            found |= a->place == b->place && a->first <= b->last + margin &&
                     b->first <= a->last + margin;
        }
    }
    return found;
}

/* The other searches build on the plan, so it must obey their rule for discs too. */
static void assert_places_are_kept(mf_scope *scope, const mf_problem *problem, const mf_path *paths)
{
    mf_holds holds[2];
    mf_holds_init(&holds[0], scope, problem->motion);
    mf_holds_init(&holds[1], scope, problem->motion);
    for (uint32_t a = 0; a < problem->agent_count; a++) {
        mf_hold_span one = mf_path_holds(&holds[0], problem, a, paths[a], !problem->vanish);
        for (uint32_t b = 0; b < a; b++) {
            mf_hold_span two = mf_path_holds(&holds[1], problem, b, paths[b], !problem->vanish);
            if (clash(one, two, problem->margin)) {
                ck_abort_msg("agents %u and %u hold one place", a, b);
            }
        }
    }
}

static mapf_status search_and_check(mf_scope *scope, void *argument, mapf_error *error)
{
    attempt *made = argument;
    const mapf_instance *instance = made->instance;
    ASSERT_OK(mf_journeys_build(&made->real, scope, instance, NULL, 1, error));
    mf_journeys_build_relaxed(&made->relaxed, scope, instance, NULL);
    made->problem = (mf_problem){.instance = instance,
                                 .graph = instance->graph,
                                 .agents = instance->agents,
                                 .agent_count = (uint32_t)instance->agent_count,
                                 .start_distances = made->real.start_distances,
                                 .least_costs = made->real.start_distances,
                                 .margin = instance->rules & MAPF_RULE_NO_FOLLOWING ? 1 : 0,
                                 .vanish = (instance->rules & MAPF_RULE_VANISH_AT_GOAL) != 0,
                                 .motion = &made->real.motion,
                                 .journeys = made->real.by_agent};
    mf_lacam *lacam =
        mf_lacam_create(mf_search_create(scope, &made->problem, 0),
                        (mf_relaxation){&made->relaxed.motion, made->relaxed.by_agent});
    for (int i = 0; i < MOST_ATTEMPTS && !lacam->plan && !lacam->exhausted && !lacam->gave_up;
         i++) {
        mf_lacam_step(lacam);
    }
    if (lacam->plan) {
        assert_valid(instance, lacam->plan);
        assert_places_are_kept(scope, &made->problem, lacam->plan);
    }
    made->planned = lacam->plan != NULL;
    made->exhausted = lacam->exhausted;
    made->gave_up = lacam->gave_up;
    mf_journeys_finish(&made->real);
    mf_journeys_finish(&made->relaxed);
    return MAPF_OK;
}

static attempt run_lacam(mapf_instance *instance)
{
    attempt made = {.instance = instance};
    ASSERT_OK(mf_run_job(&instance->graph->allocator, search_and_check, &made, NULL));
    return made;
}

/* The goals are where several walks in a row end, so there is a plan in single file. */
static mapf_instance *random_problem(unsigned rules)
{
    mapf_graph *graph = random_site(&random_dice);
    mapf_instance *instance = random_robots(&random_dice, graph, rules);
    mapf_graph_free(graph);
    mapf_vertex starts[SITE_ROBOTS] = {0};
    for (int walk = 0; walk < WALKS; walk++) {
        mapf_plan_free(random_errands(&random_dice, instance));
        for (size_t agent = 0; agent < instance->agent_count; agent++) {
            mf_agent ends = instance->agents[agent];
            starts[agent] = walk == 0 ? ends.start : starts[agent];
            mapf_vertex start = walk + 1 < WALKS ? ends.goal : starts[agent];
            ASSERT_OK(mapf_instance_set_agent(instance, agent, start, ends.goal, NULL));
        }
    }
    return instance;
}

START_TEST(stretched_plans_obey_every_rule)
{
    int planned = 0;
    for (int trial = 0; trial < trial_count(TRIALS); trial++) {
        mapf_instance *instance = random_problem((unsigned)_i);
        attempt made = run_lacam(instance);
        ck_assert(!made.exhausted && !made.gave_up);
        planned += made.planned;
        mapf_instance_free(instance);
    }
    ck_assert_int_ge(planned, trial_count(TRIALS) * 9 / 10);
}
END_TEST

static void let_all_turn(mapf_instance *instance)
{
    mapf_robot_spec spec = {.size = sizeof spec, .turn_steps = 1};
    mapf_robot_type *type;
    ASSERT_OK(mapf_robot_type_create(instance->graph, &spec, &type, NULL));
    for (size_t agent = 0; agent < instance->agent_count; agent++) {
        ASSERT_OK(mapf_instance_set_type(instance, agent, type, NULL));
        ASSERT_OK(mapf_instance_set_headings(instance, agent, 0, MAPF_ANY_HEADING, NULL));
    }
    mapf_robot_type_free(type);
}

/* A full ring can only rotate, which LaCAM does not try. */
START_TEST(an_exhausted_search_is_a_proof_only_under_no_following)
{
    mapf_instance *instance = instance_from_picture("ab\ndc", NULL);
    static const mapf_vertex ring[] = {0, 1, 3, 2, 0};
    for (size_t agent = 0; agent < 4; agent++) {
        ASSERT_OK(mapf_instance_set_agent(instance, agent, ring[agent], ring[agent + 1], NULL));
    }
    ASSERT_OK(mapf_instance_set_rules(instance, _i ? MAPF_RULE_NO_FOLLOWING : 0, NULL));
    let_all_turn(instance);
    attempt made = run_lacam(instance);
    ck_assert(made.exhausted == _i && made.gave_up == !_i);
    mapf_result *result;
    ASSERT_OK(mapf_solve(instance, NULL, &result, NULL));
    ck_assert_int_eq(mapf_result_outcome(result),
                     _i ? MAPF_OUTCOME_UNSOLVABLE : MAPF_OUTCOME_SOLVED);
    mapf_result_free(result);
    mapf_instance_free(instance);
}
END_TEST

/* Planning in turn gets nowhere at this density. */
START_TEST(a_crowd_that_turns_gets_a_plan_in_little_work)
{
    mapf_graph *graph;
    mapf_config *config;
    mapf_result *result;
    ASSERT_OK(mapf_graph_create_grid(24, 24, NULL, NULL, &graph, NULL));
    mapf_instance *instance = random_agents(&random_dice, graph, 400, (unsigned)_i);
    let_all_turn(instance);
    ASSERT_OK(mapf_config_create(NULL, &config, NULL));
    ASSERT_OK(mapf_config_set(config, MAPF_OPTION_WORK_LIMIT, 2e6, NULL));
    ASSERT_OK(mapf_solve(instance, config, &result, NULL));
    ck_assert_int_eq(mapf_result_outcome(result), MAPF_OUTCOME_FEASIBLE);
    mapf_result_free(result);
    mapf_config_free(config);
    mapf_instance_free(instance);
    mapf_graph_free(graph);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, stretched_plans_obey_every_rule, 0, 4);
    tcase_add_loop_test(tests, an_exhausted_search_is_a_proof_only_under_no_following, 0, 2);
    tcase_add_loop_test(tests, a_crowd_that_turns_gets_a_plan_in_little_work, 0, 2);
}
