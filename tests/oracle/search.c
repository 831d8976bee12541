/*
 * A* over joint states. In each step every agent that is under way either moves or waits, at cost
 * 1, or declares on its goal that it is done, at no cost. So an agent may cross its goal and
 * return.
 */
#include "oracle/puzzle.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_NODES = 1 << 20,
    MAX_COST = MAX_PATH - 2,
    FAR = 1 << 20,
    NONE = 0,    /* Nodes are numbered from 1. */
    DONE = 0x80, /* in an agent's place, beside its vertex */
};

/* Where each agent is, and the step, which stops counting at the horizon. */
typedef struct state {
    uint8_t places[MAX_AGENTS];
    uint32_t step;
} state;

typedef struct node {
    state at;
    int cost;
    int parent;
    int next_in_queue;
    int next_in_slot; /* A state's newest node comes first, and is its cheapest. */
} node;

/* What one agent may do in a step, and what that adds to the cost and the estimate. */
typedef struct choice {
    uint8_t place;
    int cost;
    int estimate;
} choice;

typedef struct search {
    const puzzle *problem;
    int horizon;
    vertex_set moves[MAX_HORIZON + 1][MAX_VERTICES];
    int alone[MAX_AGENTS][MAX_HORIZON + 1][MAX_VERTICES]; /* the cost to go with no other agent */
    int done_from[MAX_AGENTS];                            /* the first step at which it may end */
    int queue[MAX_COST + 1];                              /* a list for each cost plus estimate */
    choice choices[MAX_AGENTS][MAX_VERTICES + 1];         /* in the node being expanded */
    node *nodes;
    int node_count;
    int capacity;
    int *slots; /* `capacity` of them */
    bool overflowed;
} search;

static int vertex_of(uint8_t place)
{
    return place & ~DONE;
}

static int step_after(const search *run, int step)
{
    return step < run->horizon ? step + 1 : step;
}

static void tabulate_moves(search *run)
{
    const puzzle *problem = run->problem;
    for (int from = 0; from < problem->vertex_count; from++) {
        for (vertex_set left = problem->successors[from] | only(from); left; left &= left - 1) {
            int to = __builtin_ctzll(left);
            for (int step = 0; step <= run->horizon; step++) {
                run->moves[step][from] |=
                    puzzle_allows_move(problem, from, to, step) ? only(to) : 0;
            }
        }
    }
}

static int first_step_to_end(const search *run, int goal)
{
    for (int step = run->horizon; step >= 0 && !run->problem->vanish; step--) {
        if (!puzzle_allows_stay(run->problem, goal, step)) {
            return step == run->horizon ? FAR : step + 1;
        }
    }
    return 0;
}

static bool may_end(const search *run, int agent, int vertex, int step)
{
    return vertex == run->problem->goals[agent] && step >= run->done_from[agent];
}

static bool relax_costs_alone(search *run, int agent, int step)
{
    bool changed = false;
    for (int from = 0; from < run->problem->vertex_count; from++) {
        int best = may_end(run, agent, from, step) ? 0 : FAR;
        for (vertex_set left = run->moves[step][from]; left; left &= left - 1) {
            int through = 1 + run->alone[agent][step_after(run, step)][__builtin_ctzll(left)];
            best = through < best ? through : best;
        }
        changed = changed || best != run->alone[agent][step][from];
        run->alone[agent][step][from] = best;
    }
    return changed;
}

static void tabulate_costs_alone(search *run, int agent)
{
    for (int vertex = 0; vertex < MAX_VERTICES; vertex++) {
        run->alone[agent][run->horizon][vertex] = FAR;
    }
    while (relax_costs_alone(run, agent, run->horizon)) {
    }
    for (int step = run->horizon - 1; step >= 0; step--) {
        relax_costs_alone(run, agent, step);
    }
}

static int *slot_of(const search *run, state at)
{
    uint64_t key = 0;
    memcpy(&key, &at, sizeof key);
    key = (key ^ (key >> 29)) * 0x9E3779B97F4A7C15U;
    return &run->slots[(key >> 40) & (uint64_t)(run->capacity - 1)];
}

static int find_node(const search *run, state at)
{
    int index = *slot_of(run, at);
    while (index != NONE && memcmp(&run->nodes[index].at, &at, sizeof at) != 0) {
        index = run->nodes[index].next_in_slot;
    }
    return index;
}

static void link_node(search *run, int index)
{
    int *slot = slot_of(run, run->nodes[index].at);
    run->nodes[index].next_in_slot = *slot;
    *slot = index;
}

static void grow(search *run, int capacity)
{
    node *old = run->nodes;
    free(run->slots);
    run->capacity = capacity;
    run->nodes = calloc((size_t)capacity, sizeof *run->nodes);
    run->slots = calloc((size_t)capacity, sizeof *run->slots);
    if (!run->nodes || !run->slots) {
        abort();
    }
    for (int index = 1; index < run->node_count; index++) {
        run->nodes[index] = old[index];
        link_node(run, index);
    }
    free(old);
}

static void reach(search *run, state at, int cost, int estimate, int parent)
{
    int known = find_node(run, at);
    if (known != NONE && run->nodes[known].cost <= cost) {
        return;
    }
    if (run->node_count == MAX_NODES || cost + estimate > MAX_COST) {
        run->overflowed = true;
        return;
    }
    if (run->node_count == run->capacity) {
        grow(run, run->capacity * 4);
    }
    int index = run->node_count++;
    run->nodes[index] = (node){at, cost, parent, run->queue[cost + estimate], NONE};
    run->queue[cost + estimate] = index;
    link_node(run, index);
}

static int list_choices(const search *run, state at, int agent, choice *choices)
{
    int count = 0;
    int from = vertex_of(at.places[agent]);
    int step = (int)at.step;
    bool done = at.places[agent] & DONE;
    if (done || may_end(run, agent, from, step)) {
        choices[count++] =
            (choice){(uint8_t)((run->problem->vanish ? NOWHERE : from) | DONE), 0, 0};
    }
    for (vertex_set left = done ? 0 : run->moves[step][from]; left; left &= left - 1) {
        int to = __builtin_ctzll(left);
        int estimate = run->alone[agent][step_after(run, step)][to];
        if (estimate < FAR) {
            choices[count++] = (choice){(uint8_t)to, 1, estimate};
        }
    }
    return count;
}

static bool agrees_with_earlier(const search *run, state at, state next, int agent)
{
    for (int other = 0; other < agent; other++) {
        if (!moves_agree(run->problem->no_following, vertex_of(at.places[agent]),
                         vertex_of(next.places[agent]), vertex_of(at.places[other]),
                         vertex_of(next.places[other]))) {
            return false;
        }
    }
    return true;
}

/* Tries every combination of the agents' choices, by backtracking. */
static void expand(search *run, int index)
{
    state at = run->nodes[index].at;
    state next = {.step = (uint32_t)step_after(run, (int)at.step)};
    int untried[MAX_AGENTS] = {list_choices(run, at, 0, run->choices[0])};
    int costs[MAX_AGENTS + 1] = {run->nodes[index].cost};
    int estimates[MAX_AGENTS + 1] = {0};
    for (int agent = 0; agent >= 0;) {
        if (untried[agent] == 0) {
            agent--;
            continue;
        }
        choice chosen = run->choices[agent][--untried[agent]];
        next.places[agent] = chosen.place;
        if (!agrees_with_earlier(run, at, next, agent)) {
            continue;
        }
        costs[agent + 1] = costs[agent] + chosen.cost;
        estimates[agent + 1] = estimates[agent] + chosen.estimate;
        if (agent + 1 == run->problem->agent_count) {
            reach(run, next, costs[agent + 1], estimates[agent + 1], index);
        } else {
            agent++;
            untried[agent] = list_choices(run, at, agent, run->choices[agent]);
        }
    }
}

static bool all_done(const search *run, state at)
{
    for (int agent = 0; agent < run->problem->agent_count; agent++) {
        if (!(at.places[agent] & DONE)) {
            return false;
        }
    }
    return true;
}

static void trace_route(const search *run, int end, int agent, route *path)
{
    while (run->nodes[end].at.places[agent] & DONE) {
        end = run->nodes[end].parent;
    }
    path->length = 0;
    for (int index = end; index != NONE; index = run->nodes[index].parent) {
        path->length++;
    }
    for (int index = end, step = path->length; index != NONE; index = run->nodes[index].parent) {
        path->vertices[--step] = run->nodes[index].at.places[agent];
    }
}

static void reach_start(search *run)
{
    state start = {.step = 0};
    for (int agent = 0; agent < run->problem->agent_count; agent++) {
        start.places[agent] = (uint8_t)run->problem->starts[agent];
        if (!puzzle_allows_stay(run->problem, start.places[agent], 0)) {
            return;
        }
    }
    reach(run, start, 0, 0, NONE);
}

static int best_first(search *run, schedule *plan)
{
    for (int bound = 0; bound <= MAX_COST && !run->overflowed;) {
        int index = run->queue[bound];
        if (index == NONE) {
            bound++;
            continue;
        }
        run->queue[bound] = run->nodes[index].next_in_queue;
        if (all_done(run, run->nodes[index].at)) {
            for (int agent = 0; agent < run->problem->agent_count; agent++) {
                trace_route(run, index, agent, &plan->routes[agent]);
            }
            return run->nodes[index].cost;
        }
        if (find_node(run, run->nodes[index].at) == index) {
            expand(run, index);
        }
    }
    return run->overflowed ? UNKNOWN : UNSOLVABLE;
}

int find_optimum(const puzzle *problem, bool guided, schedule *plan)
{
    search run = {.problem = problem, .horizon = puzzle_horizon(problem), .node_count = 1};
    if (run.horizon > MAX_HORIZON) {
        return UNKNOWN;
    }
    tabulate_moves(&run);
    for (int agent = 0; agent < problem->agent_count; agent++) {
        run.done_from[agent] = first_step_to_end(&run, problem->goals[agent]);
        if (guided) {
            tabulate_costs_alone(&run, agent);
        }
    }
    grow(&run, 1024);
    reach_start(&run);
    int optimum = best_first(&run, plan);
    free(run.nodes);
    free(run.slots);
    return optimum;
}
