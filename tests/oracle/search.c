/*
 * A* over joint states. In each step every agent that is under way goes to a next pose, at cost 1,
 * or declares on its goal that it is done, at no cost. So an agent may cross its goal and return.
 */
#include "oracle/chart.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_NODES = 1 << 20,
    MAX_COST = MAX_PATH - 2,
    NONE = 0, /* Nodes are numbered from 1. */
};

/* Each agent's pose, and the step. */
typedef struct state {
    uint16_t poses[MAX_AGENTS];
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
    arc taken;
    int cost;
    int estimate;
} choice;

typedef struct search {
    const puzzle *problem;
    atlas *all;
    int queue[MAX_COST + 1];                        /* a list for each cost plus estimate */
    choice choices[MAX_AGENTS][MAX_NEXT_POSES + 1]; /* in the node being expanded */
    node *nodes;
    int node_count;
    int capacity;
    int *slots; /* `capacity` of them */
    bool overflowed;
} search;

static int *slot_of(const search *run, state at)
{
    uint64_t key = 0;
    memcpy(&key, at.poses, sizeof key);
    key = (key * 0x9E3779B97F4A7C15U) + at.step;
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
    const chart *own = &run->all->charts[agent];
    int count = 0;
    int from = at.poses[agent];
    int step = (int)at.step;
    if (may_end(own, from, step)) {
        choices[count++] = (choice){{own->stance_of[DONE], DONE}, 0, 0};
    }
    for (int i = own->first_arc[from]; i < own->first_arc[from + 1]; i++) {
        int estimate = own->alone[step_after(run->all, step)][own->arcs[i].to];
        if (estimate < FAR && run->all->allowed[own->arcs[i].stance][step]) {
            choices[count++] = (choice){own->arcs[i], 1, estimate};
        }
    }
    return count;
}

static bool agrees_with_earlier(const search *run, const int *were, const int *are, int agent)
{
    for (int other = 0; other < agent; other++) {
        if (atlas_clash(run->all, are[agent], are[other]) ||
            (run->problem->no_following && (atlas_clash(run->all, are[agent], were[other]) ||
                                            atlas_clash(run->all, were[agent], are[other])))) {
            return false;
        }
    }
    return true;
}

/* Tries every combination of the agents' choices, by backtracking. */
static void expand(search *run, int index)
{
    state at = run->nodes[index].at;
    state next = {.step = (uint32_t)step_after(run->all, (int)at.step)};
    int were[MAX_AGENTS] = {0};
    int are[MAX_AGENTS] = {0};
    int counts[MAX_AGENTS] = {0};
    for (int agent = 0; agent < run->problem->agent_count; agent++) {
        were[agent] = run->all->charts[agent].stance_of[at.poses[agent]];
        counts[agent] = list_choices(run, at, agent, run->choices[agent]);
    }
    int untried[MAX_AGENTS] = {counts[0]};
    int costs[MAX_AGENTS + 1] = {run->nodes[index].cost};
    int estimates[MAX_AGENTS + 1] = {0};
    for (int agent = 0; agent >= 0;) {
        if (untried[agent] == 0) {
            agent--;
            continue;
        }
        choice chosen = run->choices[agent][--untried[agent]];
        next.poses[agent] = chosen.taken.to;
        are[agent] = chosen.taken.stance;
        if (!agrees_with_earlier(run, were, are, agent)) {
            continue;
        }
        costs[agent + 1] = costs[agent] + chosen.cost;
        estimates[agent + 1] = estimates[agent] + chosen.estimate;
        if (agent + 1 == run->problem->agent_count) {
            reach(run, next, costs[agent + 1], estimates[agent + 1], index);
        } else {
            agent++;
            untried[agent] = counts[agent];
        }
    }
}

static bool all_done(const search *run, state at)
{
    for (int agent = 0; agent < run->problem->agent_count; agent++) {
        if (at.poses[agent] != DONE) {
            return false;
        }
    }
    return true;
}

static void trace_route(const search *run, int end, int agent, route *path)
{
    while (run->nodes[end].at.poses[agent] == DONE) {
        end = run->nodes[end].parent;
    }
    path->length = 0;
    for (int index = end; index != NONE; index = run->nodes[index].parent) {
        path->length++;
    }
    for (int index = end, step = path->length; index != NONE; index = run->nodes[index].parent) {
        stance at = run->all->charts[agent].poses[run->nodes[index].at.poses[agent]].at;
        path->vertices[--step] = at.along < at.steps ? at.from : at.to;
    }
}

static void reach_start(search *run)
{
    state start = {.step = 0};
    for (int agent = 0; agent < run->problem->agent_count; agent++) {
        start.poses[agent] = FIRST_POSE;
        if (!puzzle_allows(run->problem, first_pose(run->problem, agent).at, 0, true)) {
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
    if (puzzle_horizon(problem) > MAX_HORIZON) {
        return UNKNOWN;
    }
    if (puzzle_is_crowded(problem)) {
        return UNSOLVABLE;
    }
    search run = {.problem = problem, .all = atlas_create(problem, guided), .node_count = 1};
    grow(&run, 1024);
    reach_start(&run);
    int optimum = best_first(&run, plan);
    atlas_free(run.all);
    free(run.nodes);
    free(run.slots);
    return optimum;
}

bool may_have_plan(const puzzle *problem, unsigned agents)
{
    puzzle part = *problem;
    part.agent_count = 0;
    for (int agent = 0; agent < problem->agent_count; agent++) {
        if (agents >> agent & 1) {
            part.trips[part.agent_count] = problem->trips[agent];
            part.starts[part.agent_count] = problem->starts[agent];
            part.goals[part.agent_count++] = problem->goals[agent];
        }
    }
    schedule plan;
    return find_optimum(&part, true, &plan) != UNSOLVABLE;
}
