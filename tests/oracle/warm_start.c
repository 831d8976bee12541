/* Warm starts, from perfect to absurd. */
#include "oracle/trial.h"

#include <string.h>

static void walk_at_random(const puzzle *problem, int start, dice *random, route *path)
{
    path->length = roll(random, 1, 12);
    path->vertices[0] = (uint8_t)start;
    for (int step = 1; step < path->length; step++) {
        int here = path->vertices[step - 1];
        path->vertices[step] = (uint8_t)pick_vertex(random, problem->successors[here] | only(here));
    }
}

static void jump_about(int vertex_count, int steps, dice *random, uint8_t *vertices)
{
    for (int step = 0; step < steps; step++) {
        vertices[step] = (uint8_t)roll(random, 0, vertex_count - 1);
    }
}

/* Leaves `path` as it is if the goal is out of reach. */
static void go_alone(const puzzle *problem, int agent, route *path)
{
    puzzle alone = puzzle_alone(problem, agent);
    schedule plan;
    if (find_optimum(&alone, true, &plan) >= 0) {
        *path = plan.routes[0];
    }
}

static void make_route(const subject *given, warm_start kind, int agent, dice *random, route *path)
{
    const puzzle *problem = &given->problem;
    walk_at_random(problem, problem->starts[agent], random, path);
    if (kind == WARM_OPTIMAL && given->optimum >= 0) {
        *path = given->best.routes[agent];
    } else if (kind == WARM_OPTIMAL || kind == WARM_SELFISH) {
        go_alone(problem, agent, path);
    } else if (kind == WARM_JUMPS) {
        jump_about(problem->vertex_count, path->length - 1, random, path->vertices + 1);
        path->vertices[path->length++] = (uint8_t)problem->goals[agent];
    } else if (kind == WARM_FOREIGN) {
        jump_about(UINT8_MAX, path->length - 1, random, path->vertices + 1);
        path->vertices[path->length++] = (uint8_t)problem->goals[agent];
    }
}

static void prepend_steps(const puzzle *problem, int steps, dice *random, route *path)
{
    if (path->length + steps <= MAX_PATH) {
        memmove(path->vertices + steps, path->vertices, (size_t)path->length);
        jump_about(problem->vertex_count, steps, random, path->vertices);
        path->length += steps;
    }
}

static mapf_plan *foreign_plan(const schedule *paths, int agent_count, dice *random)
{
    mapf_graph *larger = NULL;
    ASSERT_OK(mapf_graph_create_grid(16, 16, NULL, NULL, &larger, NULL));
    mapf_plan *plan = plan_from_schedule(larger, NULL, paths, roll(random, 0, agent_count));
    for (int more = roll(random, 0, 3); more > 0; more--) {
        ASSERT_OK(mapf_plan_add_path(plan, (mapf_vertex[]){0, 1, 255}, 3, NULL));
    }
    mapf_graph_free(larger);
    return plan;
}

uint32_t add_warm_start(mapf_instance *instance, const subject *given, warm_start kind,
                        dice *random)
{
    const puzzle *problem = &given->problem;
    int prefix = 0;
    if (kind == WARM_RESUMED) {
        prefix = roll(random, 1, 4);
        kind = one_in(random, 2) ? WARM_OPTIMAL : WARM_SELFISH;
    }
    schedule paths;
    for (int agent = 0; agent < problem->agent_count; agent++) {
        make_route(given, kind, agent, random, &paths.routes[agent]);
        prepend_steps(problem, prefix, random, &paths.routes[agent]);
    }
    mapf_plan *plan = kind == WARM_FOREIGN ? foreign_plan(&paths, problem->agent_count, random)
                                           : plan_from_schedule(mapf_instance_graph(instance),
                                                                one_in(random, 4) ? NULL : instance,
                                                                &paths, problem->agent_count);
    /* At times the wrong number, and then at times the greatest. */
    uint32_t elapsed = (uint32_t)(one_in(random, 3) ? roll(random, -1, 6) : prefix);
    ASSERT_OK(mapf_instance_set_warm_start(instance, plan, elapsed, NULL));
    mapf_plan_free(plan);
    return elapsed;
}
