#include "lowlevel/rig.h"

#include "distance/goal_tables.h"

#include <math.h>
#include <string.h>

mf_scope scope;
mf_problem problem;
mf_search *search;

static test_allocator memory;
static mf_budget budget;
static mf_random dice;
static mapf_instance *instance;
static mf_goal_tables tables;

static void set_up(void)
{
    test_allocator_init(&memory);
    budget = (mf_budget){memory.host, .deadline = INFINITY, .max_work = UINT64_MAX,
                         .max_bytes = SIZE_MAX};
    mf_scope_init(&scope, &budget);
    dice.state = 1;
    instance = NULL;
    tables = (mf_goal_tables){0};
}

static void tear_down(void)
{
    mf_goal_tables_finish(&tables);
    mf_scope_close(&scope);
    mapf_instance_free(instance);
    ck_assert_uint_eq(memory.bytes, 0);
}

void add_rig(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

void rig_up(const char *picture, unsigned rules)
{
    instance = instance_from_picture(picture, &memory.host);
    ASSERT_OK(mapf_instance_set_rules(instance, rules, NULL));
    mf_goal_tables_build(&tables, &scope, instance, NULL, 1);
    problem = (mf_problem){
        .instance = instance,
        .graph = instance->graph,
        .agents = instance->agents,
        .agent_count = (uint32_t)instance->agent_count,
        .distances = tables.by_agent,
        .start_distances = tables.start_distance,
        .least_costs = tables.start_distance,
        .margin = rules & MAPF_RULE_NO_FOLLOWING ? 1 : 0,
        .vanish = (rules & MAPF_RULE_VANISH_AT_GOAL) != 0,
    };
    for (uint32_t agent = 0; agent < problem.agent_count; agent++) {
        problem.least_cost += problem.least_costs[agent];
    }
    search = mf_search_create(&scope, &problem, 0);
}

uint32_t roll(size_t count)
{
    return mf_random_below(&dice, count);
}

mapf_vertex cell(uint32_t x, uint32_t y)
{
    return mapf_graph_vertex_at(problem.graph, x, y);
}

mf_path path_by(uint32_t agent, const char *moves)
{
    uint32_t cost = (uint32_t)strlen(moves);
    mapf_vertex *steps = MF_NEW(&scope, mapf_vertex, cost + 1);
    steps[0] = problem.agents[agent].start;
    for (uint32_t time = 0; time < cost; time++) {
        mf_cell at = problem.graph->cells[steps[time]];
        char move = moves[time];
        steps[time + 1] = cell((uint32_t)(at.x + (move == 'r') - (move == 'l')),
                               (uint32_t)(at.y + (move == 'd') - (move == 'u')));
        ENSURE(steps[time + 1] != MAPF_NO_VERTEX);
    }
    return (mf_path){steps, cost};
}

mapf_vertex random_neighbour(mapf_vertex vertex)
{
    const mf_adjacency *edges = &problem.graph->successors;
    return mf_adjacency_begin(edges, vertex)[roll(mf_adjacency_degree(edges, vertex))];
}

mf_path random_path(uint32_t moves, uint32_t longest_wait)
{
    mapf_vertex *steps = MF_NEW(&scope, mapf_vertex, moves * (longest_wait + 1) + 1);
    uint32_t time = 0;
    steps[0] = roll(problem.graph->vertex_count);
    for (; moves > 0; moves--, time++) {
        for (uint32_t waits = roll(3) ? 0 : roll(longest_wait + 1); waits > 0; waits--, time++) {
            steps[time + 1] = steps[time];
        }
        steps[time + 1] = random_neighbour(steps[time]);
    }
    return (mf_path){steps, time};
}

bool visits(mf_path path, mapf_vertex vertex, int64_t first, int64_t last)
{
    for (int64_t time = first < 0 ? 0 : first; path.steps && time <= last; time++) {
        bool is_gone = problem.vanish && time > path.cost;
        if (!is_gone && mf_path_at(path, (uint32_t)time) == vertex) {
            return true;
        }
    }
    return false;
}

bool obstructs(mf_path path, mapf_vertex from, mapf_vertex to, uint32_t time)
{
    int64_t now = time;
    return visits(path, to, now - problem.margin, now + problem.margin) ||
           (visits(path, to, now - 1, now - 1) && visits(path, from, now, now));
}
